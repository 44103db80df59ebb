import { mkdirSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { styleText } from "node:util";
import { countOutcomes, type TimedResult } from "../../engine/specs/junit.ts";
import { describeOutcome, type Failure, SHRUNK_SPEC } from "../../engine/specs/outcome.ts";
import { withFileErrors } from "../files.ts";
import { writeOutputFile } from "../output-file.ts";
import { print, printable, printError } from "../terminal.ts";

const MARKS = {
  passed: ["green", "pass"],
  failed: ["red", "FAIL"],
  invalid: ["red", "ERROR"],
  skipped: ["yellow", "skip"],
} as const;
const LONGEST_FOLDER_NAME = 80;

/** Prints results as they come, and leaves the files of each failure in a folder of its own. */
export class Reporter {
  readonly results: TimedResult[] = [];
  private readonly folders = new Set<string>();

  constructor(private readonly output: string) {}

  add(result: TimedResult): void {
    const { name, file, outcome, updated } = result;
    const [colour, mark] = MARKS[outcome.kind];
    const coloured = process.stdout.isTTY && !process.env.NO_COLOR ? styleText(colour, mark) : mark;
    const title = name === file ? name : `${name} (${file})`;
    process.stdout.write(`${coloured}  ${printable(title.replaceAll("\n", " "))}\n`);
    const lines = describeOutcome(result);
    if (outcome.kind === "invalid") for (const line of lines) printError(line);
    else for (const line of [...lines, ...updated.map((path) => `updated ${path}`)]) print(`      ${line}`);
    if (outcome.kind === "failed" && Object.keys(outcome.attachments).length > 0)
      this.keepFiles(result, outcome);
    this.results.push(result);
  }

  summarise(): void {
    const { passed, failed, invalid, skipped } = countOutcomes(this.results);
    print(`\n${passed} passed, ${failed + invalid} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
  }

  private keepFiles(result: TimedResult, { attachments, debugArguments }: Failure): void {
    const words = result.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["spec"];
    const base = join(this.output, words.join("-").slice(0, LONGEST_FOLDER_NAME));
    let folder = base;
    for (let copy = 2; this.folders.has(folder); copy++) folder = `${base}-${copy}`;
    this.folders.add(folder);
    withFileErrors("write", folder, () => mkdirSync(folder, { recursive: true }));
    for (const [file, content] of Object.entries(attachments))
      writeOutputFile(join(folder, file), file === SHRUNK_SPEC ? wayBack(folder, result) + content : content);
    print(
      `      files:    ${Object.keys(attachments)
        .map((file) => join(folder, file))
        .join("\n                ")}`,
    );
    if (debugArguments !== undefined) {
      const words = [...debugArguments, "--load-state", "state.png"];
      const paths = words.map((word) => (Object.hasOwn(attachments, word) ? join(folder, word) : word));
      print(`      debug it: pocketcore debug ${paths.map(forShell).join(" ")}`);
    }
    if (SHRUNK_SPEC in attachments) print(`      run it:   pocketcore test ${join(folder, SHRUNK_SPEC)}`);
  }
}

/** The first line of a spec in `from` that uses the paths of another. */
function wayBack(from: string, { file, folder = "." }: TimedResult): string {
  const way = relative(from, resolve(dirname(file), folder)).replaceAll(sep, "/");
  return `folder: ${JSON.stringify(way || ".")}\n`;
}

/** The line may be pasted, and a file's name may hold anything. */
function forShell(word: string): string {
  if (/^[\w./:-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
