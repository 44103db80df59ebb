import type { Arena } from "../../kit/arena.ts";
import { PAGE_BITS, PAGE_BYTES } from "./bus.ts";

export const INDEX_BITS = 12;
const ENTRIES = 1 << INDEX_BITS;

/**
 * An entry is four words: a tag and a displacement for reading, and the same for writing. The tag is the
 * page's virtual address; adding the displacement to a virtual address gives an offset in the arena.
 */
export const READ = 0;
export const WRITE = 2;
export const DISPLACEMENT = 1;
export const ENTRY_WORDS = 4;

/** User and privileged accesses have a table each, so a change of mode empties nothing. */
export const USER_TABLE = 0;
export const PRIVILEGED_TABLE = ENTRIES * ENTRY_WORDS;
const WORDS = 2 * ENTRIES * ENTRY_WORDS;
export const TLB_BYTES = WORDS * Int32Array.BYTES_PER_ELEMENT;

/** These keep an address's low bits in the comparison with a tag, so a misaligned access always misses. */
export const BYTE_TAG = -PAGE_BYTES;
export const HALFWORD_TAG = BYTE_TAG | 1;
export const WORD_TAG = BYTE_TAG | 3;
/** A mark in a tag makes an access miss, unless it looks for the mark. This page holds compiled code. */
export const BESIDE_CODE = 4;
/** This one is not plain memory, and its displacement leads to the physical address. */
export const DEVICE = 8;
const NO_PAGE = -1;

/** Past this many, wiping the tables is quicker than undoing each fill. */
const MAX_LISTED_FILLS = 2048;

/** The high bits are folded in because systems put their regions at multiples of large powers of two. */
export function entryOf(address: number): number {
  return (((address >>> PAGE_BITS) ^ (address >>> (PAGE_BITS + INDEX_BITS))) & (ENTRIES - 1)) * ENTRY_WORDS;
}

/** Direct-mapped tables of the virtual pages that may be read or written straight in the arena. */
export class Tlb {
  readonly entries: Int32Array;
  private readonly filledSlots = new Int32Array(MAX_LISTED_FILLS);
  private fills = 0;

  constructor(arena: Arena) {
    this.entries = arena.int32(WORDS).fill(NO_PAGE);
  }

  /** `table` is a table's start plus READ or WRITE. */
  fill(table: number, address: number, pageOffset: number, mark: number = 0): void {
    const slot = table + entryOf(address);
    const page = address & BYTE_TAG;
    if (this.entries[slot] === NO_PAGE && this.fills < MAX_LISTED_FILLS)
      this.filledSlots[this.fills++] = slot;
    this.entries[slot] = page | mark;
    this.entries[slot + DISPLACEMENT] = pageOffset - page;
  }

  /** Drops the entries through which a page of the arena may be written with no check. */
  forbidWrites(pageOffset: number): void {
    const { entries } = this;
    if (this.fills === MAX_LISTED_FILLS) this.clear();
    for (let index = 0; index < this.fills; index++) {
      const slot = this.filledSlots[index];
      const leadsThere = ((entries[slot] + entries[slot + DISPLACEMENT]) | 0) === pageOffset;
      if (leadsThere && slot % ENTRY_WORDS === WRITE) entries[slot] = NO_PAGE;
    }
  }

  clear(): void {
    if (this.fills === MAX_LISTED_FILLS) this.entries.fill(NO_PAGE);
    else for (let index = 0; index < this.fills; index++) this.entries[this.filledSlots[index]] = NO_PAGE;
    this.fills = 0;
  }
}
