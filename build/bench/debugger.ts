import { type Contender, type Figure, measureRates, summarise, timeCommand } from "./measure.ts";
import type { Workload } from "./workloads.ts";

/** A difference of a percent or two needs many short runs to show through the host's own wandering. */
const PAIRS = 21;

export interface DebuggerFigures {
  /** The time of a run after the debugger was used and closed, over that of a run that never opened it. */
  readonly closedOverUnopened: Figure;
  readonly history: Figure;
  readonly historyAndCoverage: Figure;
}

/** `entry` is the bundle of watched-run.ts. */
export function measureDebugger(
  entry: string,
  rom: string,
  { options = [], seconds, interpretedSeconds }: Workload,
  repeats: number,
  cwd: string,
): DebuggerFigures {
  const command = (mode: string, amount: number): string[] => [
    process.execPath,
    entry,
    mode,
    rom,
    String(amount),
    ...options,
  ];
  const ratios = Array.from({ length: PAIRS }, () => {
    const [closed, unopened] = ["closed again", "never opened"].map((mode) =>
      timeCommand(command(mode, seconds), cwd),
    );
    return closed / unopened;
  });
  const watchers = ["history", "history and coverage"].map(
    (name): Contender => ({ name, amount: interpretedSeconds, command: (amount) => command(name, amount) }),
  );
  const [history, historyAndCoverage] = measureRates(watchers, repeats, cwd);
  return { closedOverUnopened: summarise(ratios), history, historyAndCoverage };
}
