/** The smallest unit that the MMU maps or protects, and so the unit of direct access. */
export const PAGE_BITS = 10;
export const PAGE_BYTES = 1 << PAGE_BITS;
export const PAGE_OFFSET_MASK = PAGE_BYTES - 1;

/** What `directPage` returns for a page whose accesses must go through `read` or `write`. */
export const NOT_DIRECT = -1;

/** In bytes. */
export type AccessSize = 1 | 2 | 4;

/** The physical, little-endian side of the CPU, behind its MMU. Addresses are unsigned. */
export interface ArmBus {
  /**
   * Offers plain memory to the CPU: the offset in the arena (`view.byteOffset + index`) of the page that
   * starts at `address`, or NOT_DIRECT. The CPU then uses those bytes and never calls `read` or `write` for
   * them. It remembers the answer until its `flushTlb` is called.
   */
  directPage(address: number, writing: boolean): number;
  /** `address` is a multiple of `size`. Bits above the size are ignored in the result. */
  read(address: number, size: AccessSize): number;
  /** `address` is a multiple of `size`; `value` is unsigned and fits the size. */
  write(address: number, value: number, size: AccessSize): void;
  /** The byte that `read` would give, with no side effects. */
  peek(address: number): number;
  /** A byte from the debugger. Unlike `write`, it may change ROM. */
  poke(address: number, value: number): void;
}
