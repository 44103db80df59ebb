import { fileURLToPath } from "node:url";
import { readSourceFile } from "../../cli/source-files.ts";
import { assemble88 } from "../../toolchain/as88/as88.ts";
import type { Program } from "../../toolchain/as88/assembler.ts";
import { imageOfProgram } from "../../toolchain/images/absolute.ts";
import { toBigEndian } from "../../toolchain/images/image.ts";
import { type BuildOptions, build62 } from "../../toolchain/lk62/build.ts";
import { type SourceFile, sourceFromText } from "../../toolchain/source/files.ts";

/** Text, whose includes start from the project's root, or the URL of a file. */
type Source = string | URL;

function open(source: Source): SourceFile {
  return typeof source === "string" ? sourceFromText(source) : readSourceFile(fileURLToPath(source));
}

/** Assembles a Pokémon mini program, and throws on any error or warning. */
export function assembleMini(source: Source, defines: readonly string[] = []): Program {
  return assemble88(open(source), readSourceFile, defines);
}

/** Assembles and links a 4-bit program into 16-bit words, and throws on any error or warning. */
export function assemblePet(sources: Source | readonly Source[], options?: BuildOptions): Program {
  const { program } = build62([sources].flat().map(open), readSourceFile, options);
  return { image: toBigEndian(imageOfProgram(program).words), debug: program.debug };
}
