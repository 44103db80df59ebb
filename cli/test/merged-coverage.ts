import { extname } from "node:path";
import { type Coverage, mergeCoverage } from "../../engine/coverage/coverage.ts";
import { buildCoverageReport, type CoverageReport } from "../../engine/coverage/report.ts";
import { Emulator } from "../../engine/emulator.ts";
import { openProgram } from "../../engine/specs/program.ts";
import type { Spec } from "../../engine/specs/spec.ts";
import { type OutputContent, writeOutputSet } from "../output-set.ts";
import { coverageOutputs, isLcovPath, warnOfGaps } from "../run/coverage-outputs.ts";
import { HashIndex, specFiles } from "./spec-files.ts";

const HASH_DIGITS = 8;

/** The spec says how to open the ROM again, for the code that did not run. */
export interface SpecCoverage {
  readonly spec: Spec;
  readonly coverage: Coverage;
}

/** The coverage of a run, added up for each ROM. */
export class MergedCoverage {
  private readonly byRom = new Map<string, SpecCoverage>();

  add({ spec, coverage }: SpecCoverage): void {
    const key = `${coverage.machine} ${coverage.romSha1}`;
    const earlier = this.byRom.get(key)?.coverage;
    this.byRom.set(key, {
      spec,
      coverage: earlier === undefined ? coverage : mergeCoverage(earlier, coverage),
    });
  }

  write(paths: readonly string[], romDirs: readonly string[]): void {
    const hashes = new HashIndex(romDirs);
    const reports = [...this.byRom.values()].map(({ spec, coverage }) => {
      const files = specFiles(spec.file, hashes, new Set(), spec.folder);
      const { rom, options, symbols, holder } = openProgram(spec, files);
      return buildCoverageReport(new Emulator(rom, options), coverage, symbols(), files.sourceFinder(holder));
    });
    for (const report of reports) warnOfGaps(report);
    writeOutputSet(paths.flatMap((path) => outputsFor(reports, path)));
  }
}

/** One lcov file can hold several ROMs. The other forms get a file for each. */
function outputsFor(reports: readonly CoverageReport[], path: string): OutputContent[] {
  if (reports.length === 1) return coverageOutputs(reports[0], path);
  const extension = extname(path);
  const outputs = reports.map((report) => {
    const { machine, romSha1 } = report.coverage;
    const stem = path.slice(0, path.length - extension.length);
    return coverageOutputs(report, `${stem}-${machine}-${romSha1.slice(0, HASH_DIGITS)}${extension}`);
  });
  if (!isLcovPath(path)) return outputs.flat();
  return [
    { path, content: outputs.map(([lcov]) => lcov.content).join("") },
    ...outputs.flatMap(([, ...listings]) => listings),
  ];
}
