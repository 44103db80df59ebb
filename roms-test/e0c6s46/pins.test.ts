import { describe, expect, test } from "vitest";
import { buildRom, drive, expectLog, gaps, levelOf, powerOn, runTo, timesOf, watch } from "./bench.ts";

const levels = (emulator, ...names) => names.map((name) => levelOf(emulator, name)).join("");

describe("K inputs", () => {
  test("a pin with no pull-up interrupts as its key takes it high", () => {
    const emulator = powerOn(buildRom("keys", ["RISING"]), { maskOptions: { restLow: ["k02"] } });
    expectLog(runTo(emulator, 0.1), "BF");
    emulator.queue({ kind: "key", key: "k02", down: true });
    expectLog(runTo(emulator, 0.2), "BF 61");
  });
});

describe("R and P ports", () => {
  const rom = buildRom("ports");

  test("the outside can pull only an open drain low", () => {
    const emulator = powerOn(rom, { maskOptions: { openDrain: ["p00", "r11"], p3OutputOnly: true } });
    for (const pin of ["p00", "p01"]) drive(emulator, pin, 0, 0.1);
    expect(levels(runTo(emulator, 0.2), "p00", "p01", "r11", "p30")).toBe("0110");
  });

  test("R42 and R40 carry the clock output and its inverse", () => {
    const maskOptions = { r40: "inverted-clock", r42: "clock", clockOutput: 32 };
    const emulator = runTo(powerOn(rom, { maskOptions }), 0.4);
    const [plain, inverted] = [watch(emulator, "r42"), watch(emulator, "r40")];
    runTo(emulator, 0.5);
    expect(new Set(gaps(timesOf(plain, 1)))).toEqual(new Set([1 / 1024]));
    expect(timesOf(inverted, 0)).toEqual(timesOf(plain, 1));
  });
});

describe("serial port", () => {
  const start = (mode, maskOptions) => powerOn(buildRom("serial", [`MODE=${mode}`]), { maskOptions });

  test.each([
    ["rising", "high-first", 0, "01001011", "C5"],
    ["falling", "high-first", 4, "01001011", "3A"],
    ["rising", "low-first", 0, "11010010", "A3"],
  ])("as slave, samples on the %s edge, %s", (_edge, serialOrder, mode, out, received) => {
    const emulator = runTo(start(mode, { serialOrder, r33: "serial-ready" }), 0.1);
    expect(levelOf(emulator, "r33")).toBe(0);
    const set = (signal, level) => emulator.machine.apply({ kind: "signal", signal, level });
    let sout = "";
    // SIN holds each bit of 0xC5 at the rise and its opposite at the fall.
    for (const bit of [1, 1, 0, 0, 0, 1, 0, 1]) {
      set("sin", 1 - bit);
      set("sclk", 0);
      emulator.runFor(0.001);
      set("sin", bit);
      sout += levelOf(emulator, "sout");
      set("sclk", 1);
      expect(levelOf(emulator, "r33")).toBe(1);
    }
    expect(sout).toBe(out);
    expectLog(runTo(emulator, 0.2), `0 A1 ${received}`);
  });
});

test("the supply check compares 2.4 V with its thresholds", () => {
  expectLog(runTo(powerOn(buildRom("supply-check"), { supplyVolts: 2.4 }), 0.1), "8 4DEF");
});
