import { dirname } from "node:path";
import { readObjectFile } from "../../toolchain/as62/object-file.ts";
import { type Argument, type CommandLine, readCommandFile } from "../../toolchain/epson/command-line.ts";
import { baseName, extensionOf, outputStem, reportName } from "../../toolchain/epson/file-names.ts";
import { writeAbsoluteFile } from "../../toolchain/lk62/absolute-file.ts";
import { type Link, lk62 } from "../../toolchain/lk62/lk62.ts";
import type { Module } from "../../toolchain/lk62/model.ts";
import type { Starts } from "../../toolchain/lk62/placement.ts";
import { absoluteList, crossReference, linkMap, symbolList } from "../../toolchain/lk62/reports.ts";
import { SourceError } from "../../toolchain/source/diagnostics.ts";
import { type EpsonTool, type Job, type Output, textOf, withDefaultExtension } from "../epson-tool.ts";
import { findFile, isSameFile, pathBeside, pathFrom, readToolInput } from "../source-files.ts";

interface Report {
  readonly option: string;
  readonly extension: string;
  readonly kind: string;
  readonly title: string;
  body(link: Link, output: string): string[];
}

const REPORTS: readonly Report[] = [
  {
    option: "-l",
    extension: ".als",
    kind: "absolute list file",
    title: "Absolute list file",
    body: absoluteList,
  },
  { option: "-m", extension: ".map", kind: "map file", title: "Link map file", body: linkMap },
  { option: "-s", extension: ".sym", kind: "symbol file", title: "Symbol file", body: symbolList },
  {
    option: "-x",
    extension: ".xrf",
    kind: "cross reference file",
    title: "Cross reference file",
    body: crossReference,
  },
];

function expand({ text, at }: Argument, commandLine: CommandLine): boolean {
  if (extensionOf(text) !== ".cm") return false;
  if (at !== undefined)
    throw new SourceError(`Illegal file name ${text}: a command file cannot name another`);
  commandLine.read(readCommandFile(readToolInput(text, "command file")), (file) => expand(file, commandLine));
  return true;
}

/** An object that a command file names is sought in the current folder, then beside that file. */
function readModule({ text, at }: Argument): Module {
  const folder = at && dirname(at.file);
  const here = withDefaultExtension(text, ".o");
  const wanted = findFile(here) === undefined ? withDefaultExtension(text, ".o", folder) : here;
  const { name, bytes } = readToolInput(wanted, "object file", folder);
  const object = readObjectFile(name, bytes);
  return { name, object: { ...object, files: object.files.map((path) => pathBeside(name, path)) } };
}

function startsOf(
  kind: "code" | "bss",
  modules: readonly Module[],
  { commandLine, diagnostics }: Job,
): Starts {
  const byModule = new Map<Module, number>();
  for (const { text, address, at } of commandLine.all(`-r${kind}`)) {
    const wanted = withDefaultExtension(text, ".o");
    const module =
      modules.find(({ name }) => isSameFile(name, findFile(wanted) ?? wanted)) ??
      modules.find(({ name }) => baseName(name).toLowerCase() === baseName(wanted).toLowerCase());
    if (module !== undefined) byModule.set(module, address);
    else
      diagnostics.error(
        `Illegal file name ${text} specified with option -r${kind}: it is not being linked`,
        at,
      );
  }
  return { common: commandLine.last(`-${kind}`)?.address ?? 0, byModule };
}

function run(job: Job): Output[] {
  const { commandLine, diagnostics, stem, heading } = job;
  const modules = commandLine.files.flatMap(
    (file) => diagnostics.attempt(file.at, () => readModule(file)) ?? [],
  );
  if (diagnostics.errors > 0) return [];
  const correct = !commandLine.has("-d");
  const psets = {
    correct,
    insert: correct && !commandLine.has("-di"),
    remove: correct && !commandLine.has("-dr"),
  };
  const starts = { code: startsOf("code", modules, job), bss: startsOf("bss", modules, job) };
  const link = lk62(modules, { chip: commandLine.chip, psets, ...starts }, diagnostics);
  if (link === undefined) return [];

  const output = `${stem}.abs`;
  const files = link.program.debug.files.map((path) => pathFrom(output, path));
  const debug = commandLine.has("-g") ? { ...link.program.debug, files } : undefined;
  const reports = REPORTS.filter(({ option }) => commandLine.has(option)).map(
    ({ extension, kind, title, body }) => {
      const path = stem + extension;
      return {
        kind,
        path,
        content: textOf([heading(`${title} "${reportName(path)}"`), ...body(link, output)]),
      };
    },
  );
  return [
    { kind: "absolute object file", path: output, content: writeAbsoluteFile({ ...link.program, debug }) },
    ...reports,
  ];
}

export const TOOL: EpsonTool = {
  command: "lk62",
  title: "Linker",
  work: "Link",
  input: "object file",
  files: "<objects.o> [<commands.cm>]",
  options: {
    "-d": { help: "do not insert, remove or correct PSET" },
    "-di": { help: "do not insert PSET" },
    "-dr": { help: "do not remove PSET" },
    "-g": { help: "add debugging information" },
    ...Object.fromEntries(
      REPORTS.map(({ option, kind, extension }) => [option, { help: `write the ${kind} (${extension})` }]),
    ),
    "-o": { value: "file name", help: "name the outputs (.abs or no extension)" },
    "-code": { value: "address", help: "where relocatable code starts" },
    "-bss": { value: "address", help: "where relocatable data starts" },
    "-rcode": { value: "placement", help: "where one object's relocatable code starts" },
    "-rbss": { value: "placement", help: "where one object's relocatable data starts" },
  },
  expand,
  stem: ([first], output) => outputStem(first, output, ".abs"),
  run,
};
