import type { Probe } from "../../cores/kit/probe.ts";
import type { AddressRange } from "../../cores/kit/ranges.ts";
import type { Step } from "../../cores/kit/step.ts";
import { Column, type Trace, Trait, traitOf } from "../../cores/kit/trace.ts";

const PAGE_BITS = 12;
const PAGE_CELLS = 1 << PAGE_BITS;

/** Which addresses have run, which is all that db62's coverage knows. */
export class ExecutedAddresses implements Probe {
  /** The length of the instruction that ran at each address. */
  private readonly pages = new Map<number, Uint8Array>();
  private pageNumber = -1;
  private page: Uint8Array = new Uint8Array();

  get ranges(): AddressRange[] {
    const ranges: { start: number; length: number }[] = [];
    for (const [number, page] of [...this.pages].sort(([first], [second]) => first - second)) {
      for (const [offset, length] of page.entries()) {
        if (length === 0) continue;
        const start = number * PAGE_CELLS + offset;
        const last = ranges.at(-1);
        if (last === undefined || last.start + last.length < start) ranges.push({ start, length });
        else last.length = Math.max(last.length, start + length - last.start);
      }
    }
    return ranges;
  }

  clear(): void {
    this.pages.clear();
    this.pageNumber = -1;
  }

  afterStep({ address, length }: Step): boolean {
    if (length > 0) this.mark(address, length);
    return false;
  }

  afterSteps(trace: Trace): void {
    for (let row = 0; row < trace.count; row++)
      this.mark(trace.column(row, Column.Address), traitOf(trace.column(row, Column.Traits), Trait.Length));
  }

  private mark(address: number, length: number): void {
    if (address >>> PAGE_BITS !== this.pageNumber) this.turnTo(address >>> PAGE_BITS);
    this.page[address & (PAGE_CELLS - 1)] = length;
  }

  private turnTo(number: number): void {
    this.page = this.pages.get(number) ?? new Uint8Array(PAGE_CELLS);
    this.pageNumber = number;
    this.pages.set(number, this.page);
  }
}
