/** States and replays as they arrive from outside, before it is known what they run on. */
import type { Emulator } from "../../emulator.ts";
import { type Replay, readEvents, readReplay } from "../../replay/replay.ts";
import { kindOf } from "../../states/kind.ts";
import { openState } from "../../states/load.ts";
import { describeRom, emulatorFor, familyOf, findMismatch } from "../../states/match.ts";
import { readState, type State } from "../../states/state.ts";
import type { StoredFile } from "./resume.ts";

export interface Arrival extends StoredFile {
  /** Takes the state although it is of another ROM. */
  readonly force?: boolean;
}

/** The ROM that a state runs on. */
export interface Needs {
  readonly sha1: string;
  /** Its title and hash, for a message. */
  readonly rom: string;
  readonly machine: { readonly id: string; readonly name: string };
  /** Such as `demo:pet`, for a state of any build of that demo. */
  readonly demo: string | undefined;
}

export function readArrival(file: Arrival): { readonly state: State; readonly replay?: Replay } {
  if (kindOf(file.bytes) !== "replay") return { state: readState(file) };
  const replay = readReplay(file);
  for (const _event of readEvents(replay)); // Any damage shows now.
  return { state: replay.start, replay };
}

export function needsOf(file: Arrival): Needs {
  const { state } = readArrival(file);
  const { rom, machine } = state.header;
  const { demo } = familyOf(state);
  return {
    sha1: rom.sha1,
    rom: describeRom(rom),
    machine: { id: machine.id, name: machine.name },
    demo: rom.own ? demo?.name : undefined,
  };
}

/**
 * An emulator at power-on that can take the file: this one, or one with the state's device and its builds of our
 * firmware. With `trial` the state is also loaded into a spare, so that whatever is wrong with it shows now.
 */
export function fitEmulator(emulator: Emulator, file: Arrival, trial: boolean): Emulator {
  const { state } = readArrival(file);
  const options = { rom: emulator.rom, force: file.force, machineOptions: emulator.options };
  if (trial) openState(state, options);
  return findMismatch(emulator, state, options) === undefined ? emulator : emulatorFor(state, options);
}
