import type { SourceFile } from "../source/files.ts";
import { type PreprocessorOptions, preprocess, type SourceLine } from "../source/preprocessor.ts";
import { tokenize } from "../source/tokens.ts";
import { Assembler } from "./assembler.ts";
import { AS62 } from "./dialect.ts";
import type { ObjectModule } from "./object-file.ts";

export interface As62Options extends Omit<PreprocessorOptions, "dialect"> {
  readonly debug: boolean;
}

export interface Assembly {
  readonly module: ObjectModule;
  readonly lines: readonly SourceLine[];
}

/** Gives undefined if there was an error; `diagnostics` then holds them all. */
export function as62(file: SourceFile, options: As62Options): Assembly | undefined {
  const { diagnostics, debug } = options;
  const errorsBefore = diagnostics.errors;
  const lines = preprocess(file, { ...options, dialect: AS62 });
  if (lines === undefined) return undefined;
  if (/\.dat$/i.test(file.name)) {
    // The older assembler had no linker, and began at address 0.
    const text = "\t.org 0";
    lines.unshift({ at: { file: file.name, line: 0, text }, ...tokenize(text) });
  }
  const module = new Assembler(file.name, diagnostics).assemble(lines, debug);
  return module !== undefined && diagnostics.errors === errorsBefore ? { module, lines } : undefined;
}
