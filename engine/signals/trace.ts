import { InputError } from "../../cores/kit/input-error.ts";
import { suggestWord } from "../nearest-word.ts";

/** A value that a capture gives as x or z. */
export const UNKNOWN = -1;

const UNITS: readonly (readonly [string, number])[] = [
  ["s", 1],
  ["ms", 1e-3],
  ["us", 1e-6],
  ["ns", 1e-9],
  ["ps", 1e-12],
  ["fs", 1e-15],
];
export const SECONDS_PER_UNIT: ReadonlyMap<string, number> = new Map(UNITS);

/** One line's changes, in order. It has a value from the trace's start. */
export interface Changes {
  readonly times: number[];
  readonly values: number[];
}

/** What some lines did, whether on a machine of ours or in a VCD file. Times are whole steps. */
export interface Trace {
  readonly secondsPerStep: number;
  readonly start: number;
  readonly end: number;
  readonly lines: ReadonlyMap<string, Changes>;
  /** Each line's first value is what it held on arriving at `start`, so a change at that instant is an edge. */
  readonly opensWithPriorValues?: boolean;
}

/** A few lines side by side: a row for the start, and one for each time at which any of them changes. */
export interface Moments {
  readonly times: readonly number[];
  readonly rows: readonly (readonly number[])[];
}

export function formatDuration(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds >= size * 0.999999) ?? UNITS[0];
  return `${Number((seconds / size).toPrecision(7))} ${unit}`;
}

/** Of several changes at one time, the last counts. */
export function toMoments(trace: Trace, names: readonly string[]): Moments {
  const { start, lines } = trace;
  const chosen = names.map((name) => {
    const line = lines.get(name);
    if (line === undefined)
      throw new InputError(`There is no line called "${name}".`, suggestWord(name, [...lines.keys()]));
    return line;
  });
  const cursors = chosen.map(() => 0);
  const times: number[] = [];
  const rows: number[][] = [];
  if (trace.opensWithPriorValues) {
    times.push(start);
    rows.push(chosen.map((line) => line.values[0] ?? UNKNOWN));
  }
  for (let time = start; time < Number.POSITIVE_INFINITY; ) {
    const row = chosen.map((line, index) => {
      while (line.times[cursors[index]] <= time) cursors[index]++;
      return line.values[cursors[index] - 1] ?? UNKNOWN;
    });
    if (row.some((value, index) => value !== rows.at(-1)?.[index])) {
      times.push(time);
      rows.push(row);
    }
    time = Math.min(...chosen.map((line, index) => line.times[cursors[index]] ?? Number.POSITIVE_INFINITY));
  }
  return { times, rows };
}
