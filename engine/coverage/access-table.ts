import { PAGE_CELLS, PAGE_MASK, PageTable } from "./page-table.ts";

/** 64 MiB of addresses. */
const MAX_PAGES = 1 << 16;
/** Counts stop here. */
const MAX_COUNT = 0xffffffff;
/** A page holds a pair of counts for each cell, and then its physical address. */
const PHYSICAL = 2 * PAGE_CELLS;

export const enum Direction {
  Read,
  Write,
}

/** Neighbouring cells of the data space, each of which has these counts. It lies within one page. */
export interface CountedAccesses {
  readonly address: number;
  /** Where the page led when it was first used. */
  readonly physical: number;
  readonly length: number;
  readonly reads: number;
  readonly writes: number;
}

/** Counts the reads and writes of each cell. Only a page that is new allocates. */
export class AccessTable {
  overflowed = false;
  private readonly table = new PageTable(PHYSICAL + 1, MAX_PAGES);

  constructor(private readonly locate: (address: number) => number | undefined) {}

  /** It stops at the end of the page, which an aligned access never crosses. */
  count(address: number, length: number, direction: Direction, times: number): void {
    const page = this.table.find(address) ?? this.add(address >>> 0);
    if (page === undefined) return;
    const first = address & PAGE_MASK;
    const end = 2 * Math.min(first + length, PAGE_CELLS);
    for (let index = 2 * first + direction; index < end; index += 2) {
      page[index] = Math.min(page[index] + times, MAX_COUNT);
    }
  }

  countBlock(start: number, length: number, direction: Direction): void {
    const end = start + length;
    for (let address = start; address < end; address += PAGE_CELLS - (address & PAGE_MASK))
      this.count(address, end - address, direction, 1);
  }

  /** In address order. */
  list(): CountedAccesses[] {
    const runs: CountedAccesses[] = [];
    for (const [start, page] of this.table.pages()) {
      for (let first = 0, end = 1; first < PAGE_CELLS; first = end++) {
        const reads = page[2 * first + Direction.Read];
        const writes = page[2 * first + Direction.Write];
        while (end < PAGE_CELLS && page[2 * end] === reads && page[2 * end + Direction.Write] === writes)
          end++;
        if (reads + writes === 0) continue;
        runs.push({
          address: start + first,
          physical: page[PHYSICAL] + first,
          length: end - first,
          reads,
          writes,
        });
      }
    }
    return runs;
  }

  private add(address: number): Uint32Array | undefined {
    const page = this.table.create(address);
    if (page === undefined) this.overflowed = true;
    else page[PHYSICAL] = (this.locate(address) ?? address) & ~PAGE_MASK;
    return page;
  }
}
