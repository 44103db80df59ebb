import type { Arena } from "../../kit/arena.ts";
import { PAGE_BYTES } from "./bus.ts";

export const WORD_SHIFT = 2;
export const CODE_FILTER_BYTES = 1 << 18;
/** Past this many pages, having each region checked when it next runs is quicker than walking them all. */
const MOST_PAGES_TO_WALK = 64;

/** A flag for each word of a page. It is dropped, never cleared, so holding the present one proves no change. */
export type Marks = Uint8Array;

/** What compiled code rests on: the words that it was made from, and the mapping of their pages. */
export class CodeWatch {
  onChange: (() => void) | undefined = undefined;
  /**
   * All the marks folded together, for compiled code to read: a byte for each word of the arena, repeating.
   * A store beside code is harmless where this is 0.
   */
  readonly filter: Uint8Array;
  /** By the page's offset in the arena. */
  private readonly marks = new Map<number, Marks>();
  /** What `locate` gave, by virtual page. */
  private readonly mappings = new Map<number, number>();

  constructor(
    arena: Arena,
    private readonly locate: (address: number) => number,
    private readonly forbidWrites: (page: number) => void,
  ) {
    this.filter = arena.uint8(CODE_FILTER_BYTES);
  }

  marksOf(page: number): Marks | undefined {
    return this.marks.get(page);
  }

  /** From now on, each store to these words must come to `noteStore`. `offsets` count from the page. */
  watchWords(page: number, offsets: readonly number[]): Marks {
    let marks = this.marks.get(page);
    if (marks === undefined) {
      marks = new Uint8Array(PAGE_BYTES >> WORD_SHIFT);
      this.marks.set(page, marks);
      this.forbidWrites(page);
    }
    for (const offset of offsets) {
      marks[offset >> WORD_SHIFT] = 1;
      this.filter[((page + offset) >> WORD_SHIFT) % CODE_FILTER_BYTES] = 1;
    }
    return marks;
  }

  /** Locates a virtual page, and watches that it stays there. */
  watchMapping(address: number): number {
    const location = this.mappings.get(address) ?? this.locate(address);
    this.mappings.set(address, location);
    return location;
  }

  /** Returns whether the page is still watched. */
  noteStore(page: number, offset: number): boolean {
    const marks = this.marks.get(page);
    if (marks === undefined) return false;
    if (marks[offset >> WORD_SHIFT] === 0) return true;
    this.marks.delete(page);
    this.onChange?.();
    return false;
  }

  /** An operating system remaps at each change of task, but seldom moves code. */
  noteRemapping(): void {
    if (this.mappings.size > MOST_PAGES_TO_WALK || this.anyMoved()) this.dropMappings();
  }

  /** Any word may have changed. */
  dropAll(): void {
    if (this.mappings.size === 0 && this.marks.size === 0) return;
    this.marks.clear();
    this.filter.fill(0);
    this.dropMappings();
  }

  private anyMoved(): boolean {
    for (const [address, location] of this.mappings) if (this.locate(address) !== location) return true;
    return false;
  }

  private dropMappings(): void {
    this.mappings.clear();
    this.onChange?.();
  }
}
