import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { type Contender, type Figure, measureRates, summarise } from "./measure.ts";
import type { Workload } from "./workloads.ts";

/** V8's own choices make two like threads differ by a percent or two. */
const PAIRS = 11;

export const DEBUGGER_ENTRIES = {
  "closed-debugger": "build/bench/closed-debugger.ts",
  "watched-run": "build/bench/watched-run.ts",
};

export interface DebuggerFigures {
  /** The time of a run after the debugger was used and closed, over that of a run that never opened it. */
  readonly closedOverUnopened: Figure;
  readonly history: Figure;
  readonly historyAndCoverage: Figure;
}

/** `bundles` is the folder that DEBUGGER_ENTRIES were built into. */
export function measureDebugger(
  bundles: string,
  rom: string,
  { options = [], seconds, interpretedSeconds }: Workload,
  repeats: number,
  cwd: string,
): DebuggerFigures {
  const argumentsOf = (entry: keyof typeof DEBUGGER_ENTRIES, amount: number): string[] => [
    resolve(bundles, `${entry}.js`),
    rom,
    String(amount),
    ...options,
  ];
  const ratios = Array.from({ length: PAIRS }, () =>
    Number(execFileSync(process.execPath, argumentsOf("closed-debugger", seconds), { encoding: "utf8" })),
  );
  const watcher = (name: string, ...more: string[]): Contender => ({
    name,
    amount: interpretedSeconds,
    command: (amount) => [process.execPath, ...argumentsOf("watched-run", amount), ...more],
  });
  const watchers = [watcher("history"), watcher("history and coverage", "--coverage")];
  const [history, historyAndCoverage] = measureRates(watchers, repeats, cwd);
  return { closedOverUnopened: summarise(ratios), history, historyAndCoverage };
}
