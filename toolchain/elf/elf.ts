import { InputError } from "../../cores/kit/input-error.ts";
import { ByteReader, stringAt } from "./byte-reader.ts";

const MAGIC = [0x7f, 0x45, 0x4c, 0x46];
const IDENTITY_BYTES = 16;
const CLASS_32 = 1;
const CLASS_64 = 2;
const LITTLE_ENDIAN = 1;
const BIG_ENDIAN = 2;
const SEGMENT_HEADER_BYTES = 32;
const SECTION_HEADER_BYTES = 40;
const SEGMENT_LOAD = 1;
const SEGMENT_INTERPRETER = 3;
const SEGMENT_EXECUTABLE = 1;
const SECTION_NO_BITS = 8;
const SECTION_COMPRESSED = 0x800;
const ADDRESS_SPACE_BYTES = 2 ** 32;
/** Segments may overlap, so without a limit a small file could ask for terabytes to be copied. */
const MAX_SEGMENTS = 64;

export const ELF_EXECUTABLE = 2;
export const MACHINE_ARM = 0x28;

const MACHINE_NAMES: Readonly<Record<number, string>> = {
  0x02: "SPARC",
  0x03: "x86",
  0x04: "68000",
  0x08: "MIPS",
  0x14: "PowerPC",
  0x15: "64-bit PowerPC",
  [MACHINE_ARM]: "ARM",
  0x2a: "SuperH",
  0x3e: "x86-64",
  0x53: "AVR",
  0x5e: "Xtensa",
  0x69: "MSP430",
  0xb7: "AArch64",
  0xf3: "RISC-V",
};

/** A part of the program to be loaded. */
export interface ElfSegment {
  readonly physicalAddress: number;
  readonly virtualAddress: number;
  /** At least the length of `bytes`; the rest is zero. */
  readonly memorySize: number;
  readonly bytes: Uint8Array;
  readonly executable: boolean;
}

export interface ElfSection {
  readonly name: string;
  readonly type: number;
  readonly address: number;
  /** The index of a related section, such as a symbol table's names. */
  readonly link: number;
  readonly compressed: boolean;
  /** Empty for a section that takes no room in the file. */
  readonly bytes: Uint8Array;
}

/** A 32-bit little-endian ELF file. Its byte arrays are views into the file. */
export interface Elf {
  /** The file's name, for messages. */
  readonly name: string;
  readonly type: number;
  readonly machine: number;
  readonly entry: number;
  readonly flags: number;
  /** Whether it asks for an operating system's dynamic linker. */
  readonly dynamic: boolean;
  readonly segments: readonly ElfSegment[];
  readonly sections: readonly ElfSection[];
}

export function isElf(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

/** Says which CPU the file is for, and that it is not one of ours. */
export function wrongMachine(name: string, machine: number, kind = "an"): InputError {
  return new InputError(
    `${name} is ${kind} ELF file for ${MACHINE_NAMES[machine] ?? `CPU number ${machine}`}, ` +
      "and only 32-bit little-endian ARM programs can be run.",
    "Build it with arm-none-eabi-gcc -march=armv4t.",
  );
}

/** Throws InputError for anything but a whole 32-bit little-endian ELF file. */
export function readElf(name: string, bytes: Uint8Array): Elf {
  if (!isElf(bytes)) throw new InputError(`${name} is not an ELF file.`, "Check that it is the right file.");
  const header = new ByteReader(name, "header", bytes);
  header.position = MAGIC.length;
  const wordClass = header.uint8();
  const byteOrder = header.uint8();
  header.position = IDENTITY_BYTES;
  const type = header.uint16();
  const machine = header.uint16();
  if (byteOrder === BIG_ENDIAN)
    throw wrongMachine(name, (machine >> 8) | ((machine & 0xff) << 8), "a big-endian");
  if (wordClass === CLASS_64) throw wrongMachine(name, machine, "a 64-bit");
  if (wordClass !== CLASS_32 || byteOrder !== LITTLE_ENDIAN) throw header.damaged("is of an unknown kind");

  header.uint32(); // version
  const entry = header.uint32();
  const segmentTable = header.uint32();
  const sectionTable = header.uint32();
  const flags = header.uint32();
  header.uint16(); // the header's own size
  const segmentRows = readTable(header, "segment table", segmentTable, SEGMENT_HEADER_BYTES);
  const sectionRows = readTable(header, "section table", sectionTable, SECTION_HEADER_BYTES);
  const sections = readSections(header, sectionRows, header.uint16());

  let dynamic = false;
  const segments: ElfSegment[] = [];
  for (const row of segmentRows) {
    const segmentType = row.uint32();
    if (segmentType === SEGMENT_INTERPRETER) dynamic = true;
    if (segmentType === SEGMENT_LOAD) segments.push(readSegment(header, row));
    if (segments.length > MAX_SEGMENTS) throw row.damaged(`loads more than ${MAX_SEGMENTS} segments`);
  }
  return { name, type, machine, entry, flags, dynamic, segments, sections };
}

/** Reads a table's row size and count from the header, and returns a reader for each row. */
function readTable(header: ByteReader, part: string, start: number, leastRowBytes: number): ByteReader[] {
  const rowBytes = header.uint16();
  const count = header.uint16();
  const table = header.slice(part, start, rowBytes * count);
  if (count > 0 && rowBytes < leastRowBytes) throw table.damaged("has rows that are too short");
  return Array.from({ length: count }, () => table.take(rowBytes));
}

function readSegment(file: ByteReader, row: ByteReader): ElfSegment {
  const offset = row.uint32();
  const virtualAddress = row.uint32();
  const physicalAddress = row.uint32();
  const fileSize = row.uint32();
  const memorySize = row.uint32();
  const executable = (row.uint32() & SEGMENT_EXECUTABLE) !== 0;
  if (fileSize > memorySize || Math.max(virtualAddress, physicalAddress) + memorySize > ADDRESS_SPACE_BYTES)
    throw row.damaged("gives a segment an impossible size");
  const { bytes } = file.slice("program", offset, fileSize);
  return { physicalAddress, virtualAddress, memorySize, bytes, executable };
}

function readSections(file: ByteReader, rows: readonly ByteReader[], namesIndex: number): ElfSection[] {
  const unnamed = rows.map((row) => {
    const nameOffset = row.uint32();
    const type = row.uint32();
    const compressed = (row.uint32() & SECTION_COMPRESSED) !== 0;
    const address = row.uint32();
    const offset = row.uint32();
    const size = row.uint32();
    const link = row.uint32();
    const { bytes } = file.slice("last section", offset, type === SECTION_NO_BITS ? 0 : size);
    return { nameOffset, type, address, link, compressed, bytes };
  });
  const names = unnamed.at(namesIndex)?.bytes ?? new Uint8Array();
  return unnamed.map(({ nameOffset, ...section }) => ({ name: stringAt(names, nameOffset), ...section }));
}
