import type { Cells } from "../../cores/kit/state.ts";
import { damaged } from "./state-error.ts";

/** A number takes seven bits a byte, lowest first. The eighth bit says that more follow. */
const MORE = 0x80;
const MAX_NUMBER_BYTES = 8;
const FIRST_CAPACITY = 0x4000;

export function bytesOf(cells: Cells | Float64Array): Uint8Array {
  return new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    joined.set(piece, position);
    position += piece.length;
  }
  return joined;
}

/** Whether the bytes at `offset` are the characters of `text`, one byte each. */
export function holdsText(bytes: Uint8Array, text: string, offset = 0): boolean {
  return [...text].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

export class ByteWriter {
  private buffer = new Uint8Array(FIRST_CAPACITY);
  private length = 0;

  get written(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  number(value: number): void {
    this.makeRoom(MAX_NUMBER_BYTES);
    let rest = value;
    for (; rest >= MORE; rest = Math.floor(rest / MORE)) this.buffer[this.length++] = MORE + (rest % MORE);
    this.buffer[this.length++] = rest;
  }

  /** The length, and then the bytes. */
  block(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(text: string): void {
    this.block(new TextEncoder().encode(text));
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + bytes + FIRST_CAPACITY));
    larger.set(this.written);
    this.buffer = larger;
  }
}

/** Reads what a ByteWriter wrote, and trusts none of it. */
export class ByteReader {
  private position = 0;

  constructor(
    readonly name: string,
    private readonly bytes: Uint8Array,
  ) {}

  get atEnd(): boolean {
    return this.position === this.bytes.length;
  }

  number(max: number = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let index = 0, weight = 1; index < MAX_NUMBER_BYTES && !this.atEnd; index++, weight *= MORE) {
      const byte = this.bytes[this.position++];
      value += (byte % MORE) * weight;
      if (value > max) break;
      if (byte < MORE) return value;
    }
    throw damaged(this.name, "a number in it is out of range");
  }

  block(maxLength?: number): Uint8Array {
    const length = this.number(maxLength);
    if (length > this.bytes.length - this.position) throw damaged(this.name, "a part runs past its end");
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  text(maxLength: number): string {
    return new TextDecoder().decode(this.block(maxLength));
  }
}
