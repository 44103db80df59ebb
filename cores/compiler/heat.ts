import type { Region } from "./code-cache.ts";
import type { Tuning } from "./tuning.ts";

/** A count that has grown to this many keys starts again. */
const MOST_KEYS = 0x8000;
/** An instruction that has been rewritten this often is left to the interpreter. */
const VOLATILE_CHANGES = 3;
/** Code that was volatile gets another chance after this many looks. */
const LOOKS_TO_FORGIVE = 256;
const PAIR_SHIFT = 16;

function increment(counts: Map<number, number>, key: number, amount: number = 1): number {
  if (counts.size === MOST_KEYS) counts.clear();
  const count = (counts.get(key) ?? 0) + amount;
  counts.set(key, count);
  return count;
}

/** The counts that decide what is worth compiling. */
export class Heat {
  private readonly arrivals = new Map<number, number>();
  private readonly crossings = new Map<number, number>();
  private readonly changes = new Map<number, number>();
  private looks = 0;

  constructor(
    private readonly tuning: Tuning,
    private readonly largestRegion: number,
  ) {}

  clear(): void {
    for (const counts of [this.arrivals, this.crossings, this.changes]) counts.clear();
  }

  noteArrival(key: number): void {
    increment(this.arrivals, key);
  }

  /** The next arrival there is not to count. */
  excuseArrival(key: number): void {
    increment(this.arrivals, key, -1);
  }

  /** Returns true if the two should become one region. */
  noteCrossing(from: Region, to: Region): boolean {
    const pair = (Math.min(from.number, to.number) << PAIR_SHIFT) | Math.max(from.number, to.number);
    const size = from.size + to.size;
    if (increment(this.crossings, pair) < size * this.tuning.crossingsToMerge) return false;
    this.crossings.delete(pair);
    return from !== to && size <= this.largestRegion;
  }

  noteChange(key: number): void {
    increment(this.changes, key);
  }

  isVolatile(key: number): boolean {
    return (this.changes.get(key) ?? 0) >= VOLATILE_CHANGES;
  }

  /** Hottest first. Their counts start again. */
  takeHotKeys(): number[] {
    if (++this.looks % LOOKS_TO_FORGIVE === 0) this.changes.clear();
    const hot = [...this.arrivals].filter(([, count]) => count >= this.tuning.hotArrivals);
    for (const [key] of hot) this.arrivals.delete(key);
    return hot.sort(([, one], [, other]) => other - one).map(([key]) => key);
  }
}
