export const RAM_BYTES = 0x4000000;
export const TICKS_PER_SECOND = 36_864_000;

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** What the board loads at reset. All of it lies in RAM. */
export interface Program {
  readonly segments: readonly Segment[];
  /** Bit 0 selects Thumb state. */
  readonly entry: number;
  /** The first address past the program and its zeroed data. */
  readonly end: number;
  /** The function that holds an address, for the report of a crash. */
  readonly functionAt?: (address: number) => string | undefined;
}
