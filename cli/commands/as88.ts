import { InputError } from "../../cores/kit/input-error.ts";
import { as88 as assemble } from "../../toolchain/as88/as88.ts";
import { writeSymbolFile } from "../../toolchain/debug-data.ts";
import { withoutExtension } from "../../toolchain/epson/file-names.ts";
import { Diagnostics, formatDiagnostic } from "../../toolchain/source/diagnostics.ts";
import { BAD_INPUT } from "../exit-status.ts";
import { writeOutputSet } from "../output-set.ts";
import { isSameFile, pathFrom, readSourceFile } from "../source-files.ts";
import { print, printError } from "../terminal.ts";

export interface As88Options {
  readonly output?: string;
  readonly define?: readonly string[];
}

export function as88(source: string, options: As88Options): void {
  const file = readSourceFile(source);
  const imagePath = options.output ?? `${withoutExtension(file.name)}.min`;
  const symbolPath = `${withoutExtension(imagePath)}.sym`;
  if (imagePath === symbolPath || [imagePath, symbolPath].some((path) => isSameFile(path, file.name))) {
    throw new InputError(
      `Writing ${imagePath} would replace the source or its symbols.`,
      "Name another with -o.",
    );
  }
  const diagnostics = new Diagnostics();
  const program = assemble(file, { readFile: readSourceFile, diagnostics, defines: options.define });
  for (const diagnostic of diagnostics.all) printError(formatDiagnostic(diagnostic));
  if (program === undefined) {
    process.exitCode = BAD_INPUT;
    return;
  }
  const { image, debug } = program;
  const files = debug.files.map((path) => pathFrom(symbolPath, path));
  writeOutputSet([
    { path: imagePath, content: image },
    { path: symbolPath, content: writeSymbolFile({ ...debug, files }) },
  ]);
  print(`Created ${imagePath} (${image.length} bytes) and ${symbolPath}`);
}
