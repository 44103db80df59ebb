import { mkdirSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../cores/kit/input-error.ts";
import { toHtmlReport } from "../../engine/specs/html-report.ts";
import { countOutcomes, type TimedResult, toJunit } from "../../engine/specs/junit.ts";
import { BAD_INPUT, CHECK_FAILED } from "../exit-status.ts";
import { withFileErrors } from "../files.ts";
import { writeOutputFile } from "../output-file.ts";
import { print } from "../terminal.ts";
import { Changes } from "../test/changes.ts";
import { findSpecFiles, takeShard } from "../test/find-specs.ts";
import { MergedCoverage } from "../test/merged-coverage.ts";
import { runFiles } from "../test/pool.ts";
import { Reporter } from "../test/reporter.ts";

const POLL_MILLISECONDS = 300;

export interface TestOptions {
  readonly name?: string;
  readonly romDir?: readonly string[];
  readonly update?: boolean;
  readonly watch?: boolean;
  readonly jobs?: string;
  readonly shard?: string;
  readonly junit?: string;
  readonly html?: string;
  readonly coverage?: readonly string[];
  readonly output: string;
}

export async function test(paths: readonly string[], options: TestOptions): Promise<void> {
  const jobs = parseJobs(options.jobs);
  const settings = {
    name: options.name,
    romDirs: options.romDir ?? [],
    update: options.update === true,
    measuresCoverage: options.coverage !== undefined,
  };
  for (const folder of settings.romDirs) withFileErrors("read", folder, () => readdirSync(folder));
  const findFiles = (): string[] =>
    takeShard(findSpecFiles(paths.length > 0 ? paths : ["."]), options.shard ?? "1/1");
  const changes = new Changes();
  const latest = new Map<string, readonly TimedResult[]>();

  async function runRound(all: readonly string[], chosen: readonly string[]): Promise<void> {
    const reporter = new Reporter(options.output);
    const coverage = new MergedCoverage();
    await runFiles(chosen, settings, jobs, (result) => {
      changes.note(result);
      for (const each of result.coverages) coverage.add(each);
      latest.set(result.file, result.results);
      for (const each of result.results) reporter.add(each);
    });
    const results = all.flatMap((file) => latest.get(file) ?? []);
    if (results.length === 0 && options.shard === undefined) {
      throw new InputError(`No spec has "${options.name}" in its name.`, "Leave out --name to run them all.");
    }
    writeReport(options.junit, () => toJunit(results));
    writeReport(options.html, () => toHtmlReport(results));
    if (options.coverage !== undefined) coverage.write(options.coverage, settings.romDirs);
    reporter.summarise();
    const { failed, invalid } = countOutcomes(results);
    process.exitCode = invalid > 0 ? BAD_INPUT : failed > 0 ? CHECK_FAILED : 0;
    if (options.watch) print("Watching for changes. Ctrl+C stops.\n");
  }

  const files = findFiles();
  await runRound(files, files);
  while (options.watch) {
    await setTimeout(POLL_MILLISECONDS);
    const present = unlessRefused(findFiles) ?? [];
    const stale = present.filter((file) => changes.isStale(file));
    // Merged coverage is of all specs or of none.
    if (stale.length > 0) await runRound(present, settings.measuresCoverage ? present : stale);
  }
}

/** An editor may remove a spec for a moment while it saves. */
function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function parseJobs(text?: string): number {
  if (text === undefined) return availableParallelism();
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InputError(`Cannot understand --jobs ${text}.`, "Give a whole number from 1 to 999.");
}

function writeReport(path: string | undefined, make: () => string): void {
  if (path === undefined) return;
  withFileErrors("write", path, () => mkdirSync(dirname(path), { recursive: true }));
  writeOutputFile(path, make());
}
