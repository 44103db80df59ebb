import { ds62 } from "../../toolchain/ds62/ds62.ts";
import { extensionOf, outputStem, reportName, withoutPairEnding } from "../../toolchain/epson/file-names.ts";
import { readImage } from "../../toolchain/images/read-image.ts";
import {
  checkFitsChip,
  DEFAULT_CHIP,
  LARGEST_CHIP,
  lastUsedAddress,
  romWordsOf,
} from "../../toolchain/lk62/memory-map.ts";
import { SourceError } from "../../toolchain/source/diagnostics.ts";
import { type EpsonTool, type Job, lastInput, type Output, textOf } from "../epson-tool.ts";
import { isSameFile, readToolInput } from "../source-files.ts";

function run(job: Job): Output[] {
  const { commandLine, stem, heading } = job;
  const file = readToolInput(lastInput(job), "file");
  const path = `${stem}.ms`;
  if (isSameFile(path, file.name)) throw new SourceError(`Output file name conflict: ${path} is the input`);
  const { words, used } = readImage(file);
  const shifted = [
    ...new Array<undefined>(commandLine.last("-s")?.address ?? 0).fill(undefined),
    ...Array.from(words, (word, address) => (used?.[address] === 0 ? undefined : word)),
  ];
  checkFitsChip(
    commandLine.has("-s") ? `${file.name}, moved by -s,` : file.name,
    shifted,
    commandLine.chip ?? LARGEST_CHIP,
  );

  const isLarge = lastUsedAddress(shifted) >= romWordsOf(DEFAULT_CHIP);
  let source = textOf(ds62(shifted));
  if (commandLine.has("-cu")) source = source.toUpperCase();
  else if (commandLine.has("-cl")) source = source.toLowerCase();
  const comments = textOf([
    `;${heading(`Assembly source file ${reportName(path)}`)}`,
    `;To get the same words again, link with -d${isLarge ? ` --chip ${LARGEST_CHIP}` : ""}`,
  ]);
  return [{ kind: "preprocessed source file", path, content: comments + source }];
}

/** testh.hex and test.lsa both become test. */
function stemOf(inputs: readonly string[], output: string | undefined): string {
  const input = inputs[inputs.length - 1];
  const shortened = withoutPairEnding(input);
  return outputStem(shortened === input ? input : shortened + extensionOf(input), output, ".ms");
}

export const TOOL: EpsonTool = {
  command: "ds62",
  title: "Disassembler",
  work: "Disassembly",
  input: "input file",
  files: "<program.abs, either file of a HEX pair, or another image>",
  options: {
    "-cl": { help: "write all in lower case" },
    "-cu": { help: "write all in upper case" },
    "-o": { value: "file name", help: "name the output (.ms or no extension)" },
    "-s": { value: "offset", help: "add this to every address" },
  },
  stem: stemOf,
  run,
};
