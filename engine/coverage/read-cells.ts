import type { CountedAccesses } from "./access-table.ts";
import { firstAtOrAfter } from "./search.ts";

/** Tells which parts of a program were read as data. */
export class ReadCells {
  private readonly runs: readonly CountedAccesses[];

  constructor(accesses: readonly CountedAccesses[]) {
    this.runs = accesses.filter(({ reads }) => reads > 0);
  }

  anyRead(address: number, length: number): boolean {
    return this.lastRunIn(address, length) !== undefined;
  }

  countAt(address: number): number {
    return this.lastRunIn(address, 1)?.reads ?? 0;
  }

  private lastRunIn(address: number, length: number): CountedAccesses | undefined {
    const last: CountedAccesses | undefined = this.runs[firstAtOrAfter(this.runs, address + length) - 1];
    return last !== undefined && last.address + last.length > address ? last : undefined;
  }
}
