import { extname } from "node:path";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { buildCoverageReport } from "../../engine/coverage/report.ts";
import { Symbols } from "../../engine/debugger/symbols.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { drawFlameGraph } from "../../engine/profile/flame-graph.ts";
import { writeProfilePage } from "../../engine/profile/page.ts";
import type { Profile } from "../../engine/profile/profile.ts";
import { ProfileRecorder } from "../../engine/profile/recorder.ts";
import { writeSpeedscope } from "../../engine/profile/speedscope.ts";
import { writeProfileText } from "../../engine/profile/text.ts";
import { sourceFinder } from "../debug-sources.ts";
import { openProgramInfo, type ProgramInfoOptions } from "../open-program-info.ts";
import type { OutputContent } from "../output-set.ts";
import { coverageOutputs, warnOfGaps } from "./coverage-outputs.ts";

export interface MeasurementOptions extends ProgramInfoOptions {
  readonly coverage?: readonly string[];
  readonly profile?: readonly string[];
  readonly sourceDir?: readonly string[];
}

const PROFILE_WRITERS: Readonly<Record<string, (profile: Profile) => string>> = {
  ".html": writeProfilePage,
  ".htm": writeProfilePage,
  ".svg": (profile) => drawFlameGraph(profile).source,
  ".txt": writeProfileText,
};

/** Starts the coverage and the profile of the ROM `name`. The result gives their files once the run has ended. */
export function startMeasuring(
  name: string,
  emulator: Emulator,
  options: MeasurementOptions,
): () => OutputContent[] {
  const { coverage = [], profile = [] } = options;
  const { program, holder } = openProgramInfo(name, emulator.rom, options);
  const symbols = new Symbols(program);
  const findSource = sourceFinder(holder, options.sourceDir);
  const finishers: (() => OutputContent[])[] = [];

  if (coverage.length > 0) {
    const recorder = new CoverageRecorder(emulator);
    emulator.watch(recorder);
    finishers.push(() => {
      const report = buildCoverageReport(emulator, recorder.coverage, symbols, findSource);
      warnOfGaps(report);
      return coverage.flatMap((path) => coverageOutputs(report, path));
    });
  }
  if (profile.length > 0) {
    const recorder = new ProfileRecorder(emulator, symbols);
    emulator.watch(recorder);
    finishers.push(() => {
      const result = recorder.profile;
      const writerFor = (path: string): typeof writeSpeedscope =>
        PROFILE_WRITERS[extname(path).toLowerCase()] ?? writeSpeedscope;
      return profile.map((path) => ({ path, content: writerFor(path)(result) }));
    });
  }
  return () => finishers.flatMap((finish) => finish());
}
