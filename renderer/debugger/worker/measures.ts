import type { Coverage } from "../../../engine/coverage/coverage.ts";
import { writeCoverageFile } from "../../../engine/coverage/coverage-file.ts";
import { writeCoveragePage } from "../../../engine/coverage/html/page.ts";
import type { CountedInstruction } from "../../../engine/coverage/instruction-table.ts";
import { writeLcov } from "../../../engine/coverage/lcov.ts";
import { CoverageRecorder } from "../../../engine/coverage/recorder.ts";
import { buildCoverageReport, type CoverageReport } from "../../../engine/coverage/report.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { FirstPass } from "../../../engine/debugger/first-pass.ts";
import { writeProfilePage } from "../../../engine/profile/page.ts";
import type { Profile } from "../../../engine/profile/profile.ts";
import { ProfileRecorder } from "../../../engine/profile/recorder.ts";
import { writeSpeedscope } from "../../../engine/profile/speedscope.ts";
import { SHOWN_INSTRUCTIONS } from "../../../engine/profile/tables.ts";

export type CoverageFormat = "html" | "json" | "info";
export type ProfileFormat = "html" | "json";

/** Coverage and the profile, since each was last cleared. */
export class Measures {
  private covering: FirstPass<CoverageRecorder>;
  private profiling: FirstPass<ProfileRecorder>;
  private counts: Map<number, CountedInstruction> | undefined;
  private countedSeconds = -1;

  constructor(private readonly debug: Debugger) {
    this.covering = this.startCoverage();
    this.profiling = this.startProfile();
  }

  close(): void {
    this.covering.close();
    this.profiling.close();
  }

  restartCoverage(): void {
    this.covering.close();
    this.covering = this.startCoverage();
    this.counts = undefined;
  }

  restartProfile(): void {
    this.profiling.close();
    this.profiling = this.startProfile();
  }

  instructionCounts(): Map<number, CountedInstruction> {
    const { seconds, recorder } = this.covering;
    if (this.counts === undefined || this.countedSeconds !== seconds)
      this.counts = new Map(recorder.coverage.instructions.map((each) => [each.address, each]));
    this.countedSeconds = seconds;
    return this.counts;
  }

  /** The stretches of the data space that the program has written to. */
  written(): Coverage["accesses"] {
    return this.covering.recorder.coverage.accesses.filter(({ writes }) => writes > 0);
  }

  coverage(): Pick<CoverageReport, "totals" | "heatMaps"> {
    const { totals, heatMaps } = this.report();
    return { totals, heatMaps };
  }

  profile(): Profile {
    const profile = this.wholeProfile();
    return { ...profile, instructions: profile.instructions.slice(0, SHOWN_INSTRUCTIONS) };
  }

  /** `texts` holds the source files that the page has, by the names in the debug data. */
  exportCoverage(format: CoverageFormat, texts: ReadonlyMap<string, string[]>): string {
    const report = this.report(texts);
    if (format === "info") return writeLcov(report.sources);
    return format === "html" ? writeCoveragePage(report) : writeCoverageFile(report);
  }

  exportProfile(format: ProfileFormat): string {
    const profile = this.wholeProfile();
    return format === "html" ? writeProfilePage(profile) : writeSpeedscope(profile);
  }

  private report(texts?: ReadonlyMap<string, string[]>): CoverageReport {
    const { emulator, target } = this.debug;
    const { recorder, seconds } = this.covering;
    return buildCoverageReport(emulator, { ...recorder.coverage, seconds }, target.symbols, (path) =>
      texts?.has(path) ? { path, text: texts.get(path) } : undefined,
    );
  }

  /** The user may have named a function since the recorder met it. */
  private wholeProfile(): Profile {
    const { recorder, seconds } = this.profiling;
    const { profile } = recorder;
    const labels = this.debug.labels.filter(({ kind }) => kind === "label");
    const functions = profile.functions.map((each) => {
      return { ...each, name: labels.find(({ value }) => value === each.address)?.name ?? each.name };
    });
    return { ...profile, functions, seconds };
  }

  private startCoverage(): FirstPass<CoverageRecorder> {
    return new FirstPass(this.debug, new CoverageRecorder(this.debug.emulator));
  }

  private startProfile(): FirstPass<ProfileRecorder> {
    const { emulator, target } = this.debug;
    return new FirstPass(this.debug, new ProfileRecorder(emulator, target.symbols));
  }
}
