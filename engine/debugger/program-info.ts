/** What is known of a program besides its image, in one form whichever tool made it. It is plain data. */
import type { DebugData } from "../../toolchain/debug-data.ts";
import { isSymbolFile, readSymbolFile } from "../../toolchain/debug-data.ts";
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
}

/** A stretch of the code space that came from one line. A line may have several. */
export interface SourceLine {
  readonly address: number;
  readonly length: number;
  /** As the tool recorded it: absolute, or relative to the file that held the information. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly kind: "code" | "data";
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
  for (const { name: symbol, address, size, kind, global } of readSymbols(readElf(name, bytes))) {
    const mark = MARK.exec(symbol);
    if (mark !== null) marks.push({ address, content: MARKED_CONTENTS[mark[1]] });
    else {
      const ourKind = kind === "object" ? "variable" : kind;
      symbols.push({ name: symbol, kind: ourKind, value: address, size: size || undefined, local: !global });
    }
  }
  return { symbols, lines: [], marks };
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
