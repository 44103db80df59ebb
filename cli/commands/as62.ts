import { as62 } from "../../toolchain/as62/as62.ts";
import { relocatableList } from "../../toolchain/as62/list-file.ts";
import { writeObjectFile } from "../../toolchain/as62/object-file.ts";
import { formatPreprocessed } from "../../toolchain/as62/preprocessed-file.ts";
import { outputStem, reportName } from "../../toolchain/epson/file-names.ts";
import { SourceError } from "../../toolchain/source/diagnostics.ts";
import { type EpsonTool, type Job, type Output, textOf, withDefaultExtension } from "../epson-tool.ts";
import { isSameFile, pathFrom, readSourceFile } from "../source-files.ts";

function run({ commandLine, diagnostics, stem, heading }: Job): Output[] {
  if (commandLine.files.length > 1) throw new SourceError("Only one source file can be assembled at a time");
  const file = readSourceFile(withDefaultExtension(commandLine.files[0].text, ".s"));
  const debug = commandLine.has("-g");
  const defines = commandLine.all("-d").map(({ text }) => text);
  const assembly = as62(file, { readFile: readSourceFile, diagnostics, debug, defines });
  if (assembly === undefined) return [];

  const { module, lines } = assembly;
  const [preprocessed, object, list] = [".ms", ".o", ".lst"].map((extension) => stem + extension);
  const files = module.files.map((path) => pathFrom(object, path));
  const outputs: Output[] = [
    { kind: "preprocessed source file", path: preprocessed, content: formatPreprocessed(lines, debug) },
    { kind: "relocatable object file", path: object, content: writeObjectFile({ ...module, files }) },
  ];
  if (commandLine.has("-l")) {
    const content = textOf([
      heading(`Relocatable List File ${reportName(list)}`),
      "",
      ...relocatableList(module),
    ]);
    outputs.push({ kind: "relocatable list file", path: list, content });
  }
  // An .ms file is a source too, and must not be replaced by its own preprocessed form.
  return outputs.filter(({ path }) => !isSameFile(path, file.name));
}

export const TOOL: EpsonTool = {
  command: "as62",
  title: "Assembler",
  work: "Assembly",
  input: "source file",
  files: "<source.s, .dat or .ms>",
  options: {
    "-d": { value: "name", help: "define a name, as #define does; repeatable" },
    "-g": { help: "add debugging information" },
    "-l": { help: "write a relocatable list file (.lst)" },
    "-o": { value: "file name", help: "name the outputs (.o or no extension)" },
  },
  stem: ([input], output) => outputStem(input, output, ".o"),
  run,
};
