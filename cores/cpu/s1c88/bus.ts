import type { PostedRange } from "../../compiler/posted-writes.ts";

export const PAGE_SHIFT = 8;
export const NOT_DIRECT = -1;

/** Plain memory. The byte at an address in the range is at `offset + (address & mask)` in the arena. */
export interface DirectRange {
  readonly start: number;
  readonly length: number;
  readonly offset: number;
  readonly mask: number;
}

/** All that the CPU knows of a machine. Addresses are physical, 24 bits wide. */
export interface S1C88Bus {
  /** What compiled code reaches without `read` or `write`. `writable` must list all RAM. */
  readonly readable?: readonly DirectRange[];
  readonly writable?: readonly DirectRange[];
  readonly posted?: PostedRange;
  /** `openBus` is the last byte that crossed the data bus, which is what an address with no device reads. */
  read(address: number, openBus: number): number;
  write(address: number, value: number): void;
  /** A read without side effects. */
  peek(address: number): number;
  /**
   * Where the 256 bytes from `page << PAGE_SHIFT` are in the arena, if they are plain memory, or else
   * `NOT_DIRECT`. Code there is fetched without `read`. The answer for a page must never change.
   */
  directPage?(page: number): number;
}
