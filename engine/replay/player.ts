import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Emulator } from "../emulator.ts";
import { jumpTo } from "../states/load.ts";
import type { LoadOptions } from "../states/match.ts";
import { hashFields, type Replay, type ReplayEvent, readEvents } from "./replay.ts";

/** In seconds from the start of the replay. */
export interface Departure {
  /** The last moment at which the run was as recorded. */
  readonly after: number;
  /** The first at which it was not. */
  readonly at: number;
}

/**
 * Loads a replay's start, all or nothing, and then feeds its inputs as the emulator runs. Its owner must
 * queue no others. It plays on after a departure; a load or a rewind stops it.
 */
export class ReplayPlayer {
  readonly endTick: number;
  private readonly origin: number;
  private readonly names: readonly string[];
  private readonly events: Iterator<ReplayEvent, undefined>;
  private readonly unsubscribe: StopListening;
  private cancelNext: StopListening | undefined;
  private next: ReplayEvent | undefined;
  private matched = 0;
  private firstDeparture: Departure | undefined;

  constructor(
    private readonly emulator: Emulator,
    private readonly replay: Replay,
    options?: LoadOptions,
  ) {
    for (const _event of readEvents(replay)); // Any damage shows now, while nothing has changed.
    this.names = jumpTo(emulator, replay.start, options);
    this.origin = emulator.tick;
    this.endTick = this.origin + replay.recording.ticks;
    this.events = readEvents(replay);
    this.unsubscribe = emulator.beforeJump(() => this.stop());
    this.scheduleNext();
  }

  get finished(): boolean {
    this.followExit();
    return this.next === undefined;
  }

  get departure(): Departure | undefined {
    this.followExit();
    return this.firstDeparture;
  }

  /** How much has been played. */
  get seconds(): number {
    return this.emulator.toSeconds(Math.min(this.emulator.tick, this.endTick) - this.origin);
  }

  /** A sentence for the user, once the run has departed. */
  describeDeparture(): string | undefined {
    const { departure } = this;
    if (departure === undefined) return undefined;
    const [at, after] = [departure.at, departure.after].map((seconds) => Number(seconds.toFixed(3)));
    return `The run departs from ${this.replay.start.name} at ${at} s; it last matched at ${after} s.`;
  }

  stop(): void {
    this.next = undefined;
    this.cancelNext?.();
    this.unsubscribe();
  }

  private scheduleNext(): void {
    const event = this.events.next().value;
    this.next = event;
    if (event === undefined) {
      this.stop();
      return;
    }
    this.cancelNext = this.emulator.at(this.origin + event.tick, () => {
      if ("hash" in event) this.compare(event.hash);
      else this.emulator.apply(event.input);
      this.scheduleNext();
    });
  }

  private compare(hash: number | undefined): void {
    if (this.firstDeparture !== undefined) return;
    const at = this.emulator.toSeconds(this.emulator.tick - this.origin);
    if (hashFields(this.emulator.machine, this.names) === hash) this.matched = at;
    else this.firstDeparture = { after: this.matched, at };
  }

  /** A program that has exited reaches no later tick, so the recording must have ended in the same way. */
  private followExit(): void {
    if (this.next === undefined || this.emulator.machine.exitStatus === undefined) return;
    this.compare("hash" in this.next ? this.next.hash : undefined);
    this.stop();
  }
}
