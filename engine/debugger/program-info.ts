/** What is known of a program besides its image, in one form whichever tool made it. It is plain data. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { DebugData } from "../../toolchain/debug-data.ts";
import { isSymbolFile, readSymbolFile } from "../../toolchain/debug-data.ts";
import { type Dwarf, readDwarf, type SourcePosition } from "../../toolchain/dwarf/dwarf.ts";
import type { CType, Enumerator } from "../../toolchain/dwarf/types.ts";
import { isElf, readElf } from "../../toolchain/elf/elf.ts";
import { readSymbols } from "../../toolchain/elf/symbols.ts";
import { isAbsoluteFile, readAbsoluteFile } from "../../toolchain/lk62/absolute-file.ts";
import type { InputFile } from "../family.ts";

export interface ProgramSymbol {
  readonly name: string;
  /** A function or a label is in the code space, and a variable in the data space. */
  readonly kind: "function" | "label" | "variable" | "constant";
  readonly value: number;
  /** In cells, where the tool recorded it. */
  readonly size?: number;
  readonly local?: boolean;
  /** Of a C function: where it is declared, and the first address past its prologue. */
  readonly declared?: { readonly file: string; readonly line: number };
  readonly bodyAddress?: number;
  /** Of a C variable: an index into `ProgramInfo.types`. */
  readonly type?: number;
}

/** A stretch of the code space that came from one line. A line may have several. */
export interface SourceLine {
  readonly address: number;
  /** 0 for a line that has no code of its own, and begins where another does. */
  readonly length: number;
  /** As the tool recorded it: absolute, or relative to the file that held the information. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly kind: "code" | "data";
  /** False for a piece that an optimiser moved away from its statement. */
  readonly isStatement?: boolean;
}

/** What lies from an address up to the next mark, as ARM's tools record it. */
export interface ContentMark {
  readonly address: number;
  readonly content: "arm" | "thumb" | "data";
}

export interface ProgramInfo {
  readonly symbols: readonly ProgramSymbol[];
  readonly lines: readonly SourceLine[];
  readonly marks: readonly ContentMark[];
  /** For `readValue` in toolchain/dwarf/values.ts. */
  readonly types?: readonly CType[];
  readonly enumerators?: readonly Enumerator[];
  /** Why an ELF's lines and types could not be read. Its symbols are still there. */
  readonly problem?: string;
}

export const NO_PROGRAM_INFO: ProgramInfo = { symbols: [], lines: [], marks: [] };

const MARK = /^\$([atd])(\.|$)/;
const MARKED_CONTENTS: Readonly<Record<string, ContentMark["content"]>> = { a: "arm", t: "thumb", d: "data" };

export function fromDebugData({ files, symbols, lines }: DebugData): ProgramInfo {
  return { symbols, lines: lines.map((line) => ({ ...line, file: files[line.file] })), marks: [] };
}

function fromElf({ name, bytes }: InputFile): ProgramInfo {
  const symbols: ProgramSymbol[] = [];
  const marks: ContentMark[] = [];
  const elf = readElf(name, bytes);
  for (const { name: symbol, address, size, kind, global } of readSymbols(elf)) {
    const mark = MARK.exec(symbol);
    if (mark !== null) marks.push({ address, content: MARKED_CONTENTS[mark[1]] });
    else {
      const ourKind = kind === "object" ? "variable" : kind;
      symbols.push({ name: symbol, kind: ourKind, value: address, size: size || undefined, local: !global });
    }
  }
  try {
    const dwarf = readDwarf(elf);
    const { types, enumerators } = dwarf;
    return { symbols: withDwarf(symbols, dwarf), lines: linesOf(dwarf), marks, types, enumerators };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { symbols, lines: [], marks, problem: `${error.message} ${error.hint}` };
  }
}

function withDwarf(symbols: readonly ProgramSymbol[], dwarf: Dwarf): ProgramSymbol[] {
  const functions = new Map(dwarf.functions.map((each) => [each.address, each]));
  const variables = new Map(dwarf.variables.map((each) => [each.address, each]));
  return symbols.map((symbol) => {
    const variable = symbol.kind === "variable" ? variables.get(symbol.value) : undefined;
    // The symbol table calls a function's static variable `name.0`.
    if (variable !== undefined)
      return {
        ...symbol,
        name: variable.scope === undefined ? symbol.name : variable.name,
        type: variable.type,
      };
    const defined = symbol.kind === "function" ? functions.get(symbol.value) : undefined;
    if (defined === undefined) return symbol;
    const { position, bodyAddress } = defined;
    return {
      ...symbol,
      bodyAddress,
      declared: position && { ...position, file: dwarf.files[position.file] },
    };
  });
}

/** A function's heading and a label have no code, but they are reached. */
function linesOf({ files, functions, labels, lines }: Dwarf): SourceLine[] {
  const place = (address: number, { file, line }: SourcePosition): SourceLine => {
    return { address, length: 0, file: files[file], line, kind: "code" };
  };
  return [
    ...functions.flatMap(({ address, position }) => (position ? [place(address, position)] : [])),
    ...labels.map((label) => place(label.address, label)),
    ...lines.map((row) => ({ ...place(row.address, row), length: row.length, isStatement: row.isStatement })),
  ];
}

/** Reads an ELF, an .abs file from lk62 or a .sym file from as88. */
export function readProgramInfo(file: InputFile): ProgramInfo {
  if (isElf(file.bytes)) return fromElf(file);
  if (!isAbsoluteFile(file.bytes)) return fromDebugData(readSymbolFile(file.name, file.bytes));
  const { debug } = readAbsoluteFile(file.name, file.bytes);
  return debug === undefined ? NO_PROGRAM_INFO : fromDebugData(debug);
}

/** What a ROM's file holds itself, or else what the symbol file of the same name beside it does. */
export function findProgramInfo(rom: InputFile): ProgramInfo {
  if (isElf(rom.bytes) || isAbsoluteFile(rom.bytes)) return readProgramInfo(rom);
  const name = `${rom.name.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "")}.sym`;
  const bytes = rom.readSibling?.(name);
  // Other assemblers leave .sym files too.
  return bytes !== undefined && isSymbolFile(bytes) ? readProgramInfo({ name, bytes }) : NO_PROGRAM_INFO;
}
