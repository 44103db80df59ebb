import { ByteReader, stringAt } from "./byte-reader.ts";
import { type Elf, MACHINE_ARM } from "./elf.ts";

const SECTION_SYMBOLS = 2;
const SYMBOL_BYTES = 16;
const UNDEFINED_SECTION = 0;
const BINDING_LOCAL = 0;
/** By symbol type. The types that follow these name sections and files. */
const KINDS = ["label", "object", "function"] as const;
/** Symbols may share one long name, so the table's size does not bound the size of their names. */
const MAX_NAME_CHARACTERS = 0x2000000;

export interface ElfSymbol {
  readonly name: string;
  /** Without the low bit that marks a Thumb function. */
  readonly address: number;
  readonly size: number;
  readonly kind: (typeof KINDS)[number];
  readonly global: boolean;
  readonly thumb: boolean;
}

/** The defined symbols, in file order. ARM's `$a`, `$t` and `$d` marks of code and data are among them. */
export function readSymbols(elf: Elf): ElfSymbol[] {
  const section = elf.sections.find(({ type }) => type === SECTION_SYMBOLS);
  if (section === undefined) return [];
  const table = new ByteReader(elf.name, "symbol table", section.bytes);
  const names = elf.sections.at(section.link)?.bytes;
  if (names === undefined) throw table.damaged("has no names");

  const symbols: ElfSymbol[] = [];
  let nameCharacters = 0;
  while (!table.atEnd) {
    const row = table.take(SYMBOL_BYTES);
    const name = stringAt(names, row.uint32());
    const value = row.uint32();
    const size = row.uint32();
    const info = row.uint8();
    row.uint8(); // visibility
    const kind = KINDS.at(info & 0xf);
    nameCharacters += name.length;
    if (nameCharacters > MAX_NAME_CHARACTERS) throw table.damaged("has names that are too long");
    if (row.uint16() === UNDEFINED_SECTION || kind === undefined || name === "") continue;
    const thumb = elf.machine === MACHINE_ARM && kind === "function" && value % 2 === 1;
    const address = thumb ? value - 1 : value;
    symbols.push({ name, address, size, kind, global: info >> 4 !== BINDING_LOCAL, thumb });
  }
  return symbols;
}
