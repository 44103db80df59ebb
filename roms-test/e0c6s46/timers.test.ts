import { describe, expect, test } from "vitest";
import { buildRom, dumpData, expectLog, gaps, powerOn, pullLow, runTo, watch } from "./bench.ts";

const OSC1_HZ = 32768;

describe("watchdog and reset", () => {
  const rom = buildRom("watchdog");
  const starts = (emulator, seconds) => Number.parseInt(dumpData(runTo(emulator, seconds), 0, 1), 16);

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

describe("programmable timer", () => {
  const start = (input, reload, changes) =>
    powerOn(buildRom("programmable-timer", [`INPUT=${input}`, `RELOAD=${reload}`]), changes);

  test("can be read while it counts, and stops with PTRUN", () => {
    const emulator = start(2, 0x50);
    const count = (seconds) =>
      Number.parseInt([...dumpData(runTo(emulator, seconds), 0xf24, 2)].reverse().join(""), 16);
    const first = count(10.5 / 256);
    expect(count(30.5 / 256)).toBe(first - 20);
    emulator.machine.spaces[0].poke(0xf78, 0);
    expect(count(1)).toBe(first - 20);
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
