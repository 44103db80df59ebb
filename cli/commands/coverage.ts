import { checkOrigin, mergeCoverage } from "../../engine/coverage/coverage.ts";
import { MAX_COVERAGE_BYTES, readCoverageFile } from "../../engine/coverage/coverage-file.ts";
import { originOf } from "../../engine/coverage/recorder.ts";
import { buildCoverageReport } from "../../engine/coverage/report.ts";
import { Symbols } from "../../engine/debugger/symbols.ts";
import { Emulator } from "../../engine/emulator.ts";
import { grouped, percent } from "../../engine/reports/text.ts";
import { sourceFinder } from "../debug-sources.ts";
import { readInputFile } from "../files.ts";
import { openProgramInfo, type ProgramInfoOptions } from "../open-program-info.ts";
import { type MachineChoiceOptions, openRom } from "../open-rom.ts";
import { writeOutputSet } from "../output-set.ts";
import { coverageOutputs, warnOfGaps } from "../run/coverage-outputs.ts";
import { print } from "../terminal.ts";

const NAME_WIDTH = 13;
const PERCENT_WIDTH = 6;

export interface CoverageOptions extends MachineChoiceOptions, ProgramInfoOptions {
  readonly output?: readonly string[];
  readonly sourceDir?: readonly string[];
}

/** Merges runs, prints their totals, and writes them in any form. */
export async function coverage(
  name: string,
  runs: readonly string[],
  options: CoverageOptions,
): Promise<void> {
  const emulator = new Emulator(await openRom(name, options));
  const { program, holder } = openProgramInfo(name, emulator.rom, options);
  const merged = runs
    .map((path) => {
      const run = readCoverageFile(readInputFile(path, MAX_COVERAGE_BYTES));
      checkOrigin(path, run, name, originOf(emulator));
      return run;
    })
    .reduce(mergeCoverage);
  const report = buildCoverageReport(
    emulator,
    merged,
    new Symbols(program),
    sourceFinder(holder, options.sourceDir),
  );
  warnOfGaps(report);
  writeOutputSet((options.output ?? []).flatMap((path) => coverageOutputs(report, path)));
  for (const [kind, { covered, total }] of Object.entries(report.totals)) {
    const share = percent(covered, total).padStart(PERCENT_WIDTH);
    print(`${kind.padEnd(NAME_WIDTH)}${share}  ${grouped(covered)} of ${grouped(total)}`);
  }
}
