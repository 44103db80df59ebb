import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { ReplayPlayer } from "../../engine/replay/player.ts";
import { readReplay } from "../../engine/replay/replay.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { openState } from "../../engine/states/load.ts";
import { emulatorFor } from "../../engine/states/match.ts";
import { readState } from "../../engine/states/state.ts";
import { fileAt, inVersion1, SUBJECTS } from "./subjects.ts";

test.each(SUBJECTS)("the version 1 replay of $id plays to its version 1 state", ({ id, rom: open }) => {
  const replay = readReplay(fileAt(inVersion1(`${id}.pcreplay`)));
  const rom = replay.start.header.rom.own ? undefined : open();
  const emulator = emulatorFor(replay.start, { rom });
  const player = new ReplayPlayer(emulator, replay);
  emulator.runUntil(player.endTick);
  expect([player.finished, player.departure]).toEqual([true, undefined]);
  expect(emulator.machine.description.id).toBe(id);

  const paths = [inVersion1(`${id}.png`), ...[inVersion1(`${id}.txt`)].filter(existsSync)];
  const expected = stateSha1(emulator.machine);
  for (const path of paths) {
    const state = readState(fileAt(path));
    expect(state.version).toBe(1);
    expect(stateSha1(openState(state, { rom }).machine), path).toBe(expected);
  }
});
