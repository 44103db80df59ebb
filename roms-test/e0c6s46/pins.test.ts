import { describe, expect, test } from "vitest";
import {
  buildRom,
  drive,
  expectLog,
  gaps,
  levelOf,
  powerOn,
  pullLow,
  runTo,
  timesOf,
  watch,
} from "./bench.ts";

const levels = (emulator, ...names) => names.map((name) => levelOf(emulator, name)).join("");

describe("K inputs", () => {
  const rom = buildRom("keys");

  test("only the first enabled key of a group interrupts", () => {
    const emulator = powerOn(rom);
    pullLow(emulator, "k03", 0.1, 0.05);
    pullLow(emulator, "k10", 0.1, 0.05);
    expectLog(runTo(emulator, 0.2), "FF");
    pullLow(emulator, "k00", 0.2, 0.2);
    pullLow(emulator, "k01", 0.3, 0.05);
    pullLow(emulator, "k11", 0.3, 0.05);
    pullLow(emulator, "k01", 0.5, 0.05);
    expectLog(runTo(emulator, 1), "FF 61 81 61");
  });

  test("enabling a key that is already down interrupts", () => {
    const emulator = powerOn(rom);
    pullLow(emulator, "k11", 0, 1);
    expectLog(runTo(emulator, 0.5), "FD 81");
  });

  test("a pin with no pull-up interrupts as its key takes it high", () => {
    const emulator = powerOn(buildRom("keys", ["RISING"]), { maskOptions: { restLow: ["k02"] } });
    expectLog(runTo(emulator, 0.1), "BF");
    emulator.queue({ kind: "key", key: "k02", down: true });
    expectLog(runTo(emulator, 0.2), "BF 61");
  });
});

test("interrupts wait after EI and PSET, and come in order of priority", () => {
  const emulator = powerOn(buildRom("interrupts"));
  for (const pin of ["k00", "k10"]) pullLow(emulator, pin, 0, 1);
  runTo(emulator, 0.225);
  expectLog(emulator, "D E C1 A1 81 61 41 21");
});

describe("R and P ports", () => {
  const rom = buildRom("ports");

  test("latch, float, pull up and read the outside", () => {
    const emulator = powerOn(rom);
    drive(emulator, "p12", 1, 0.1);
    drive(emulator, "p21", 0, 0.1);
    expectLog(runTo(emulator, 0.5), "F 5A F 3 0 4 D");
    expect(levels(emulator, "r03", "r02", "r01", "r00")).toBe("1010");
    expect(levels(emulator, "r13", "r12", "r11", "r10")).toBe("0000");
    expect(levels(emulator, "p03", "p02", "p01", "p00")).toBe("0011");
  });

  test("the outside can pull only an open drain low", () => {
    const emulator = powerOn(rom, { maskOptions: { openDrain: ["p00", "r11"], p3OutputOnly: true } });
    for (const pin of ["p00", "p01"]) drive(emulator, pin, 0, 0.1);
    expect(levels(runTo(emulator, 0.2), "p00", "p01", "r11", "p30")).toBe("0110");
  });

  test("the link is low while either side pulls it, and link-out shows only this side", () => {
    const emulator = powerOn(rom);
    const [out, line] = [watch(emulator, "link-out"), watch(emulator, "p20")];
    pullLow(emulator, "link-in", 0.1, 0.05);
    runTo(emulator, 0.5);
    expect(line.map((edge) => edge.level)).toEqual([0, 1, 0, 1]);
    expect(out).toEqual(line.slice(2));
    expect(out[1].seconds - out[0].seconds).toBeCloseTo(1 / 16, 2);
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
    [1, 4],
    [2, 2],
    [3, 1],
  ])("as master with SCS %i, sends a bit every %i CPU clocks", (mode, clocks) => {
    const emulator = start(mode);
    const sclk = watch(emulator, "sclk");
    const sent = [];
    emulator.machine.serial.add((byte) => sent.push(byte));
    expectLog(runTo(emulator, 0.1), "0 A1 FF");
    expect(gaps(timesOf(sclk, 0))).toEqual(Array(7).fill(clocks / 32768));
    expect([sent, levelOf(emulator, "sclk")]).toEqual([[0x4b], 1]);
  });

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

test.each([
  [undefined, "8 456F"],
  [2.4, "8 4DEF"],
])("the supply check compares %s V with its thresholds", (supplyVolts, log) => {
  expectLog(runTo(powerOn(buildRom("supply-check"), { supplyVolts }), 0.1), log);
});
