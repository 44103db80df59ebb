import type { Display } from "../../cores/kit/display.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { StopReason } from "../../cores/kit/run-loop.ts";
import { type Channel, type Difference, earliest, firstTick, type Subject } from "./channel.ts";
import { watchExit, watchSerial } from "./console.ts";
import { MemoryChannel } from "./memory.ts";
import type { Pair } from "./pair.ts";
import { watchPicture } from "./picture.ts";
import { watchSound } from "./sound.ts";

export const OUTPUTS = ["picture", "sound", "serial", "exit"] as const;
export type Output = (typeof OUTPUTS)[number];

/** Memory that the CPU does not write is looked at this often, so a cell may always lag by this much. */
const SLICE_SECONDS = 0.01;
/** The runs go on this much longer than the slack asks for, to tell a late change from a missing one. */
const RUN_ON_SECONDS = 0.1;
/** With no time limit, once a program has exited the other gets this many times as long, and then some. */
const PATIENCE_FACTOR = 10;
const PATIENCE_SECONDS = 10;

export interface RunChoices {
  /** Infinite for programs that exit. */
  readonly seconds: number;
  /** How many seconds apart the same change of picture, sound or memory may come. */
  readonly slack: number;
  readonly ignore: readonly Output[];
  /** As `findNamedCells` and `splitNames` take them. */
  readonly memory: readonly string[];
}

export function displaysOf([old, current]: Pair<Subject>): Pair<Display> | undefined {
  const [first, second] = [old.emulator.machine.display, current.emulator.machine.display];
  return first && second && [first, second];
}

/** Two machines that have been given the same inputs, run side by side. Its ticks count from their start. */
export class RunComparison {
  tick = 0;
  /** The names of what is watched. */
  readonly watched: string[] = [];
  private readonly channels: Channel[] = [];
  private readonly margin: number;
  /** A difference after this tick does not count. */
  private horizon: number;
  /** Where the runs stop, which leaves every change up to the horizon time to find its partner. */
  private stop: number;

  constructor(
    private readonly subjects: Pair<Subject>,
    choices: RunChoices,
  ) {
    const slack = this.toTicks(choices.slack);
    this.margin = slack + this.toTicks(RUN_ON_SECONDS);
    this.horizon = this.toTicks(choices.seconds);
    this.stop = this.horizon + this.margin;

    const { serial, description } = subjects[0].emulator.machine;
    const displays = displaysOf(subjects);
    const watch = (output: Output, start: () => Channel): void => {
      if (!choices.ignore.includes(output)) this.add(output, start());
    };
    // Of differences at one tick the first here is reported, and a cause is in memory before it shows.
    for (const name of choices.memory)
      this.add(name, new MemoryChannel(subjects, name, slack + this.toTicks(SLICE_SECONDS)));
    // A bare board has neither.
    if (displays !== undefined) {
      watch("picture", () => watchPicture(subjects, displays, slack));
      watch("sound", () => watchSound(subjects, slack));
    }
    if (serial !== undefined) watch("serial", () => watchSerial(subjects));
    if (description.canExit) watch("exit", () => watchExit(subjects));
    if (this.channels.length === 0)
      throw new InputError("Nothing is left to compare.", "Ignore less, or choose some memory.");
  }

  /** Where `runUntil` ends at the latest. */
  get end(): number {
    return this.stop;
  }

  /** How long the programs were compared for. */
  get seconds(): number {
    const ran = this.subjects.map(({ emulator, origin }) => emulator.tick - origin);
    return this.toSeconds(Math.min(this.horizon, Math.max(...ran)));
  }

  /** The first, once the runs have ended. */
  get difference(): Difference | undefined {
    const first = earliest(this.channels.map((channel) => channel.difference()));
    return first !== undefined && firstTick(first) <= this.horizon ? first : undefined;
  }

  toTicks(seconds: number): number {
    return this.subjects[0].emulator.toTicks(seconds);
  }

  toSeconds(ticks: number): number {
    return this.subjects[0].emulator.toSeconds(ticks);
  }

  /** Goes in whole slices, so it may pass `end`. Gives "exit" when the comparison is over. */
  runUntil(end: number): StopReason {
    while (this.tick < end) {
      this.tick = Math.min(this.stop, this.tick + this.toTicks(SLICE_SECONDS));
      let exited = 0;
      for (const { emulator, origin } of this.subjects) {
        if (emulator.runUntil(origin + this.tick) === "exit") exited++;
      }
      const final = exited === this.subjects.length || this.tick === this.stop;
      for (const channel of this.channels) channel.settle(this.tick, final);
      if (final) return "exit";
      if (this.tick < this.horizon && this.difference !== undefined) this.endAt(this.tick);
      if (exited > 0 && !Number.isFinite(this.horizon))
        this.endAt(this.tick * PATIENCE_FACTOR + this.toTicks(PATIENCE_SECONDS));
    }
    return "time";
  }

  private add(name: string, channel: Channel): void {
    this.watched.push(name);
    this.channels.push(channel);
  }

  private endAt(horizon: number): void {
    this.horizon = horizon;
    this.stop = horizon + this.margin;
  }
}
