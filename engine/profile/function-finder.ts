import type { Symbols } from "../debugger/symbols.ts";
import { NO_ENTRY } from "./routine-list.ts";

/** Finds the function around an address, as `Symbols.functionAt` does, without allocating. */
export class FunctionFinder {
  /** The stretch around the address last sought, in which the answer stays the same. */
  from = 0;
  until = 0;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;
  private readonly sized: Uint8Array;

  constructor(symbols: Symbols) {
    const { functions } = symbols;
    this.starts = Float64Array.from(functions, ({ value }) => value);
    this.ends = Float64Array.from(functions, (each) => symbols.endOf(each));
    this.sized = Uint8Array.from(functions, ({ size }) => (size === undefined ? 0 : 1));
  }

  /**
   * Where the routine that holds `address` begins. `entry` is where the latest call led: it is the better
   * answer where the symbols know nothing, or know only a label somewhere before it.
   */
  routineStart(address: number, entry: number): number {
    const { starts, ends } = this;
    let after = 0;
    for (let high = starts.length; after < high; ) {
      const middle = (after + high) >>> 1;
      if (starts[middle] <= address) after = middle + 1;
      else high = middle;
    }
    const index = after - 1;
    this.until = after < starts.length ? starts[after] : Number.POSITIVE_INFINITY;
    if (index < 0 || address >= ends[index]) {
      this.from = index < 0 ? 0 : ends[index];
      return entry;
    }
    this.from = starts[index];
    this.until = Math.min(this.until, ends[index]);
    const calledWithin = entry !== NO_ENTRY && entry > this.from && entry < this.until;
    return calledWithin && this.sized[index] === 0 ? entry : this.from;
  }
}
