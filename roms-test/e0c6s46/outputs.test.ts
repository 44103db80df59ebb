import { describe, expect, test } from "vitest";
import { buildRom, expectLog, powerOn, runTo, timesOf, watch } from "./bench.ts";

describe("buzzer", () => {
  test("R43 carries the tone and R42 can carry its inverse", () => {
    const emulator = runTo(powerOn(buildRom("pitches"), { maskOptions: { r42: "inverted-buzzer" } }), 0.1);
    const [buzzer, r43, r42] = ["buzzer", "r43", "r42"].map((name) => watch(emulator, name));
    runTo(emulator, 0.2);
    expect(buzzer.length).toBeGreaterThan(800);
    expect(r43).toEqual(buzzer);
    expect(timesOf(r42, 0)).toEqual(timesOf(buzzer, 1));
  });

  test("is silent when R43 is a plain output", () => {
    const emulator = powerOn(buildRom("pitches"), { maskOptions: { r43: "latch" } });
    const [buzzer, r43] = ["buzzer", "r43"].map((name) => watch(emulator, name));
    runTo(emulator, 0.2);
    expect([buzzer.length, r43.length]).toEqual([0, 1]);
  });
});

describe("LCD", () => {
  const rom = buildRom("lcd");

  function darkDots(emulator, seconds) {
    const { frame, screen } = runTo(emulator, seconds).machine.display;
    const dark = [...frame.dots.keys()].filter((index) => frame.dots[index] === 1);
    return dark.map((index) => `${index % screen.width}.${Math.floor(index / screen.width)}`);
  }

  test("is blank from reset, then obeys the duty, ALON and the contrast", () => {
    const emulator = powerOn(rom, { chip: "e0c6s48" });
    expect(darkDots(emulator, 0.2)).toEqual([]);
    expect(darkDots(emulator, 0.45)).toEqual(["0.0", "39.7", "50.15"]);
    expect(darkDots(emulator, 0.7)).toEqual(["0.0", "39.7"]);
    expect(darkDots(emulator, 0.95)).toHaveLength(51 * 16);
    expect(emulator.machine.display.frame.clearDarkness).toBe(0);
    expect(darkDots(emulator, 1.2)).toHaveLength(51 * 16);
    expect(emulator.machine.display.frame.clearDarkness).toBeGreaterThan(0);
    expectLog(emulator, "8");
  });

  test("a segment can follow a port", () => {
    const segments = ["p00", "p02", "r01", "r00"].map((from) => ({ name: from, from, box: [0, 20, 1, 1] }));
    const emulator = runTo(powerOn(buildRom("ports"), { segments }), 0.1);
    expect([...emulator.machine.display.frame.segments]).toEqual([1, 0, 1, 0]);
  });
});
