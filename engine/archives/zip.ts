// fflate inflates, but the directory is read here: its own reader trusts stated sizes and skips checksums.
import crc32 from "crc-32";
import { InputError } from "../../cores/kit/input-error.ts";
import { decodeText } from "../../toolchain/source/text.ts";
import type { InputFile } from "../family.ts";
import { MAX_ROM_BYTES } from "../limits.ts";
import { damaged, inflateWithin, tooLarge } from "./inflate.ts";

const MAX_ENTRIES = 10_000;
const MAX_COMMENT_BYTES = 0xffff;
const ENCRYPTED = 0x01;
const STORED = 0;
const DEFLATED = 8;
/** In a 32-bit field: the value is in the Zip64 record instead. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_EXTRA_ID = 1;

// The records, with the offsets of their fields.
const END = { signature: 0x06054b50, entries: 10, directory: 16, length: 22 };
const ZIP64_LOCATOR = { signature: 0x07064b50, end: 8, length: 20 };
const ZIP64_END = { entries: 32, directory: 48 };
const LOCAL = { nameLength: 26, extraLength: 28, length: 30 };
const CENTRAL = {
  signature: 0x02014b50,
  flags: 8,
  method: 10,
  crc: 16,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  local: 42,
  length: 46,
};

export interface ZipEntry {
  /** With forward slashes. It is only ever shown, never written to. */
  readonly path: string;
  /** As stated. An entry that unpacks to more is refused. */
  readonly size: number;
  readonly packedSize: number;
  read(): Uint8Array;
}

export class Zip {
  /** Without folders. */
  readonly entries: ZipEntry[] = [];
  private readonly view: DataView;

  constructor(private readonly file: InputFile) {
    const { bytes } = file;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { count, start } = this.findDirectory();
    if (count > MAX_ENTRIES) {
      throw new InputError(
        `${file.name} has too many entries: ${count.toLocaleString("en-US")}, and the limit is 10,000.`,
        "Unpack the ROM and open that.",
      );
    }
    let record = start;
    for (let index = 0; index < count; index++) record = this.readRecord(record);
  }

  private uint(offset: number, bytes: 2 | 4 | 8): number {
    if (offset < 0 || offset + bytes > this.view.byteLength) throw damaged(this.file.name);
    if (bytes === 8) return Number(this.view.getBigUint64(offset, true));
    return bytes === 4 ? this.view.getUint32(offset, true) : this.view.getUint16(offset, true);
  }

  private findDirectory(): { count: number; start: number } {
    const last = this.view.byteLength - END.length;
    let end = last;
    while (this.uint(end, 4) !== END.signature) {
      if (last - --end > MAX_COMMENT_BYTES) throw damaged(this.file.name);
    }
    const locator = end - ZIP64_LOCATOR.length;
    if (locator < 0 || this.uint(locator, 4) !== ZIP64_LOCATOR.signature) {
      return { count: this.uint(end + END.entries, 2), start: this.uint(end + END.directory, 4) };
    }
    const end64 = this.uint(locator + ZIP64_LOCATOR.end, 8);
    return {
      count: this.uint(end64 + ZIP64_END.entries, 8),
      start: this.uint(end64 + ZIP64_END.directory, 8),
    };
  }

  /** Returns the offset of the next record. */
  private readRecord(record: number): number {
    if (this.uint(record, 4) !== CENTRAL.signature) throw damaged(this.file.name);
    const extra = record + CENTRAL.length + this.uint(record + CENTRAL.nameLength, 2);
    const comment = extra + this.uint(record + CENTRAL.extraLength, 2);
    const path = decodeText(this.file.bytes.subarray(record + CENTRAL.length, extra)).replaceAll("\\", "/");
    const narrow = [CENTRAL.size, CENTRAL.packedSize, CENTRAL.local].map((field) =>
      this.uint(record + field, 4),
    );
    const [size, packedSize, local] = this.widen(narrow, extra, comment);
    if (!path.endsWith("/")) {
      const name = `${this.file.name}/${path}`;
      this.entries.push({
        path,
        size,
        packedSize,
        read: () => this.readData(name, record, local, packedSize, size),
      });
    }
    return comment + this.uint(record + CENTRAL.commentLength, 2);
  }

  /** The Zip64 extra field holds, in order, just those values that did not fit. */
  private widen(values: readonly number[], extra: number, extraEnd: number): readonly number[] {
    for (let field = extra; field + 4 <= extraEnd; field += 4 + this.uint(field + 2, 2)) {
      if (this.uint(field, 2) !== ZIP64_EXTRA_ID) continue;
      let taken = 0;
      return values.map((value) => (value === IN_ZIP64 ? this.uint(field + 4 + 8 * taken++, 8) : value));
    }
    return values;
  }

  private readData(
    name: string,
    record: number,
    local: number,
    packedSize: number,
    size: number,
  ): Uint8Array {
    const method = this.uint(record + CENTRAL.method, 2);
    const unpackIt = "Unpack it with another program and open the ROM.";
    if (this.uint(record + CENTRAL.flags, 2) & ENCRYPTED)
      throw new InputError(`${name} needs a password.`, unpackIt);
    if (method !== STORED && method !== DEFLATED) {
      throw new InputError(
        `${name} is packed by zip method ${method}, and only deflate is supported.`,
        unpackIt,
      );
    }
    if (size > MAX_ROM_BYTES) throw tooLarge(name, MAX_ROM_BYTES);

    const start =
      local + LOCAL.length + this.uint(local + LOCAL.nameLength, 2) + this.uint(local + LOCAL.extraLength, 2);
    const packed = this.file.bytes.subarray(start, start + packedSize);
    const overrun = new InputError(
      `${name} is damaged or too large: it unpacks to more than the archive says.`,
      "Copy or download it again.",
    );
    const bytes = method === STORED ? packed : inflateWithin(name, packed, "raw", size, overrun);
    if (bytes.length !== size || crc32.buf(bytes) >>> 0 !== this.uint(record + CENTRAL.crc, 4))
      throw damaged(name);
    return bytes;
  }
}
