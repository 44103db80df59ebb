import { InputError } from "../../cores/kit/input-error.ts";
import type { Coverage } from "../../engine/coverage/coverage.ts";
import type { TimedResult } from "../../engine/specs/junit.ts";
import { runSpec } from "../../engine/specs/run-spec.ts";
import { readSpecs, type Spec } from "../../engine/specs/spec.ts";
import { MAX_SOURCE_BYTES } from "../../toolchain/source/limits.ts";
import { readInputFile } from "../files.ts";
import type { SpecCoverage } from "./merged-coverage.ts";
import { HashIndex, specFiles } from "./spec-files.ts";

/** Plain data, for the workers. */
export interface Settings {
  readonly name?: string;
  readonly romDirs: readonly string[];
  readonly update: boolean;
  readonly measuresCoverage: boolean;
}

export interface FileResult {
  readonly file: string;
  readonly results: readonly TimedResult[];
  readonly coverages: readonly SpecCoverage[];
  /** The paths that these results depend on. */
  readonly used: readonly string[];
}

/** Returns a function that runs the specs of one file. */
export function fileRunner({
  name = "",
  romDirs,
  update,
  measuresCoverage,
}: Settings): (file: string) => Promise<FileResult> {
  const hashes = new HashIndex(romDirs);
  return async (file) => {
    const used = new Set([file]);
    let specs: Spec[];
    try {
      specs = readSpecs(readInputFile(file, MAX_SOURCE_BYTES));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const outcome = { kind: "invalid", message: error.message, hint: error.hint } as const;
      return {
        file,
        results: [{ name: file, file, outcome, updated: [], hostSeconds: 0 }],
        coverages: [],
        used: [file],
      };
    }
    const charts = specs.some(({ chart }) => chart !== undefined)
      ? await import("../../engine/statecharts/run-chart-spec.ts")
      : undefined;
    const coverages: SpecCoverage[] = [];
    const results = specs
      .filter((spec) => spec.name.toLowerCase().includes(name.toLowerCase()))
      .map((spec) => {
        const started = performance.now();
        const onCoverage = measuresCoverage
          ? (coverage: Coverage) => coverages.push({ spec, coverage })
          : undefined;
        const run = spec.chart !== undefined && charts ? charts.runChartSpec : runSpec;
        const result = run(spec, specFiles(file, hashes, used, spec.folder), { update, onCoverage });
        return { ...result, hostSeconds: (performance.now() - started) / 1000 };
      });
    return { file, results, coverages, used: [...used] };
  };
}
