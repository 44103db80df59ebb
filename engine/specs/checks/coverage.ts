import { InputError } from "../../../cores/kit/input-error.ts";
import { CoverageRecorder } from "../../coverage/recorder.ts";
import { buildCoverageReport, type CoverageTotals } from "../../coverage/report.ts";
import { percent } from "../../reports/text.ts";
import type { Wanted } from "../schema.ts";
import type { Judge, SpecRun } from "../spec-run.ts";

/** Each look builds a whole report. */
const INTERVAL_SECONDS = 0.25;

export class RunCoverage extends CoverageRecorder {
  constructor({ emulator }: SpecRun) {
    super(emulator);
    emulator.watch(this);
  }
}

export function judgeCoverage(run: SpecRun, wanted: Wanted<"coverage">): Judge {
  const recorder = run.share(RunCoverage);
  return {
    interval: INTERVAL_SECONDS,
    check() {
      const { emulator, program, files } = run;
      const { totals } = buildCoverageReport(
        emulator,
        recorder.coverage,
        program.symbols(),
        files.sourceFinder(program.holder),
      );
      for (const [kind, least] of Object.entries(wanted)) {
        const share = totals[kind as keyof CoverageTotals];
        if (share === undefined)
          throw new InputError(
            `The ROM has no debug data, so it has no ${kind}.`,
            "Ask for instructions or branches.",
          );
        const { covered, total } = share;
        if (100 * covered >= least * total) continue;
        return {
          expected: `at least ${least}% of ${kind} to be covered`,
          found: `${percent(covered, total)}, ${covered} of ${total}`,
        };
      }
      return undefined;
    },
  };
}
