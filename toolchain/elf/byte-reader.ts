import { InputError } from "../../cores/kit/input-error.ts";

/** Longer names are cut, so that a table with no terminators cannot cost its size for each entry. */
const MAX_STRING_BYTES = 4096;
const MAX_LEB128_BYTES = 10;
const decoder = new TextDecoder();

/** Reads little-endian fields in order from part of an untrusted file. Running off its end is an error. */
export class ByteReader {
  position = 0;
  private readonly view: DataView;

  /** `part` completes the sentence "its ... is cut short". */
  constructor(
    private readonly fileName: string,
    private readonly part: string,
    readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  uint8(): number {
    return this.view.getUint8(this.advance(1));
  }

  uint16(): number {
    return this.view.getUint16(this.advance(2), true);
  }

  uint32(): number {
    return this.view.getUint32(this.advance(4), true);
  }

  /** Past 53 bits the low ones are lost, here and in the LEB128 forms. */
  unsigned(bytes: number): number {
    const start = this.advance(bytes);
    let value = 0;
    for (let index = bytes - 1; index >= 0; index--) value = value * 0x100 + this.bytes[start + index];
    return value;
  }

  sleb128(): number {
    const start = this.position;
    this.uleb128();
    let value = (this.bytes[this.position - 1] << 25) >> 25;
    for (let index = this.position - 2; index >= start; index--)
      value = value * 0x80 + (this.bytes[index] & 0x7f);
    return value;
  }

  uleb128(): number {
    let value = 0;
    for (let index = 0; index < MAX_LEB128_BYTES; index++) {
      const byte = this.uint8();
      value += (byte & 0x7f) * 2 ** (7 * index);
      if (byte < 0x80) return value;
    }
    throw this.damaged("holds a number that is too long");
  }

  /** Reads up to and past a zero byte. */
  string(): string {
    return stringAt(this.stringBytes(), 0);
  }

  stringBytes(): Uint8Array {
    const start = this.position;
    while (this.uint8() !== 0);
    return this.bytes.subarray(start, this.position);
  }

  skip(length: number): void {
    this.advance(length);
  }

  /** A reader of other bytes from the same part. */
  over(bytes: Uint8Array): ByteReader {
    return new ByteReader(this.fileName, this.part, bytes);
  }

  /** A reader of the next `length` bytes, which this one passes over. */
  take(length: number): ByteReader {
    return this.slice(this.part, this.advance(length), length);
  }

  slice(part: string, start: number, length: number): ByteReader {
    const reader = new ByteReader(this.fileName, part, this.bytes.subarray(start, start + length));
    if (reader.bytes.length !== length) throw reader.damaged("is cut short");
    return reader;
  }

  damaged(problem: string): InputError {
    return new InputError(
      `${this.fileName} is a damaged ELF file: its ${this.part} ${problem}.`,
      "Build or copy it again.",
    );
  }

  private advance(length: number): number {
    const start = this.position;
    if (length < 0 || start < 0 || start + length > this.bytes.length) throw this.damaged("is cut short");
    this.position += length;
    return start;
  }
}

/** The zero-terminated string at `offset` of a string table; empty if the table has none there. */
export function stringAt(table: Uint8Array, offset: number): string {
  const bytes = table.subarray(offset, offset + MAX_STRING_BYTES);
  const end = bytes.indexOf(0);
  return decoder.decode(end < 0 ? bytes : bytes.subarray(0, end));
}
