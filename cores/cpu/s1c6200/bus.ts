import type { PostedRange } from "../../compiler/posted-writes.ts";

/** The data space: 4,096 nibbles. The program is a separate array of words that no instruction can read. */
export interface DataBus {
  /** Plain memory from address 0 up, in the arena. Compiled code reaches it without `read` and `write`. */
  readonly directRam?: Uint8Array;
  readonly posted?: PostedRange;
  read(address: number): number;
  write(address: number, nibble: number): void;
}
