import { expect } from "vitest";
import { EAGER_TUNING, type Tuning } from "../../cores/compiler/tuning.ts";
import { restoreSnapshot, type Snapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { pick, seeded } from "../../engine/seeded-random.ts";
import { watchOutput } from "./determinism.ts";
import { Witness } from "./witness.ts";

/** How many random programs each CPU gets. */
export const SEEDS = Number(process.env.POCKETCORE_SEEDS ?? 6);

/** Compiles early, but many blocks at a time and while the machine runs on. */
export const KEEN_TUNING: Tuning = {
  ...EAGER_TUNING,
  stepsPerLook: 300,
  hotArrivals: 2,
  workPerMillisecond: 200,
};

export interface LockstepOptions {
  readonly seconds: number;
  /** For the message of a failure. */
  readonly name?: string;
  readonly seed?: number;
  readonly stops?: number;
  readonly tuning?: Tuning;
  /** Probes watch both, and what they are told is compared too. */
  readonly watched?: boolean;
  /** Does the same to both machines at a stop, as a debugger might. */
  readonly meddle?: (emulator: Emulator, stop: number) => void;
}

/** Runs to `end`, and returns each edge of each signal on the way, interrupt requests among them. */
function runWatchingSignals(emulator: Emulator, end: number): string {
  const edges: string[] = [];
  const stops = emulator.machine.signals.map((signal) =>
    signal.watch((level, tick) => edges.push(`${signal.name} ${level} ${tick}`)),
  );
  emulator.runUntil(end);
  for (const stop of stops) stop();
  return edges.join("\n");
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function differences(expected: Snapshot, found: Snapshot): string[] {
  return [...expected].flatMap(([name, value]) => {
    const other = found.get(name);
    if (typeof value !== "object" || typeof other !== "object") {
      return value === other ? [] : [`${name}: ${value}, compiled ${other}`];
    }
    if (Buffer.compare(bytesOf(value), bytesOf(other)) === 0) return [];
    const index = value.findIndex((cell, at) => cell !== other[at]);
    return [`${name}[${index}]: ${value[index]}, compiled ${other[index]}`];
  });
}

function expectSameTestimony(witnesses: readonly Witness[], message: string): void {
  const [expected, found] = witnesses.map(({ testimony }) => testimony);
  const first = expected.findIndex((line, index) => line !== found[index]);
  if (first >= 0) expect(found[first], message).toBe(expected[first]);
  expect(found.length, message).toBe(expected.length);
}

/**
 * Runs one machine interpreted and one compiled, with seeded random keys, and compares all their state at
 * random stops. Once, both go back to an earlier state. Returns the share of instructions that ran compiled.
 */
export function expectCompiledToAgree(create: () => Emulator, options: LockstepOptions): number {
  const { seconds, seed = 1, stops = 20, tuning = KEEN_TUNING, meddle, name = `seed ${seed}` } = options;
  const random = seeded(seed);
  const both = [create(), create()];
  const [interpreted, compiled] = both;
  interpreted.useCompiler(undefined);
  compiled.useCompiler(tuning);
  const outputs = both.map(watchOutput);
  const witnesses = options.watched ? both.map((emulator) => new Witness(emulator)) : [];
  const keys = ["none", ...interpreted.machine.description.keys.map(({ name }) => name)];
  const { processor } = compiled.machine;
  let earlier: Snapshot | undefined;
  let instructions = 0;

  for (let stop = 0; stop < stops; stop++) {
    const end = interpreted.tick + 1 + random(interpreted.toTicks((2 * seconds) / stops));
    const input = { kind: "key", key: pick(keys, random), down: random(3) === 0 } as const;
    instructions -= processor.instructions;
    const edges = both.map((emulator, index) => {
      emulator.apply(input);
      meddle?.(emulator, stop);
      witnesses.at(index)?.begin(stop);
      return runWatchingSignals(emulator, end);
    });
    instructions += processor.instructions;
    const expected = takeSnapshot(interpreted.machine);
    expect(differences(expected, takeSnapshot(compiled.machine)), `${name}, tick ${end}`).toEqual([]);
    expect(edges[1], `${name}, edges up to tick ${end}`).toBe(edges[0]);
    if (options.watched) expectSameTestimony(witnesses, `${name}, steps up to tick ${end}`);

    if (stop === stops >> 2) earlier = expected;
    const state = stop === stops >> 1 ? earlier : undefined;
    if (state === undefined) continue;
    for (const emulator of both)
      emulator.jump(() => restoreSnapshot(emulator.machine, state), { releases: [] });
  }
  expect(outputs[1](), "pictures and sound").toEqual(outputs[0]());
  if (options.watched) expect(witnesses[1].coverage, `${name}, coverage`).toBe(witnesses[0].coverage);
  const compiler = options.watched ? processor.compiler?.tracer?.compiler : processor.compiler;
  return (compiler?.compiledInstructions ?? 0) / instructions;
}
