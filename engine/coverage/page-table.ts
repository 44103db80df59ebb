/** ARM's smallest page, so that one page here has one physical address. */
export const PAGE_SHIFT = 10;
export const PAGE_CELLS = 1 << PAGE_SHIFT;
export const PAGE_MASK = PAGE_CELLS - 1;

const GROUP_SHIFT = 21;
const GROUP_PAGES = 1 << (GROUP_SHIFT - PAGE_SHIFT);
const GROUPS = 2 ** (32 - GROUP_SHIFT);

/** Counters for the parts of a 32-bit space that are in use. Finding a page allocates nothing. */
export class PageTable {
  private readonly groups = new Array<(Uint32Array | undefined)[] | undefined>(GROUPS).fill(undefined);
  private count = 0;

  constructor(
    private readonly pageLength: number,
    private readonly maxPages: number,
  ) {}

  find(address: number): Uint32Array | undefined {
    return this.groups[address >>> GROUP_SHIFT]?.[(address >>> PAGE_SHIFT) & (GROUP_PAGES - 1)];
  }

  /** Returns undefined when the table is full. */
  create(address: number): Uint32Array | undefined {
    if (this.count === this.maxPages) return undefined;
    this.count++;
    const group = this.groups[address >>> GROUP_SHIFT] ?? new Array(GROUP_PAGES).fill(undefined);
    const page = new Uint32Array(this.pageLength);
    this.groups[address >>> GROUP_SHIFT] = group;
    group[(address >>> PAGE_SHIFT) & (GROUP_PAGES - 1)] = page;
    return page;
  }

  /** In address order. */
  *pages(): Generator<[start: number, page: Uint32Array]> {
    for (const [high, group] of this.groups.entries()) {
      for (const [low, page] of group?.entries() ?? []) {
        if (page !== undefined) yield [(high * GROUP_PAGES + low) * PAGE_CELLS, page];
      }
    }
  }
}
