import type { Emulator } from "../../engine/emulator.ts";
import type { Player } from "../../engine/play/player.ts";
import { ReplayRecorder } from "../../engine/replay/recorder.ts";
import type { Rewindable } from "../../engine/rewind/rewind.ts";
import { saveState, saveStateCode } from "../../engine/states/state.ts";

export type Recorder = Pick<ReplayRecorder, "seconds" | "finish">;

/** What states, rewinding and replays cover: one machine, or a linked pair. */
export interface Subject {
  readonly time: Rewindable & Pick<Emulator, "beforeJump">;
  readonly players: readonly Player[];
  /** Whether a second machine runs a guest game, which makes a state of the pair one too. */
  hasGuest?(): boolean;
  picture(): Uint8Array;
  code(): string;
  record(): Recorder;
}

export function loneSubject(player: Player): Subject {
  const { emulator } = player;
  return {
    time: emulator,
    players: [player],
    picture: () => saveState(emulator),
    code: () => saveStateCode(emulator),
    record: () => new ReplayRecorder(emulator),
  };
}
