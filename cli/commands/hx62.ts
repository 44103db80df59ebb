import { outputStem, withoutPairEnding } from "../../toolchain/epson/file-names.ts";
import { writeHexPair } from "../../toolchain/images/hex-pair.ts";
import { readAbsoluteFile } from "../../toolchain/lk62/absolute-file.ts";
import { checkFitsChip, romWordsOf } from "../../toolchain/lk62/memory-map.ts";
import { type EpsonTool, type Job, lastInput, type Output, withDefaultExtension } from "../epson-tool.ts";
import { readToolInput } from "../source-files.ts";

function run(job: Job): Output[] {
  const { commandLine, stem } = job;
  const { name, bytes } = readToolInput(withDefaultExtension(lastInput(job), ".abs"), "absolute object file");
  const program = readAbsoluteFile(name, bytes);
  const chip = commandLine.chip ?? program.chip;
  checkFitsChip(name, program.words, chip);

  const used = new Map(
    program.words.flatMap((word, address) => (word === undefined ? [] : [[address, word]])),
  );
  const isMotorola = commandLine.has("-m");
  const length = commandLine.has("-b") ? 0 : romWordsOf(chip);
  const { high, low } = writeHexPair(used, isMotorola ? "motorola" : "intel", length);
  return [
    { kind: "hex file", path: stem + (isMotorola ? ".hsa" : "h.hex"), content: high },
    { kind: "hex file", path: stem + (isMotorola ? ".lsa" : "l.hex"), content: low },
  ];
}

export const TOOL: EpsonTool = {
  command: "hx62",
  title: "Hex converter",
  work: "Hex conversion",
  input: "absolute object file",
  files: "<program.abs>",
  options: {
    "-b": { help: "do not fill unused addresses with 0xff" },
    "-m": { help: "write Motorola S-records (.hsa and .lsa)" },
    "-o": { value: "file name", help: "name the outputs (h.hex, l.hex, .hsa, .lsa or no extension)" },
  },
  stem: (inputs, output) =>
    outputStem(inputs[inputs.length - 1], output && withoutPairEnding(output), ".hex"),
  run,
};
