import fc from "fast-check";
import { expect, test } from "vitest";
import { TICKS_PER_SECOND } from "../../cores/cpu/s1c6200/oscillator.ts";
import { NEVER } from "../../cores/kit/scheduler.ts";
import { restoreSnapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { toBigEndian } from "../../toolchain/images/image.ts";
import { expectDeterministic } from "../support/determinism.ts";
import { buildRom, powerOn, runTo, timesOf, watch } from "./bench.ts";

const WIRING = [
  {},
  {
    chip: "e0c6s48",
    osc3Hz: 455_003,
    maskOptions: { r33: "timer-clock", r42: "inverted-buzzer", resetKeys: 2 },
  },
  {
    osc3Hz: 99_991,
    maskOptions: { r33: "serial-ready", r40: "inverted-clock", clockOutput: 16, restLow: ["k03"] },
  },
];

const anyWord = fc.noBias(fc.nat(0xfff));
const ioAddress = fc.oneof(
  fc.nat(5),
  fc.integer({ min: 0x10, max: 0x15 }),
  fc.noBias(fc.nat(0x7f)),
  ...Array(3).fill(fc.noBias(fc.integer({ min: 0x70, max: 0x7b }))),
);
const POINT_AT_IO = [0xe0f, 0xe80];
/** Plain noise seldom reaches a register, so most pieces write or read one. */
const anyPiece = fc.oneof(
  {
    weight: 12,
    arbitrary: fc
      .tuple(ioAddress, fc.noBias(fc.nat(15)))
      .map(([at, nibble]) => [...POINT_AT_IO, 0xb00 | at, 0xe20 | nibble]),
  },
  { weight: 3, arbitrary: ioAddress.map((at) => [...POINT_AT_IO, 0xb00 | at, 0xec2]) },
  { weight: 4, arbitrary: anyWord.filter((word) => word >= 0x800).map((word) => [word]) },
  { weight: 1, arbitrary: fc.constantFrom([0xf48], [0xf48, 0xff8]) },
);

test.each([1, 2, 3, 4, 5, 6])("random program %i runs alike however it is cut, watched or saved", (seed) => {
  const words = Uint16Array.from(fc.sample(anyPiece, { seed, numRuns: 2500 }).flat().slice(0, 6144));
  const bytes = toBigEndian(words);
  expectDeterministic(() => powerOn(bytes, WIRING[seed % WIRING.length]), 0.4, 2);
});

test.each(["one-shot", "stopwatch", "oscillators"])("the %s ROM does too", (name) => {
  const bytes = buildRom(name);
  expectDeterministic(() => powerOn(bytes, { osc3Hz: 333_333 }), 0.6, 2);
});

test("noise never throws, and always leaves a state that loads", () => {
  const anyRom = fc.noBias(fc.uint16Array({ minLength: 6144, maxLength: 6144, max: 0xfff }));
  const property = fc.property(anyRom, fc.constantFrom(...WIRING), (words, wiring) => {
    const { machine } = runTo(powerOn(toBigEndian(words), wiring), 4.5);
    restoreSnapshot(machine, takeSnapshot(machine));
    expect(machine.processor.instructions).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
});

test("a pet of sixty runs exactly as a newborn does", () => {
  const bytes = buildRom("oscillators");
  const [young, old] = [0, 60 * 365 * 86_400].map((age) => {
    const emulator = powerOn(bytes, { osc3Hz: 1_060_003 });
    const state = takeSnapshot(emulator.machine);
    for (const [name, value] of state) {
      if (name.startsWith("scheduler.") && value !== NEVER) state.set(name, value + age * TICKS_PER_SECOND);
    }
    restoreSnapshot(emulator.machine, state);
    const refreshes = watch(emulator, "lcd-refresh");
    emulator.runFor(0.75);
    const { machine } = emulator;
    return {
      now: machine.scheduler.clock.now - age * TICKS_PER_SECOND,
      cycles: machine.cycles,
      cpu: takeSnapshot(machine.processor),
      refreshes: timesOf(refreshes, 1).map((seconds) => seconds - age),
    };
  });
  expect(old).toEqual(young);
});
