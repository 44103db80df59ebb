import { readFileSync } from "node:fs";
import fc from "fast-check";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { Link } from "../../engine/link/link.ts";
import { readPairFile, sealPair } from "../../engine/link/pair-file.ts";
import { PairPlayer, PairRecorder } from "../../engine/link/pair-replay.ts";
import { loadPair, savePair, savePairCode } from "../../engine/link/pair-state.ts";
import { readReplay } from "../../engine/replay/replay.ts";
import { Rewind } from "../../engine/rewind/rewind.ts";
import { describeMoment } from "../../engine/states/header.ts";
import { emulatorFor } from "../../engine/states/match.ts";
import { wrapInPicture } from "../../engine/states/picture.ts";
import { readState, saveState, sealState } from "../../engine/states/state.ts";
import { demo, hashes, linkRoms, MINI_RALLY, rally, runUntilEdgeIsCrossing, tap } from "./pairs.ts";

const file = (bytes: Uint8Array) => ({ name: "pair", bytes });
const read = (bytes: Uint8Array) => readPairFile(file(bytes));

test.each([
  ["picture", savePair],
  ["code", (link: Link) => new TextEncoder().encode(savePairCode(link))],
])("a %s that is saved while an edge is crossing goes on as the uncut run does", (_, save) => {
  const link = rally();
  runUntilEdgeIsCrossing(link);
  const saved = read(save(link));
  const [loaded, withoutEdge] = [linkRoms(MINI_RALLY), linkRoms(MINI_RALLY)];
  loadPair(loaded, saved);
  loadPair(withoutEdge, { ...saved, wires: { lead: 0, edges: [[], []] } });
  for (const each of [link, loaded, withoutEdge]) each.runFor(0.2);
  expect(hashes(loaded.emulators)).toEqual(hashes(link.emulators));
  expect(hashes(withoutEdge.emulators)).not.toEqual(hashes(link.emulators));
});

test("the picture shows both screens", () => {
  const { width, height } = decode(savePair(linkRoms(MINI_RALLY)));
  expect([width, height]).toEqual([96 + 2 + 96, 64]);
});

test("a state that fits only one of the two changes neither", () => {
  const link = rally();
  const before = hashes(link.emulators);
  const other = read(savePair(linkRoms(MINI_RALLY, demo("demo:mini"))));
  expect(() => loadPair(link, other)).toThrow("is for another ROM");
  expect(hashes(link.emulators)).toEqual(before);
});

test("the files of one machine and of two are told apart", () => {
  const link = rally();
  expect(() => readState(file(savePair(link)))).toThrow("holds two linked machines");
  expect(() => readReplay(file(new PairRecorder(link).finish()))).toThrow("holds two linked machines");
  expect(() => read(saveState(link.first))).toThrow("holds one machine");
});

test("whatever a file says of the wires, it is refused or it runs", () => {
  const link = rally();
  const members = link.emulators.map((emulator) => sealState(emulator, describeMoment(emulator)));
  const ticks = fc.oneof(
    fc.integer({ min: -70_000, max: 70_000 }),
    fc.integer({ min: -50, max: 50 }),
    fc.double(),
  );
  const edges = fc.array(fc.record({ after: ticks, level: fc.constantFrom(0, 1) }), { maxLength: 2 });
  const outcomes = new Set<string>();
  const property = fc.property(fc.record({ lead: ticks, edges: fc.tuple(edges, edges) }), (wires) => {
    try {
      loadPair(link, read(wrapInPicture(sealPair("linked state", wires, members))));
      outcomes.add(link.runFor(0.002));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      outcomes.add("refused");
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect([...outcomes].sort()).toEqual(["refused", "time"]);
});

test("a replay gives both players' keys again, and says which machine departs", () => {
  const link = rally();
  runUntilEdgeIsCrossing(link);
  const recorder = new PairRecorder(link);
  tap(link.second, "a", 0.3);
  tap(link.first, "a", 0.9);
  link.runFor(1.2);
  const replay = read(recorder.finish());
  expect(replay.replays?.map(({ recording }) => recording.inputs)).toEqual([3, 2]);

  const again = linkRoms(MINI_RALLY);
  const player = new PairPlayer(again, replay);
  again.runUntil(player.endTick);
  expect([player.finished, player.describeDeparture()]).toEqual([true, undefined]);
  expect(hashes(again.emulators)).toEqual(hashes(link.emulators));

  const spoilt = new PairPlayer(again, replay);
  again.second.battery[0] ^= 1;
  again.runUntil(spoilt.endTick);
  expect(spoilt.describeDeparture()).toMatch(/at 1 s; .* the second machine/);
});

test("rewinding takes both back, with what was crossing, and they take the same course again", () => {
  const link = rally();
  link.runFor(0.2);
  runUntilEdgeIsCrossing(link);
  const { tick, wires } = link;
  const rewind = new Rewind(link);
  link.runFor(0.33);
  const end = link.tick;
  const expected = hashes(link.emulators);
  for (const target of [end - 1, end - link.toTicks(0.2), tick]) {
    rewind.goBack(target);
    expect(link.second.tick).toBe(link.tick);
    if (target === tick) expect(link.wires).toEqual(wires);
    link.runUntil(end);
    expect(hashes(link.emulators)).toEqual(expected);
  }
});

test.each(["mini", "pet"])(
  "version 1 of a pair of demo:%s plays, and ends in the state beside it",
  (name) => {
    const kept = (extension: string) =>
      read(readFileSync(new URL(`version-1/${name}.${extension}`, import.meta.url)));
    const [replay, state] = [kept("pcreplay"), kept("png")];
    const open = () => new Link(emulatorFor(state.states[0], {}), emulatorFor(state.states[1], {}));
    const [played, loaded] = [open(), open()];
    const player = new PairPlayer(played, replay);
    played.runUntil(player.endTick);
    loadPair(loaded, state);
    expect([player.finished, player.describeDeparture()]).toEqual([true, undefined]);
    expect(loaded.wires.edges.flat()).not.toEqual([]);
    for (const link of [played, loaded]) link.runFor(1);
    expect(hashes(loaded.emulators)).toEqual(hashes(played.emulators));
  },
);
