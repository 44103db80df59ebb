import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Stateful } from "../../cores/kit/state.ts";
import type { Emulator, StampedInput, Surroundings } from "../emulator.ts";
import { MIB } from "../limits.ts";
import { Journal, mergeUndos, type Undo } from "./journal.ts";

export interface RewindLimits {
  /** Emulated time between two points. */
  readonly stepSeconds: number;
  /** How far back it reaches, whatever the program does. */
  readonly seconds: number;
  readonly bytes: number;
}

const SMALL_MACHINE: RewindLimits = { stepSeconds: 0.05, seconds: 600, bytes: 64 * MIB };
const PDA: RewindLimits = { stepSeconds: 0.25, seconds: 60, bytes: 256 * MIB };
/** While there is room, it reaches this many times further than promised. */
const EXTRA_REACH = 3;
/** But not past this, so that the window's memory stops growing within minutes. */
const EXTRA_REACH_SECONDS = 600;
/** The rest is room for the next point, which is taken before older ones are given up. */
const USABLE_SHARE = 7 / 8;
/** Generous guesses at what the JavaScript objects around the data take. */
const POINT_OVERHEAD_BYTES = 512;
const INPUT_OVERHEAD_BYTES = 128;

/** An emulator, or a linked pair of them. */
export interface Rewindable
  extends Pick<
      Emulator,
      "tick" | "toTicks" | "toSeconds" | "at" | "afterJump" | "releaseAll" | "surroundings" | "jump"
    >,
    Partial<Pick<Emulator, "onInput">> {
  readonly machine: Stateful;
}

interface Point {
  readonly tick: number;
  readonly surroundings: Surroundings;
  /** Those delivered between this point and the next. */
  inputs: StampedInput[];
  /** Leads here from the next point. The latest point is the journal's own copy. */
  undo: Undo;
}

const NO_CHANGE: Undo = new ArrayBuffer(0);

/** Keeps the recent past of an emulator as it runs. Loading a state starts it afresh. */
export class Rewind {
  readonly limits: RewindLimits;
  private readonly journal: Journal;
  private readonly subscriptions: (StopListening | undefined)[];
  /** Oldest first, and never empty. */
  private points: Point[] = [];
  private pointBytes = 0;
  private cancelNext: StopListening | undefined;
  private goingBack = false;

  constructor(
    private readonly emulator: Rewindable,
    limits?: RewindLimits,
  ) {
    this.journal = new Journal(emulator.machine);
    this.limits = limits ?? (this.journal.byteLength < MIB ? SMALL_MACHINE : PDA);
    this.addPoint();
    this.subscriptions = [
      emulator.onInput?.((input) => this.latest.inputs.push(input)),
      emulator.afterJump(() => {
        if (!this.goingBack) this.restart();
      }),
    ];
  }

  /** How far back it can go. */
  get seconds(): number {
    return this.emulator.toSeconds(this.emulator.tick - this.points[0].tick);
  }

  get byteLength(): number {
    return this.journal.byteLength + this.pointBytes;
  }

  /** Goes back one point, or at least `seconds`, and lets go of the keys. False if it was at the oldest. */
  stepBack(seconds = 0): boolean {
    const { emulator } = this;
    if (emulator.tick <= this.points[0].tick) return false;
    this.goBack(emulator.tick - Math.max(1, emulator.toTicks(seconds)));
    emulator.releaseAll();
    return true;
  }

  /**
   * Goes to the last point at or before `tick`, or else to the oldest, and forgets what came after. Returns
   * the inputs that had followed: queueing them makes the machine take the same course again.
   */
  goBack(tick: number): StampedInput[] {
    const kept = Math.max(1, this.points.findLastIndex((point) => point.tick <= tick) + 1);
    const undone = this.points.splice(kept - 1);
    for (const point of undone.toReversed()) {
      this.journal.retreat(point.undo);
      this.pointBytes -= weigh(point);
    }
    this.goingBack = true;
    this.emulator.jump(() => this.journal.restore(), undone[0].surroundings);
    this.goingBack = false;
    this.addPoint();
    return undone.flatMap(({ inputs }) => inputs);
  }

  /** Leaves the emulator to run without it. */
  stop(): void {
    this.cancelNext?.();
    for (const stop of this.subscriptions) stop?.();
  }

  private get latest(): Point {
    return this.points[this.points.length - 1];
  }

  private restart(): void {
    this.journal.advance();
    this.points = [];
    this.pointBytes = 0;
    this.addPoint();
  }

  /** The journal's copy must be of the present. */
  private addPoint(): void {
    const { tick } = this.emulator;
    const surroundings = { ...this.emulator.surroundings, sound: undefined };
    this.points.push({ tick, surroundings, inputs: [], undo: NO_CHANGE });
    this.cancelNext = this.emulator.at(tick + this.emulator.toTicks(this.limits.stepSeconds), () => {
      this.latest.undo = this.journal.advance();
      this.pointBytes += weigh(this.latest);
      this.addPoint();
      this.makeRoom();
    });
  }

  private makeRoom(): void {
    const { emulator, limits, points } = this;
    const extraReach = Math.min(limits.seconds * EXTRA_REACH, EXTRA_REACH_SECONDS);
    while (points.length > 2) {
      const reachWithoutOldest = emulator.toSeconds(emulator.tick - points[1].tick);
      const isFull = this.byteLength > limits.bytes * USABLE_SHARE;
      if (reachWithoutOldest >= Math.max(limits.seconds, isFull ? 0 : extraReach))
        this.pointBytes -= weigh(points.splice(0, 1)[0]);
      else if (isFull) this.thin();
      else return;
    }
  }

  /** Gives up the point that leaves the smallest gap: a busy program makes steps coarser, not the reach shorter. */
  private thin(): void {
    const { points } = this;
    const gapWithout = (index: number): number => points[index + 1].tick - points[index - 1].tick;
    let choice = 1;
    for (let index = 2; index < points.length - 1; index++)
      if (gapWithout(index) < gapWithout(choice)) choice = index;
    const [dropped] = points.splice(choice, 1);
    const before = points[choice - 1];
    this.pointBytes -= weigh(before) + weigh(dropped);
    before.undo = mergeUndos(before.undo, dropped.undo);
    before.inputs = before.inputs.concat(dropped.inputs);
    this.pointBytes += weigh(before);
  }
}

/** The latest point is still open, and counts for nothing yet. */
function weigh({ undo, inputs }: Point): number {
  return undo === NO_CHANGE
    ? 0
    : undo.byteLength + POINT_OVERHEAD_BYTES + inputs.length * INPUT_OVERHEAD_BYTES;
}
