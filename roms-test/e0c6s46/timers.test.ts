import { describe, expect, test } from "vitest";
import { buildRom, dumpData, expectLog, gaps, powerOn, pullLow, runTo, timesOf, watch } from "./bench.ts";

const OSC1_HZ = 32768;

describe("clock timer", () => {
  test("counts at 256 Hz, clears, and flags the falls of its bits", () => {
    const emulator = powerOn(buildRom("clock-timer"));
    const requests = watch(emulator, "irq");
    runTo(emulator, 1.15);
    expectLog(emulator, "18 00  23 23 23 27 23 23 23 2F");
    expect(timesOf(requests, 1)).toEqual([1, 2, 3, 4, 5, 6, 7, 8].map((count) => 3 / 32 + count / 8));
  });

  test("wakes the CPU, which reaches the vector 14 clocks later", () => {
    const emulator = powerOn(buildRom("clock-timer"));
    emulator.runUntil(emulator.toTicks(1), { beforeInstruction: (address) => address === 0x102 });
    expect(emulator.toSeconds(emulator.tick)).toBe(3 / 32 + 1 / 8 + 14 / OSC1_HZ);
  });
});

describe("watchdog and reset", () => {
  const rom = buildRom("watchdog");
  const starts = (emulator, seconds) => Number.parseInt(dumpData(runTo(emulator, seconds), 0, 1), 16);

  test("resets the chip at the fourth 1 Hz edge, and RAM survives", () => {
    const emulator = powerOn(rom);
    expect([3.99, 4.01, 7.99, 8.01].map((seconds) => starts(emulator, seconds))).toEqual([1, 2, 2, 3]);
    expectLog(emulator, "8");
  });

  test("counts from the last WDRST", () => {
    const emulator = powerOn(rom);
    pullLow(emulator, "k00", 0, 10.5);
    expect([13.99, 14.01].map((seconds) => starts(emulator, seconds))).toEqual([1, 2]);
  });

  test("the RESET pin needs 2 ms, and holds the chip until it rises", () => {
    const emulator = powerOn(rom);
    pullLow(emulator, "reset", 0.5, 0.0015);
    pullLow(emulator, "reset", 1, 5);
    expect([0.9, 5.9, 6.1].map((seconds) => starts(emulator, seconds))).toEqual([1, 1, 2]);
  });

  test.each([
    [2, 2.1, 2],
    [2, 1.9, 1],
    [3, 2.1, 1],
    [undefined, 2.1, 1],
  ])("with %s reset keys, K00 and K01 held for %s s make %s starts", (resetKeys, hold, expected) => {
    const emulator = powerOn(rom, { maskOptions: { resetKeys } });
    for (const pin of ["k00", "k01"]) pullLow(emulator, pin, 0.5, hold);
    expect(starts(emulator, 3)).toBe(expected);
  });
});

describe("stopwatch", () => {
  const rom = buildRom("stopwatch");

  test("runs, holds, clears, and makes tenths of 26 or 25 steps", () => {
    const emulator = powerOn(rom);
    const requests = watch(emulator, "irq");
    runTo(emulator, 1.55);
    // 64 steps are 26 + 26 for two tenths, and 3 + 2 + 3 + 2 for four hundredths with 2 to spare.
    expectLog(emulator, `24 1 00 ${"41".repeat(9)} 43 41`);
    expect(gaps(timesOf(requests, 1)).map((gap) => gap * 256)).toEqual([
      26, 25, 25, 26, 26, 25, 25, 26, 26, 26,
    ]);
  });

  test("holds each hundredth for 3 or 2 steps", () => {
    const emulator = powerOn(rom);
    const hundredths = Array.from({ length: 26 }, (_, step) =>
      dumpData(runTo(emulator, (8.5 + step) / 256), 0xf22, 1),
    );
    expect(hundredths.join("")).toBe("00011122233444556667788899");
  });
});

describe("programmable timer", () => {
  const start = (input, reload, changes) =>
    powerOn(buildRom("programmable-timer", [`INPUT=${input}`, `RELOAD=${reload}`]), changes);

  test.each([
    [2, 7, 7 / 256],
    [3, 40, 40 / 512],
    [4, 40, 40 / 1024],
    [5, 200, 200 / 2048],
    [6, 255, 255 / 4096],
    [7, 0, 256 / 8192],
  ])("input %i with reload %i has a period of %f s", (input, reload, period) => {
    const emulator = start(input, reload);
    const requests = watch(emulator, "irq");
    runTo(emulator, 0.5);
    expect(new Set(gaps(timesOf(requests, 1)))).toEqual(new Set([period]));
  });

  test("can be read while it counts, and stops with PTRUN", () => {
    const emulator = start(2, 0x50);
    const count = (seconds) =>
      Number.parseInt([...dumpData(runTo(emulator, seconds), 0xf24, 2)].reverse().join(""), 16);
    const first = count(10.5 / 256);
    expect(count(30.5 / 256)).toBe(first - 20);
    emulator.machine.spaces[0].poke(0xf78, 0);
    expect(count(1)).toBe(first - 20);
  });

  test.each([
    ["directly", 1, 0.001, "03 C1 C1"],
    ["through the debouncer, which passes 4 ms", 0, 0.004, "03 C1 C1"],
    ["through the debouncer, which drops 1.9 ms", 0, 0.0019, "03"],
  ])("counts K03 %s", (_how, input, width, log) => {
    const emulator = start(input, 3);
    for (let pulse = 1; pulse <= 7; pulse++) pullLow(emulator, "k03", pulse * 0.0503, width);
    expectLog(runTo(emulator, 0.5), log);
  });

  test("puts its clock on R33", () => {
    const emulator = runTo(start(4, 0, { maskOptions: { r33: "timer-clock" } }), 0.125);
    const edges = watch(emulator, "r33");
    runTo(emulator, 0.25);
    expect(new Set(gaps(edges.map((edge) => edge.seconds)))).toEqual(new Set([1 / 2048]));
  });
});

describe("oscillators", () => {
  test.each([1_000_000, 1_060_003, 2_000_000])(
    "the CPU runs at %i Hz on OSC3, and the timers do not",
    (osc3Hz) => {
      const emulator = powerOn(buildRom("oscillators"), { osc3Hz });
      const { machine } = emulator;
      const measure = (from, to) => {
        runTo(emulator, from);
        const [cycles, instructions] = [machine.cycles, machine.processor.instructions];
        runTo(emulator, to);
        return [machine.cycles - cycles, machine.processor.instructions - instructions];
      };
      for (const [from, hz] of [
        [0.1, OSC1_HZ],
        [0.375, osc3Hz],
        [0.6, OSC1_HZ],
      ]) {
        const [cycles, instructions] = measure(from, from + 0.1);
        expect(Math.abs(cycles - hz / 10)).toBeLessThan(8);
        // The polling loop has two instructions in 12 clocks.
        expect(instructions / (hz / 10 / 6)).toBeCloseTo(1, 1);
      }
      expectLog(emulator, "D");
    },
  );
});
