import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { ReplayPlayer } from "../../engine/replay/player.ts";
import { hashFields, readReplay } from "../../engine/replay/replay.ts";
import { pick, seeded } from "../../engine/seeded-random.ts";
import { toCode } from "../../engine/states/code.ts";
import { seal } from "../../engine/states/envelope.ts";
import { packHeader } from "../../engine/states/header.ts";
import { jumpTo, loadState, openState } from "../../engine/states/load.ts";
import { findMismatch } from "../../engine/states/match.ts";
import { wrapInPicture } from "../../engine/states/picture.ts";
import { readState, saveState } from "../../engine/states/state.ts";
import { StateError } from "../../engine/states/state-error.ts";
import { DEVICE_ADDRESSES } from "../psion/traffic.ts";
import { mutateBytes, mutateJson, mutatePart, scrambleFields } from "./mutate.ts";
import { fileAt, inVersion1, romOf } from "./subjects.ts";

const TOTAL = Number(process.env.POCKETCORE_MUTATIONS ?? 200);
const FIRST_SEED = Number(process.env.POCKETCORE_SEED ?? 0);
/** Far longer than any case takes: this only turns a hang into a failure. */
const HANG_MILLISECONDS = 60_000;

/** Each machine's share of the cases, and the seconds for which a state that loads is run. */
const MACHINES = [
  ["pokemon-mini", 0.35, 0.1],
  ["sprig", 0.25, 2],
  ["pocket-frog", 0.15, 2],
  ["series5", 0.11, 0.04],
  ["series5mx", 0.11, 0.04],
  ["arm720t", 0.03, 0.002],
];

function spoilState(file, state, emulator, random) {
  const sealed = (header, fields) => seal("state", [header, fields]);
  const header = packHeader(state.header);
  const way = random(12);
  if (way === 0) return mutateBytes(file.bytes, random);
  if (way === 1) return mutateBytes(new TextEncoder().encode(toCode(sealed(header, state.fields))), random);
  if (way === 2) return wrapInPicture(mutateBytes(sealed(header, state.fields), random));
  if (way === 3) return wrapInPicture(sealed(mutatePart(header, random), state.fields));
  if (way === 4) return wrapInPicture(sealed(packHeader(mutateJson(state.header, random)), state.fields));
  if (way < 7) return wrapInPicture(sealed(header, mutatePart(state.fields, random)));
  return wrapInPicture(sealed(header, scrambleFields(emulator, random)));
}

function spoilReplay({ start, recording, events }, random) {
  const header = { ...start.header, recording };
  const inHeader = random(3) === 0;
  return seal("replay", [
    packHeader(inHeader ? mutateJson(header, random) : header),
    start.fields,
    inHeader ? events : mutatePart(events, random),
  ]);
}

/** Does all that a front end or a program would, and saves again. */
function exercise(emulator, seconds, random) {
  const { description, display, layout, spaces } = emulator.machine;
  const io = layout.regions.find(({ kind }) => kind === "io");
  const space = spaces.find(({ name }) => name === io?.space);
  const anyRegister = () => DEVICE_ADDRESSES[description.id]?.at(random(90)) ?? io.start + random(io.length);
  for (let round = 0; round < 2; round++) {
    emulator.runFor(seconds / 2);
    for (let count = 0; space !== undefined && count < 64; count++) space.peek(anyRegister());
    if (space !== undefined) space.poke(anyRegister(), random(1 << space.cellBits));
    emulator.queue({ kind: "key", key: pick(description.keys, random)?.name ?? "a", down: round === 0 });
    // The bare board rightly refuses input when its console is full.
    if (!description.canExit) emulator.queue({ kind: "serial", bytes: Uint8Array.of(1) });
  }
  expect(display?.frame.dots.some((dot) => dot >= display.screen.levels)).toBeFalsy();
  readState({ name: "again.png", bytes: saveState(emulator) });
}

test.each(MACHINES)(
  "a mutated state or replay of %s is refused and changes nothing, or else runs",
  (id, share, seconds) => {
    const file = fileAt(inVersion1(`${id}.png`));
    const state = readState(file);
    const replay = readReplay(fileAt(inVersion1(`${id}.pcreplay`)));
    const emulator = openState(state, { rom: romOf(id) });
    emulator.onSound(8000, () => undefined);
    emulator.machine.display?.onRefresh(() => undefined);
    for (const signal of emulator.machine.signals) signal.watch(() => undefined);
    const names = jumpTo(emulator, state);
    const before = hashFields(emulator.machine, names);
    const clean = takeSnapshot(emulator.machine);
    const outcomes = { ran: 0, refused: 0 };

    function tryOne(random) {
      let target = emulator;
      try {
        if (random(12) === 0) {
          new ReplayPlayer(emulator, readReplay({ name: "bad", bytes: spoilReplay(replay, random) }));
        } else {
          const spoilt = readState({ name: "bad", bytes: spoilState(file, state, emulator, random) });
          const sameDevice = JSON.stringify(spoilt.header.machine) === JSON.stringify(state.header.machine);
          if (sameDevice && !findMismatch(emulator, spoilt)) loadState(emulator, spoilt);
          else target = openState(spoilt, { rom: emulator.rom });
        }
      } catch (error) {
        if (!(error instanceof StateError)) throw error;
        expect(hashFields(emulator.machine, names)).toBe(before);
        outcomes.refused++;
        return;
      }
      exercise(target, seconds, random);
      outcomes.ran++;
      loadState(emulator, state);
      expect(hashFields(emulator.machine, names)).toBe(before);
    }

    const failures = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + Math.ceil(TOTAL * share); seed++) {
      try {
        runInNewContext("run()", { run: () => tryOne(seeded(seed)) }, { timeout: HANG_MILLISECONDS });
      } catch (error) {
        failures.push(`seed ${seed}: ${error.stack.split("\n", 3).join(" ")}`);
        emulator.jump(() => restoreSnapshot(emulator.machine, clean), { releases: [] });
      }
    }
    expect(failures).toEqual([]);
    expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(0);
  },
  Math.max(60_000, TOTAL * 500),
);
