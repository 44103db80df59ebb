import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect } from "vitest";
import type { Probe } from "../../cores/kit/run-loop.ts";
import { restoreSnapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { onDistinctFrame } from "../../engine/distinct-frames.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { stateSha1 } from "../../engine/sha1.ts";

const SAMPLE_RATE = 8000;
const SEED = 1;
const IDLE_PROBE: Probe = { beforeInstruction: () => false };

interface KeyChange {
  readonly tick: number;
  readonly key: string;
  readonly down: boolean;
}

function queueKeys(emulator: Emulator, changes: readonly KeyChange[]): Emulator {
  for (const { tick, key, down } of changes) emulator.queue({ kind: "key", key, down }, tick);
  return emulator;
}

/** Returns a function that hashes the pictures and the sound made so far. */
export function watchOutput(emulator: Emulator): () => string[] {
  const pictures = createHash("sha1");
  const sound = createHash("sha1");
  const display = emulator.machine.display;
  if (display !== undefined) onDistinctFrame(display, (sha1, tick) => pictures.update(`${tick} ${sha1}`));
  emulator.onSound(SAMPLE_RATE, (samples) => sound.update(samples));
  return () => [pictures.digest("hex"), sound.digest("hex")];
}

/**
 * Checks, with seeded random keys and cuts, that a run ends the same whether it is watched or not, cut into
 * slices, or moved to a new machine at each cut through a snapshot.
 */
export function expectDeterministic(create: () => Emulator, seconds: number, runs = 5): void {
  const sample = create();
  const end = sample.toTicks(seconds);
  const anyTick = fc.noBias(fc.integer({ min: 1, max: end }));
  const anyKey = fc.constantFrom("none", ...sample.machine.description.keys.map((key) => key.name));
  const anyChanges = fc.array(fc.record({ tick: anyTick, key: anyKey, down: fc.boolean() }));

  const property = fc.property(anyChanges, fc.array(anyTick, { minLength: 2 }), (changes, cuts) => {
    const stops = [...cuts.sort((first, second) => first - second), end];
    const unwatched = queueKeys(create(), changes);
    unwatched.runUntil(end);
    const expected = stateSha1(unwatched.machine);

    const whole = queueKeys(create(), changes);
    const wholeOutput = watchOutput(whole);
    whole.runUntil(end);

    const sliced = queueKeys(create(), changes);
    const slicedOutput = watchOutput(sliced);
    for (const signal of sliced.machine.signals) signal.watch(() => undefined);
    for (const stop of stops) sliced.runUntil(stop, IDLE_PROBE);
    expect(slicedOutput(), "pictures and sound of a sliced run").toEqual(wholeOutput());
    expect(stateSha1(sliced.machine), "state of a sliced, watched run").toBe(expected);

    let moved = queueKeys(create(), changes);
    for (const stop of stops) {
      moved.runUntil(stop);
      const snapshot = takeSnapshot(moved.machine);
      moved = queueKeys(
        create(),
        changes.filter((change) => change.tick > stop),
      );
      restoreSnapshot(moved.machine, snapshot);
    }
    expect(stateSha1(moved.machine), "state of a saved and restored run").toBe(expected);
  });
  fc.assert(property, { seed: SEED, numRuns: runs, endOnFailure: true });
}
