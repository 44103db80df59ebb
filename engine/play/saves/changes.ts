/**
 * A PDA's RAM is too large to write every second. So its whole state is written now and then, and in between a
 * file of changes: a state whose RAM is exclusive-ored with the whole state's. Pages of zeros take no room.
 */
import { restoreSnapshot, viewState } from "../../../cores/kit/snapshot.ts";
import type { Emulator } from "../../emulator.ts";
import { describeMoment } from "../../states/header.ts";
import { loadState } from "../../states/load.ts";
import { wrapInPicture } from "../../states/picture.ts";
import { type State, sealState } from "../../states/state.ts";

function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / Int32Array.BYTES_PER_ELEMENT);
}

function flip(ram: Uint8Array, base: Uint8Array): void {
  const [words, baseWords] = [wordsOf(ram), wordsOf(base)];
  for (let index = 0; index < words.length; index++) words[index] ^= baseWords[index];
}

export function saveChanges(emulator: Emulator, base: Uint8Array): Uint8Array {
  flip(emulator.battery, base);
  try {
    // Nobody looks at this file, so no time is spent on drawing the screen.
    return wrapInPicture(sealState(emulator, describeMoment(emulator)));
  } finally {
    flip(emulator.battery, base);
  }
}

/** The emulator holds the whole state that the changes were made from. All or nothing. */
export function loadChanges(emulator: Emulator, changes: State): void {
  const { machine, battery } = emulator;
  const base = battery.slice();
  loadState(emulator, changes);
  flip(battery, base);
  // Loading once more rebuilds whatever the machine works out from its RAM.
  emulator.jump(() => restoreSnapshot(machine, viewState(machine)), emulator.surroundings);
  emulator.releaseAll();
}
