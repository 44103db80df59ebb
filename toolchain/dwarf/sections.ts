import { InputError } from "../../cores/kit/input-error.ts";
import { ByteReader, stringAt } from "../elf/byte-reader.ts";
import type { Elf } from "../elf/elf.ts";

const FIRST_VERSION = 2;
const LAST_VERSION = 5;
/** In place of a length, this announces the format with 64-bit offsets. */
const LONG_FORMAT = 0xffffffff;
/** Room for about half a million entries and as many rows; it is used up within seconds. */
const MAX_WORK = 100_000_000;
/** The work of keeping an entry, a row or a type, where reading a field is 1. */
export const OBJECT_WORK = 40;

/** What it takes to read the fields of a unit. */
export interface Encoding {
  readonly version: number;
  readonly offsetBytes: number;
}

/**
 * The debug sections of an untrusted file. Their tables point into each other, so their size bounds neither
 * time nor memory. Every loop therefore pays into one budget.
 */
export class Sections {
  private work = 0;
  private readonly readers = new Map<string, ByteReader>();
  private readonly strings = { str: new Map<number, string>(), line_str: new Map<number, string>() };

  constructor(private readonly elf: Elf) {}

  /** A new reader of `.debug_NAME`. A missing section is empty. */
  open(name: string, position = 0): ByteReader {
    const whole = this.readers.get(name) ?? this.find(name);
    const reader = whole.over(whole.bytes);
    reader.position = position;
    return reader;
  }

  string(table: "str" | "line_str", offset: number): string {
    const known = this.strings[table].get(offset);
    if (known !== undefined) return known;
    const text = stringAt(this.open(table).bytes, offset);
    this.spend(OBJECT_WORK + text.length);
    this.strings[table].set(offset, text);
    return text;
  }

  /** The text of a string that is stored in place. */
  decode(bytes: Uint8Array): string {
    this.spend(bytes.length);
    return stringAt(bytes, 0);
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > MAX_WORK) throw this.unreadable("is too large", "Build less of the program with -g.");
  }

  /** Reads the length and version with which a unit begins, and leaves `section` at the next unit. */
  takeUnit(section: ByteReader): { body: ByteReader; encoding: Encoding } {
    const first = section.uint32();
    const offsetBytes = first === LONG_FORMAT ? 8 : 4;
    const length = first === LONG_FORMAT ? section.unsigned(offsetBytes) : first;
    const start = section.position;
    section.skip(length);
    // Positions in the body stay those of the section, as references need.
    const body = section.over(section.bytes.subarray(0, section.position));
    body.position = start;
    const version = body.uint16();
    if (version < FIRST_VERSION || version > LAST_VERSION)
      throw this.unreadable(`is DWARF ${version}, not 2 to 5`, "Build it with -gdwarf-5.");
    this.spend(OBJECT_WORK);
    return { body, encoding: { version, offsetBytes } };
  }

  private find(name: string): ByteReader {
    const section = this.elf.sections.find((each) => each.name === `.debug_${name}`);
    if (section?.compressed) throw this.unreadable("is compressed", "Build it without -gz.");
    const reader = new ByteReader(
      this.elf.name,
      `.debug_${name} section`,
      section?.bytes ?? new Uint8Array(),
    );
    this.readers.set(name, reader);
    return reader;
  }

  private unreadable(problem: string, hint: string): InputError {
    return new InputError(`The debug data of ${this.elf.name} ${problem}.`, hint);
  }
}
