import { Diagnostics, requireClean } from "../source/diagnostics.ts";
import { filesInMemory, type ReadFile, type SourceFile, sourceFromText } from "../source/files.ts";
import { type PreprocessorOptions, preprocess } from "../source/preprocessor.ts";
import { Assembler, type Program } from "./assembler.ts";
import { AS88 } from "./dialect.ts";

/** Gives undefined if there was an error; `diagnostics` then holds them all. */
export function as88(file: SourceFile, options: Omit<PreprocessorOptions, "dialect">): Program | undefined {
  const { readFile, diagnostics } = options;
  const lines = preprocess(file, { ...options, dialect: AS88 });
  const program = lines && new Assembler(readFile, diagnostics).assemble(lines);
  if (diagnostics.errors === 0 && program?.image.length === 0) {
    diagnostics.error(`${file.name} holds no code or data`);
  }
  return diagnostics.errors === 0 ? program : undefined;
}

/** Assembles text or a file, and throws on any error or warning. */
export function assemble88(
  source: string | SourceFile,
  readFile: ReadFile = filesInMemory({}),
  defines: readonly string[] = [],
): Program {
  const file = typeof source === "string" ? sourceFromText(source) : source;
  const diagnostics = new Diagnostics();
  return requireClean(as88(file, { readFile, diagnostics, defines }), diagnostics);
}
