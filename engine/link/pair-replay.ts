/** A replay of a linked pair holds what the two players did. What crossed the link is worked out again. */
import { InputError } from "../../cores/kit/input-error.ts";
import { ReplayPlayer } from "../replay/player.ts";
import { ReplayRecorder } from "../replay/recorder.ts";
import type { LoadOptions } from "../states/match.ts";
import type { Link, Wires } from "./link.ts";
import { type PairFile, sealPair } from "./pair-file.ts";
import { checkPair } from "./pair-state.ts";

const SIDE_NAMES = ["first", "second"];

/** Records from the present moment as the link runs. A jump of either machine ends the recording just before. */
export class PairRecorder {
  private readonly wires: Wires;
  private readonly recorders: readonly ReplayRecorder[];
  private readonly unsubscribe: () => void;
  private file: Uint8Array | undefined;

  constructor(link: Link) {
    this.wires = link.wires;
    this.recorders = link.emulators.map((emulator) => new ReplayRecorder(emulator));
    this.unsubscribe = link.beforeJump(() => this.finish());
  }

  get seconds(): number {
    return this.recorders[0].seconds;
  }

  /** Ends the recording, and returns the file. */
  finish(): Uint8Array {
    this.unsubscribe();
    this.file ??= sealPair(
      "linked replay",
      this.wires,
      this.recorders.map((recorder) => recorder.finish()),
    );
    return this.file;
  }
}

/** Loads a replay's start, all or nothing, and then feeds each machine its inputs as the link runs. */
export class PairPlayer {
  private players: readonly ReplayPlayer[] = [];

  constructor(link: Link, file: PairFile, options?: LoadOptions) {
    const { name, replays, wires } = file;
    if (replays === undefined) throw new InputError(`${name} is not a replay.`, "Load it as a state.");
    checkPair(link, file, options);
    link.move(() => {
      this.players = link.emulators.map(
        (emulator, side) => new ReplayPlayer(emulator, replays[side], options),
      );
    }, wires);
  }

  get endTick(): number {
    return this.players[0].endTick;
  }

  get finished(): boolean {
    return this.players.every((player) => player.finished);
  }

  get seconds(): number {
    return this.players[0].seconds;
  }

  /** A sentence or two for the user, once either machine has departed. */
  describeDeparture(): string | undefined {
    const times = this.players.map(({ departure }) => departure?.at ?? Number.POSITIVE_INFINITY);
    const side = times.indexOf(Math.min(...times));
    const description = this.players[side].describeDeparture();
    return description && `${description} That is on the ${SIDE_NAMES[side]} machine.`;
  }

  stop(): void {
    for (const player of this.players) player.stop();
  }
}
