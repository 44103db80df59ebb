import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { ReplayPlayer } from "../../engine/replay/player.ts";
import { readReplay } from "../../engine/replay/replay.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { FORMAT_VERSION } from "../../engine/states/envelope.ts";
import { openState } from "../../engine/states/load.ts";
import { emulatorFor } from "../../engine/states/match.ts";
import { readState } from "../../engine/states/state.ts";
import { fileAt, inVersion, SUBJECTS } from "./subjects.ts";

/** Every machine has files of the present version. One that came later has none of the earlier ones. */
const KEPT = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1)
  .flatMap((version) => SUBJECTS.map((subject) => ({ ...subject, version })))
  .filter(
    ({ id, version }) => version === FORMAT_VERSION || existsSync(inVersion(version, `${id}.pcreplay`)),
  );

test.each(KEPT)("the version $version replay of $id plays to its state", ({ id, version, rom: open }) => {
  const replay = readReplay(fileAt(inVersion(version, `${id}.pcreplay`)));
  const rom = replay.start.header.rom.own ? undefined : open();
  const emulator = emulatorFor(replay.start, { rom });
  const player = new ReplayPlayer(emulator, replay);
  emulator.runUntil(player.endTick);
  expect([player.finished, player.departure]).toEqual([true, undefined]);
  expect(emulator.machine.description.id).toBe(id);

  const paths = [inVersion(version, `${id}.png`), ...[inVersion(version, `${id}.txt`)].filter(existsSync)];
  const expected = stateSha1(emulator.machine);
  for (const path of paths) {
    const state = readState(fileAt(path));
    expect(state.version).toBe(version);
    expect(stateSha1(openState(state, { rom }).machine), path).toBe(expected);
  }
});
