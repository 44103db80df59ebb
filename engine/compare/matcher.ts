import type { Pair, Side } from "./pair.ts";

/** Matched changes are dropped from the queue's front this many at a time. */
const COMPACT_AFTER = 0x1000;

export interface Mismatch<Value> {
  /** When each side shows it, from the start of the comparison. */
  readonly ticks: Pair<number>;
  /** What each side changed to. One that made no change in time has none. */
  readonly values: Pair<Value | undefined>;
  /** What both had until then. */
  readonly agreed: Value;
  /** How many changes they had in common. */
  readonly matched: number;
  /** Set if both made the same change, but too far apart. */
  readonly late?: boolean;
}

/** Pairs the changes of one thing in two runs, in order, and keeps the first that finds no partner. */
export class Matcher<Value> {
  mismatch: Mismatch<Value> | undefined;
  /** The changes that `leader` has made and the other side has not, from `head` on. */
  private ticks: number[] = [];
  private values: Value[] = [];
  private head = 0;
  private leader: Side = 0;
  private matched = 0;
  private closed = false;

  /** `slack` is how many ticks a change may come after its partner. */
  constructor(
    private agreed: Value,
    private readonly slack: number,
    private readonly same: (first: Value, second: Value) => boolean = (first, second) => first === second,
  ) {}

  get waiting(): boolean {
    return this.head < this.ticks.length;
  }

  report(side: Side, tick: number, value: Value): void {
    if (this.closed) return;
    if (!this.waiting) this.leader = side;
    if (side !== this.leader) this.pair(tick, value);
    else if (this.mismatch === undefined) {
      this.ticks.push(tick);
      this.values.push(value);
    }
  }

  /** Both sides have reported all that came before `now`. With `final`, nothing more will come. */
  settle(now: number, final: boolean): void {
    if (this.mismatch !== undefined || !this.waiting) return;
    const tick = this.ticks[this.head];
    if (final || tick + this.slack < now) this.fail([tick, tick], [this.values[this.head], undefined]);
  }

  private pair(tick: number, value: Value): void {
    const [firstTick, firstValue] = [this.ticks[this.head], this.values[this.head]];
    const inTime = Math.abs(tick - firstTick) <= this.slack;
    const same = this.same(firstValue, value);
    if (same && inTime) {
      this.accept(value);
      return;
    }
    this.closed = true;
    if (same || inTime) this.fail([firstTick, tick], [firstValue, value], same);
    else if (firstTick < tick) this.fail([firstTick, firstTick], [firstValue, undefined]);
    else this.fail([tick, tick], [undefined, value]);
  }

  private accept(value: Value): void {
    this.agreed = value;
    this.matched++;
    this.head++;
    if (this.waiting && this.head < COMPACT_AFTER + this.ticks.length / 2) return;
    this.ticks = this.ticks.slice(this.head);
    this.values = this.values.slice(this.head);
    this.head = 0;
  }

  /** Takes the leader's first. */
  private fail(ticks: Pair<number>, values: Pair<Value | undefined>, late?: boolean): void {
    const bySide = <Item>([first, second]: Pair<Item>): Pair<Item> =>
      this.leader === 0 ? [first, second] : [second, first];
    const { agreed, matched } = this;
    this.mismatch = { ticks: bySide(ticks), values: bySide(values), agreed, matched, late };
  }
}
