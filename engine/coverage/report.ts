import { peekWord } from "../../cores/cpu/arm/memory.ts";
import type { Symbols } from "../debugger/symbols.ts";
import { findRange } from "../dump.ts";
import type { Emulator } from "../emulator.ts";
import type { Coverage } from "./coverage.ts";
import { drawHeatMaps, type HeatMap } from "./heat-map.ts";
import { listInstructions } from "./listing.ts";
import { type Routine, splitIntoRoutines } from "./routines.ts";
import { coverSources, type FindSource, type SourceCoverage } from "./sources.ts";
import { describeSubject, type Subject } from "./subject.ts";
import { listingShares, type Share, shareOf, sourceShares } from "./totals.ts";

/**
 * With source lines, those of `lines`, `functions` and `branches` are of the files that were found, or of all
 * if none was. Without, `branches` is of the disassembly.
 */
export interface CoverageTotals {
  readonly lines?: Share;
  readonly functions?: Share;
  readonly branches: Share;
  readonly instructions: Share;
  readonly opcodes: Share;
}

/** All that an export or a panel shows. It is plain data, so it can be posted from a worker. */
export interface CoverageReport {
  readonly subject: Subject;
  readonly coverage: Coverage;
  readonly totals: CoverageTotals;
  readonly heatMaps: readonly HeatMap[];
  /** The disassembly, in address order. */
  readonly routines: readonly Routine[];
  readonly sources: readonly SourceCoverage[];
}

/** The machine is only looked at, for the code that did not run. */
export function buildCoverageReport(
  emulator: Emulator,
  coverage: Coverage,
  symbols: Symbols,
  findSource: FindSource = () => undefined,
): CoverageReport {
  const listing = listInstructions(emulator.machine, coverage, symbols);
  const code = findRange(emulator.machine, emulator.machine.description.codeSpace, 0, 0).space;
  const wordAt = (address: number): number => peekWord(code, address);
  const sources = coverSources(coverage, listing, symbols, findSource, wordAt);
  const found = sources.filter((source) => source.found);
  const { instructions, branches } = listingShares(listing);
  const bySource = sources.length === 0 ? { branches } : sourceShares(found.length > 0 ? found : sources);
  return {
    subject: describeSubject(emulator),
    coverage,
    totals: { ...bySource, instructions, opcodes: shareOf(coverage.opcodes) },
    heatMaps: drawHeatMaps(emulator.machine, coverage, listing),
    routines: splitIntoRoutines(listing, symbols),
    sources,
  };
}
