import { expect, test } from "vitest";
import { viewState } from "../../cores/kit/snapshot.ts";
import { romOf } from "../../roms-test/states/subjects.ts";
import { Emulator } from "../emulator.ts";
import { queuePresses } from "../gestures.ts";
import { hashFields } from "../replay/replay.ts";
import { seeded } from "../seeded-random.ts";
import { loadState } from "../states/load.ts";
import { readState, saveState } from "../states/state.ts";
import { Rewind } from "./rewind.ts";

const hashOf = ({ machine }) => hashFields(machine, [...viewState(machine).keys()]);

function playing(id) {
  const emulator = new Emulator(romOf(id));
  queuePresses(
    emulator,
    [0.3, 0.5, 0.93, 1.25].map((at) => ({ key: "a", at, hold: 0.12 })),
  );
  return emulator;
}

test.each(["pokemon-mini", "sprig", "series5"])(
  "%s goes back to exactly where it was, and on again",
  (id) => {
    const emulator = playing(id);
    const rewind = new Rewind(emulator);
    const end = emulator.toTicks(1.5);
    emulator.runUntil(end);
    const unrecorded = playing(id);
    unrecorded.runUntil(end);
    expect(hashOf(emulator)).toBe(hashOf(unrecorded));

    for (const seconds of [1.3, 0.6, 1, 0]) {
      const target = emulator.toTicks(seconds);
      for (const { input, tick } of rewind.goBack(target)) emulator.queue(input, tick);
      expect(emulator.toSeconds(target - emulator.tick)).toBeLessThanOrEqual(rewind.limits.stepSeconds);
      expect(emulator.tick).toBeLessThanOrEqual(target);
      emulator.runUntil(end);
      expect(hashOf(emulator)).toBe(hashOf(unrecorded));
    }
  },
);

test("stepping back ends at the oldest point, and leaves no key down", () => {
  const emulator = playing("pokemon-mini");
  const start = hashOf(emulator);
  const rewind = new Rewind(emulator);
  emulator.runFor(0.42);
  rewind.stepBack();
  expect(emulator.surroundings.releases).toHaveLength(1);
  emulator.runFor(0);
  expect(emulator.surroundings.releases).toEqual([]);
  let steps = 0;
  while (rewind.stepBack()) steps++;
  expect([steps, rewind.seconds, hashOf(emulator)]).toEqual([8, 0, start]);
});

test("when memory runs short the steps grow, and the reach and the budget hold", () => {
  const limits = { stepSeconds: 0.05, seconds: 3, bytes: 120_000 };
  const emulator = new Emulator(romOf("pokemon-mini"));
  const rewind = new Rewind(emulator, limits);
  const random = seeded(1);
  const hashes = new Map([[0, hashOf(emulator)]]);
  for (let step = 0; step < 120; step++) {
    for (let count = 0; count < 20; count++) emulator.battery[random(emulator.battery.length)] = random(256);
    emulator.runFor(limits.stepSeconds);
    hashes.set(emulator.tick, hashOf(emulator));
    expect(rewind.byteLength).toBeLessThanOrEqual(limits.bytes);
  }
  expect(rewind.seconds).toBeGreaterThanOrEqual(limits.seconds);
  expect(rewind.seconds).toBeLessThan(6);
  let points = 0;
  for (; rewind.stepBack(); points++) expect(hashOf(emulator)).toBe(hashes.get(emulator.tick));
  expect(points).toBeGreaterThan(3);
  expect(points).toBeLessThan(30);
});

test("a load starts the past afresh, and a stopped buffer takes no more", () => {
  const emulator = playing("sprig");
  const rewind = new Rewind(emulator);
  emulator.runFor(1);
  const [saved, hash] = [saveState(emulator), hashOf(emulator)];
  emulator.runFor(1);
  loadState(emulator, readState({ name: "slot", bytes: saved }));
  emulator.runFor(0.5);
  rewind.stepBack(10);
  expect(hashOf(emulator)).toBe(hash);
  rewind.stop();
  const { byteLength } = rewind;
  emulator.runFor(1);
  expect(rewind.byteLength).toBe(byteLength);
});
