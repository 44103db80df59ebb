/** In a mirror: only `read` can tell. */
export const UNMIRRORED = 0xff;

/** What compiled code can reach without `read` and `write`. */
export interface DirectData {
  /**
   * In the arena, a cell for each address: what a read gives, or UNMIRRORED. Reading a mirrored nibble has no
   * effect, and nor has writing the same nibble again.
   */
  readonly mirror: Uint8Array;
  /** The cells from 0 up to here are plain memory, which may also be written. */
  readonly ramNibbles: number;
}

/** The data space: 4,096 nibbles. The program is a separate array of words that no instruction can read. */
export interface DataBus {
  readonly direct?: DirectData;
  read(address: number): number;
  write(address: number, nibble: number): void;
}
