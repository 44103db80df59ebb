/** What the assemblers tell a debugger: as88 in its symbol file, lk62 inside an .abs file. */
import { z } from "zod";
import { InputError } from "../cores/kit/input-error.ts";
import { type FileFormat, isDocument, readDocument, writeDocument } from "./document.ts";
import type { Location } from "./source/diagnostics.ts";

const natural = z.int().nonnegative();

const symbolSchema = z.object({
  name: z.string(),
  /** A label is an address in the code space, and a variable one in the data space. */
  kind: z.enum(["label", "variable", "constant"]),
  value: z.int(),
  /** Of a variable, in cells. */
  size: natural.optional(),
  /** Known only to part of the program: a local label, or a symbol of one module. */
  local: z.boolean().optional(),
});

const lineSchema = z.object({
  address: natural,
  /** In cells of the code space. */
  length: natural,
  /** An index into `files`. */
  file: natural,
  /** From 1. Code from a macro belongs to the line that invoked it. */
  line: natural,
  /** An entry of code is exactly one instruction. */
  kind: z.enum(["code", "data"]),
});

export const debugDataSchema = z
  .object({ files: z.array(z.string()), symbols: z.array(symbolSchema), lines: z.array(lineSchema) })
  .refine(({ files, lines }) => lines.every(({ file }) => file < files.length), "a line names no file");

export type DebugSymbol = z.infer<typeof symbolSchema>;
export type DebugLine = z.infer<typeof lineSchema>;
/** `lines` is in address order. Once stored, `files` are relative to the file that holds the data. */
export type DebugData = z.infer<typeof debugDataSchema>;

export interface PlacedLine extends Omit<DebugLine, "file" | "line"> {
  readonly at: Pick<Location, "file" | "line">;
}

export function collectDebugData(symbols: DebugSymbol[], placed: readonly PlacedLine[]): DebugData {
  const files = [...new Set(placed.map(({ at }) => at.file))];
  const indices = new Map(files.map((file, index) => [file, index]));
  const lines = placed.map(({ address, length, at, kind }) => {
    return { address, length, file: indices.get(at.file) ?? 0, line: at.line, kind };
  });
  return { files, symbols, lines: lines.sort((a, b) => a.address - b.address) };
}

/** For tests and scripts, which know that the symbol is there. */
export function symbolValue({ symbols }: DebugData, name: string): number {
  const symbol = symbols.find((candidate) => candidate.name === name);
  if (symbol === undefined) throw new InputError(`There is no symbol called ${name}.`);
  return symbol.value;
}

const SYMBOL_FILE: FileFormat<DebugData> = {
  format: "pocketcore-symbols",
  version: 1,
  description: "a symbol file from as88",
  schema: debugDataSchema,
};

export function writeSymbolFile(debug: DebugData): string {
  return writeDocument(SYMBOL_FILE, debug);
}

export function isSymbolFile(bytes: Uint8Array): boolean {
  return isDocument(SYMBOL_FILE, bytes);
}

export function readSymbolFile(name: string, bytes: Uint8Array): DebugData {
  return readDocument(SYMBOL_FILE, name, bytes);
}
