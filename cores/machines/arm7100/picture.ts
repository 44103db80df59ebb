export const PALETTE_ENTRIES = 16;
export const DRAM_BASE = 0xc0000000;

/** What an LCD controller sends to the panel in one refresh. */
export interface Picture {
  /** The physical address of the first dot, a multiple of 4. The leftmost dot is in a byte's low bits. */
  address: number;
  /** A dot has 1 << depthShift bits. */
  depthShift: number;
  width: number;
  lines: number;
  /** A level from 0 (clear) to 15 for each value of a dot. */
  readonly palette: Uint8Array;
}

export interface LcdController {
  /** How long a refresh takes, when the controller is running and its timing is known. */
  readonly refreshTicks?: number;
  /** Returns false, and may leave the picture as it is, when the panel gets nothing. */
  describePicture(picture: Picture): boolean;
}
