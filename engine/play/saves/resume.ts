import { InputError } from "../../../cores/kit/input-error.ts";
import type { Emulator } from "../../emulator.ts";
import { describeSize } from "../../limits.ts";
import { loadState } from "../../states/load.ts";
import { emulatorFor } from "../../states/match.ts";
import { readState, saveState } from "../../states/state.ts";
import { damaged, StateError } from "../../states/state-error.ts";
import { loadChanges } from "./changes.ts";
import { type Note, readNote, withNote } from "./note.ts";

export interface StoredFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The copies of each file, newest first. */
export type StoredGame = Readonly<Record<"battery" | "state" | "changes", readonly StoredFile[]>>;

export interface Unusable {
  readonly name: string;
  readonly message: string;
  /** Nothing is wrong with the state, but the player has since chosen another BIOS. */
  readonly outdated: boolean;
}

export interface Resumed {
  /** When the game was left, in milliseconds since 1970. Undefined if it starts from power-on. */
  readonly time: number | undefined;
  readonly unusable: readonly Unusable[];
}

/** Brings back what was stored, from the newest copies that are whole. */
export function resumeGame(emulator: Emulator, stored: StoredGame): Resumed {
  const unusable: Unusable[] = [];
  function useNewest(copies: readonly StoredFile[], use: (file: StoredFile) => void): StoredFile | undefined {
    for (const file of copies) {
      try {
        use(file);
        return file;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const outdated = error instanceof StateError && error.problem === "other-bios";
        unusable.push({ name: file.name, message: error.message, outdated });
      }
    }
    return undefined;
  }
  const noteOf = (file: StoredFile | undefined): Note | undefined => file && readNote(file.bytes);

  const state = useNewest(stored.state, (file) => loadState(emulator, readState(file)));
  const base = noteOf(state)?.base;
  // A file with no note is damaged, and trying it says how.
  const matching = stored.changes.filter(
    (file) => base !== undefined && (noteOf(file)?.base ?? base) === base,
  );
  const changes = useNewest(matching, (file) => {
    const changed = readState(file);
    if (noteOf(file) === undefined) throw damaged(file.name, "it does not name its state");
    loadChanges(emulator, changed);
  });
  // Other games have written to the shared memory since the state was made.
  useNewest(stored.battery, ({ name, bytes }) => {
    const { length } = emulator.battery;
    if (bytes.length !== length)
      throw damaged(name, `it has ${describeSize(bytes.length)}, not ${describeSize(length)}`);
    emulator.battery.set(bytes);
  });
  return { time: noteOf(changes ?? state)?.time, unusable };
}

/** One state from a stored one and its changes, made on a spare machine like `like`. Undefined if they do not fit. */
export function foldChanges(
  like: Emulator,
  state: StoredFile,
  changes: readonly StoredFile[],
): Uint8Array | undefined {
  const spare = emulatorFor(readState(state), { rom: like.rom, machineOptions: like.options });
  const { time } = resumeGame(spare, { battery: [], state: [state], changes });
  const guest = readNote(state.bytes)?.guest ?? true;
  return time === undefined ? undefined : withNote(saveState(spare), { time, guest });
}
