import { InputError } from "../../cores/kit/input-error.ts";
import { TRACE_ROWS } from "../../engine/compare/histories.ts";
import { parseHistoryRows, parseWhole } from "../run/arguments.ts";
import type { StartOptions } from "../run/start.ts";

const DEFAULT_HISTORY_LINES = "12";
const DEFAULT_SEED = "1";
const MAX_SEED = 2 ** 31 - 1;

export interface CompareOptions extends StartOptions {
  readonly seconds?: string;
  readonly bios?: string;
  readonly random?: boolean;
  readonly seed?: string;
  readonly symbols?: string;
  readonly historyRows?: string;
  readonly json?: boolean;

  readonly memory?: readonly string[];
  readonly ignore?: readonly string[];
  readonly slack?: string;
  readonly screenshot?: string;
  readonly record?: string;

  readonly routine?: string;
  readonly input?: readonly string[];
  readonly output?: readonly string[];
  readonly samples?: string;
  readonly maxCycles?: string;
}

const FOR_RUNS = ["memory", "ignore", "slack", "screenshot", "record"] as const;
const FOR_ROUTINES = ["input", "output", "samples", "maxCycles"] as const;

/** Refuses an option that would have no effect. */
export function checkOptions(options: CompareOptions): void {
  const forRuns = options.routine === undefined;
  const stray = (forRuns ? FOR_ROUTINES : FOR_RUNS).find((name) => options[name] !== undefined);
  if (stray !== undefined) {
    const flag = `--${stray.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
    throw new InputError(forRuns ? `${flag} needs --routine.` : `${flag} does not go with --routine.`);
  }
  if (forRuns && options.seed !== undefined && !options.random)
    throw new InputError("--seed needs --random or --routine.");
  if (options.random && options.replay !== undefined)
    throw new InputError("A replay brings its own inputs.", "Leave out --random.");
}

export function seedOf({ seed = DEFAULT_SEED }: CompareOptions): number {
  return parseWhole("--seed", seed, 0, MAX_SEED);
}

export function historyLinesOf({ historyRows = DEFAULT_HISTORY_LINES }: CompareOptions): number {
  return parseHistoryRows(historyRows, TRACE_ROWS);
}
