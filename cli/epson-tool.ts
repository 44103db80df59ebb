/** What as62, lk62, hx62 and ds62 share: messages, the error file and the way outputs are written. */
import manifest from "../package.json" with { type: "json" };
import {
  type Argument,
  CommandLine,
  describeOptions,
  type OptionForms,
} from "../toolchain/epson/command-line.ts";
import { extensionOf, reportName } from "../toolchain/epson/file-names.ts";
import { Diagnostics, formatDiagnostic, SourceError } from "../toolchain/source/diagnostics.ts";
import { BAD_INPUT } from "./exit-status.ts";
import { writeOutputFile } from "./output-file.ts";
import { writeOutputSet } from "./output-set.ts";
import { findFile } from "./source-files.ts";
import { print, printError } from "./terminal.ts";

export interface Output {
  /** Such as "map file". */
  readonly kind: string;
  readonly path: string;
  readonly content: string;
}

export interface EpsonTool {
  readonly command: string;
  /** Such as "Linker". */
  readonly title: string;
  /** Begins the last line, such as "Link". */
  readonly work: string;
  /** What it reads, such as "object file". */
  readonly input: string;
  /** The file arguments, for the usage line. */
  readonly files: string;
  readonly options: OptionForms;
  /** May claim a file argument as a source of further arguments. */
  expand?(file: Argument, commandLine: CommandLine): boolean;
  /** The path of the outputs, without an extension. */
  stem(inputs: readonly string[], output: string | undefined): string;
  run(job: Job): Output[];
}

export interface Job {
  readonly commandLine: CommandLine;
  readonly diagnostics: Diagnostics;
  readonly stem: string;
  /** The first line of a report. It has no date, so that a build can be repeated exactly. */
  heading(text: string): string;
}

const COMMON_OPTIONS: OptionForms = {
  "-e": { help: "also write the messages to an error file (.err)" },
  "--chip": { value: "name", help: "the memory map: e0c6s46 or e0c6s48" },
};

export function textOf(lines: readonly string[]): string {
  return `${lines.join("\n")}\n`;
}

/** Adds `extension` to a name that lacks it, unless the name is a file as it stands. */
export function withDefaultExtension(name: string, extension: string, folder?: string): string {
  const longer = name + extension;
  if (findFile(longer, folder) !== undefined) return longer;
  return extensionOf(name) === "" && findFile(name, folder) === undefined ? longer : name;
}

/** Of several input files the last is used, as by Epson's tools. */
export function lastInput({ commandLine, diagnostics }: Job): string {
  const names = commandLine.files.map(({ text }) => text);
  const last = names[names.length - 1];
  if (names.length > 1) {
    diagnostics.warn(`Input file name extension ${extensionOf(last)} conflict: only ${last} is used`);
  }
  return last;
}

export function runEpsonTool(tool: EpsonTool, args: readonly string[]): void {
  const forms = { ...tool.options, ...COMMON_OPTIONS };
  const usage = [`Usage: pocketcore ${tool.command} [options] ${tool.files}`, ...describeOptions(forms)].join(
    "\n",
  );
  if (args.includes("--help") || args.includes("-h")) {
    print(usage);
    return;
  }
  const diagnostics = new Diagnostics();
  const commandLine = new CommandLine(forms, diagnostics);
  commandLine.read(
    args.map((text) => ({ text })),
    (file) => tool.expand?.(file, commandLine) ?? false,
  );
  diagnostics.attempt(undefined, () => commandLine.chip);
  if (commandLine.files.length === 0 && diagnostics.errors === 0)
    diagnostics.error(`No ${tool.input} specified`);
  const isMisused = diagnostics.errors > 0;

  const heading = (text: string): string => `${tool.title} 62 Ver ${manifest.version} ${text}`;
  const inputs = commandLine.files.map(({ text }) => text);
  const stem = tool.stem(inputs.length > 0 ? inputs : [tool.command], commandLine.last("-o")?.text);
  const created = isMisused ? [] : produce(tool, { commandLine, diagnostics, stem, heading });

  const notes = commandLine.parameterFiles.map(
    (name) => `Note: ${name} is ignored; --chip gives the memory map`,
  );
  const faults = diagnostics.all.map(formatDiagnostic);
  const errorFile = commandLine.has("-e") ? `${stem}.err` : undefined;
  const results = [
    ...created.map(({ kind, path }) => `Created ${kind} ${path}`),
    ...(errorFile === undefined ? [] : [`Created error log file ${errorFile}`]),
    `${tool.work} ${diagnostics.errors} error(s) ${diagnostics.warnings} warning(s)`,
  ];
  for (const note of notes) print(note);
  for (const fault of faults) printError(fault);
  if (errorFile !== undefined) {
    const title = heading(`Error log file ${reportName(errorFile)}`);
    writeOutputFile(errorFile, textOf([title, "", ...notes, ...faults, ...results]));
  }
  print(isMisused ? usage : results.join("\n"));
  if (diagnostics.errors > 0) process.exitCode = BAD_INPUT;
}

/** Writes nothing unless there was no error and every output can be written. */
function produce(tool: EpsonTool, job: Job): Output[] {
  const { diagnostics } = job;
  const written = diagnostics.attempt(undefined, () => {
    if (/(^|\/)$/.test(job.stem))
      throw new SourceError(`Illegal file name "${job.stem}" specified with option -o`);
    const outputs = tool.run(job);
    if (diagnostics.errors > 0) return [];
    writeOutputSet(outputs);
    return outputs;
  });
  return written ?? [];
}
