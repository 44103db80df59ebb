import { fileURLToPath } from "node:url";
import { readSourceFile } from "../../cli/source-files.ts";
import { assemble88 } from "../../toolchain/as88/as88.ts";
import type { Program } from "../../toolchain/as88/assembler.ts";
import type { SourceFile } from "../../toolchain/source/files.ts";

/** Text, whose includes start from the project's root, or the URL of a file. */
type Source = string | URL;

function open(source: Source): string | SourceFile {
  return typeof source === "string" ? source : readSourceFile(fileURLToPath(source));
}

/** Assembles a Pokémon mini program, and throws on any error or warning. */
export function assembleMini(source: Source, defines: readonly string[] = []): Program {
  return assemble88(open(source), readSourceFile, defines);
}
