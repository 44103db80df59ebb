import { as62 } from "../as62/as62.ts";
import { Diagnostics, requireClean } from "../source/diagnostics.ts";
import type { ReadFile, SourceFile } from "../source/files.ts";
import { type Link, type LinkOptions, lk62 } from "./lk62.ts";

export interface BuildOptions extends LinkOptions {
  readonly defines?: readonly string[];
}

/** Assembles and links in one step, with debug data, and throws on any error or warning. */
export function build62(
  sources: readonly SourceFile[],
  readFile: ReadFile,
  options: BuildOptions = {},
): Link {
  const diagnostics = new Diagnostics();
  const modules = sources.flatMap((file) => {
    const object = as62(file, { readFile, diagnostics, debug: true, defines: options.defines })?.module;
    return object === undefined ? [] : { name: file.name, object };
  });
  return requireClean(
    diagnostics.errors === 0 ? lk62(modules, options, diagnostics) : undefined,
    diagnostics,
  );
}
