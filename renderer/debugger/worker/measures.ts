import type { StopListening } from "../../../cores/kit/listeners.ts";
import { writeCoverageFile } from "../../../engine/coverage/coverage-file.ts";
import { writeCoveragePage } from "../../../engine/coverage/html/page.ts";
import type { CountedInstruction } from "../../../engine/coverage/instruction-table.ts";
import { writeLcov } from "../../../engine/coverage/lcov.ts";
import { CoverageRecorder } from "../../../engine/coverage/recorder.ts";
import { buildCoverageReport, type CoverageReport } from "../../../engine/coverage/report.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { writeProfilePage } from "../../../engine/profile/page.ts";
import type { Profile } from "../../../engine/profile/profile.ts";
import { ProfileRecorder } from "../../../engine/profile/recorder.ts";
import { writeSpeedscope } from "../../../engine/profile/speedscope.ts";

export type CoverageFormat = "html" | "json" | "info";
export type ProfileFormat = "html" | "json";

/** Coverage and the profile, counted over the forward runs since each was last cleared. */
export class Measures {
  private covering: { readonly recorder: CoverageRecorder; readonly stop: StopListening };
  private profiling: { readonly recorder: ProfileRecorder; readonly stop: StopListening };
  private counts: Map<number, CountedInstruction> | undefined;
  private countedAt = -1;

  constructor(private readonly debug: Debugger) {
    this.covering = this.watch(new CoverageRecorder(debug.emulator));
    this.profiling = this.watch(new ProfileRecorder(debug.emulator, debug.target.symbols));
  }

  close(): void {
    this.covering.stop();
    this.profiling.stop();
  }

  restartCoverage(): void {
    this.covering.stop();
    this.covering = this.watch(new CoverageRecorder(this.debug.emulator));
    this.counts = undefined;
  }

  restartProfile(): void {
    this.profiling.stop();
    this.profiling = this.watch(new ProfileRecorder(this.debug.emulator, this.debug.target.symbols));
  }

  instructionCounts(): Map<number, CountedInstruction> {
    const { now } = this.debug.target;
    if (this.counts === undefined || this.countedAt !== now)
      this.counts = new Map(this.covering.recorder.coverage.instructions.map((each) => [each.address, each]));
    this.countedAt = now;
    return this.counts;
  }

  coverage(): Pick<CoverageReport, "totals" | "heatMaps"> {
    const { totals, heatMaps } = this.report();
    return { totals, heatMaps };
  }

  profile(): Profile {
    return { ...this.profiling.recorder.profile, instructions: [] };
  }

  /** `texts` holds the source files that the page has, by the names in the debug data. */
  exportCoverage(format: CoverageFormat, texts: ReadonlyMap<string, string[]>): string {
    const report = this.report(texts);
    if (format === "info") return writeLcov(report.sources);
    return format === "html" ? writeCoveragePage(report) : writeCoverageFile(report);
  }

  exportProfile(format: ProfileFormat): string {
    const { profile } = this.profiling.recorder;
    return format === "html" ? writeProfilePage(profile) : writeSpeedscope(profile);
  }

  private report(texts?: ReadonlyMap<string, string[]>): CoverageReport {
    const { emulator, target } = this.debug;
    return buildCoverageReport(emulator, this.covering.recorder.coverage, target.symbols, (path) =>
      texts?.has(path) ? { path, text: texts.get(path) } : undefined,
    );
  }

  private watch<Recorder extends CoverageRecorder | ProfileRecorder>(
    recorder: Recorder,
  ): { recorder: Recorder; stop: StopListening } {
    return { recorder, stop: this.debug.emulator.watch(recorder) };
  }
}
