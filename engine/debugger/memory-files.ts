/** Memory as a raw file: a byte for each cell, or two, the high one first, for a 12-bit word. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { AddressSpace } from "../../cores/kit/machine.ts";

/** The port to the files that breakpoints dump to and load from. */
export interface MemoryFiles {
  read(name: string): Uint8Array;
  /** A breakpoint adds to its file at each hit. */
  append(name: string, bytes: Uint8Array): void;
}

export function cellsToBytes(cells: Uint8Array | Uint16Array): Uint8Array {
  if (cells instanceof Uint8Array) return cells;
  const bytes = new Uint8Array(2 * cells.length);
  const view = new DataView(bytes.buffer);
  for (const [index, cell] of cells.entries()) view.setUint16(2 * index, cell);
  return bytes;
}

export function bytesToCells(space: AddressSpace, name: string, bytes: Uint8Array): Uint8Array | Uint16Array {
  if (space.cellBits <= 8) return bytes;
  if (bytes.length % 2 !== 0)
    throw new InputError(`${name} has an odd number of bytes, and each word of ${space.name} takes two.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Uint16Array.from({ length: bytes.length / 2 }, (_, index) => view.getUint16(2 * index));
}
