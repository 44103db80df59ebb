import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { type Contender, type Figure, measureRates, summarise } from "./measure.ts";
import type { Workload } from "./workloads.ts";

/** V8's own choices make two like threads differ by about 3%, which leaves about 0.6% in the median of these. */
const PAIRS = 41;
/** A watchpoint holds the CPU to the interpreter, so its run is this many times shorter. */
const STEPPED_SHORTENING = 5;

export const DEBUGGER_ENTRIES = {
  "closed-debugger": "build/bench/closed-debugger.ts",
  "watched-run": "build/bench/watched-run.ts",
};

export interface DebuggerFigures {
  /** The time of a run after the debugger was used and closed, over that of a run that never opened it. */
  readonly closedOverUnopened: Figure;
  /** Times real time. Each has all that the one before it has. */
  readonly watched: readonly { readonly name: string; readonly rate: Figure }[];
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
  const watcher = (
    name: string,
    flags: readonly string[],
    amount: number = interpretedSeconds,
  ): Contender => ({
    name,
    amount,
    command: (length) => [process.execPath, ...argumentsOf("watched-run", length), ...flags],
  });
  const watchers = [
    watcher("history", []),
    watcher("and coverage", ["--coverage"]),
    watcher("and profile", ["--coverage", "--profile"]),
    watcher(
      "and a watchpoint",
      ["--coverage", "--profile", "--watchpoint"],
      interpretedSeconds / STEPPED_SHORTENING,
    ),
  ];
  const rates = measureRates(watchers, repeats, cwd);
  return {
    closedOverUnopened: summarise(ratios),
    watched: watchers.map(({ name }, index) => ({ name, rate: rates[index] })),
  };
}
