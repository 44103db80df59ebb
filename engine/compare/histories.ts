import type { History } from "../debugger/history/history.ts";
import { HistoryView } from "../debugger/history/view.ts";
import type { Target } from "../debugger/target.ts";
import { both, type Pair } from "./pair.ts";

/** Enough to reach back past a loop that waits for the next refresh. */
export const TRACE_ROWS = 100_000;
const PARTING_ROWS_BEFORE = 2;
const PARTING_ROWS_AFTER = 3;

export interface Trace {
  readonly history: History;
  readonly target: Target;
}

function linesOf(view: HistoryView, count: number): string[] {
  const shown = Math.min(count, view.length);
  return view.items(view.length - shown, shown).map((item) => view.format(item));
}

/** The last lines of a history, with its loops folded. */
export function latestLines({ history, target }: Trace, count: number): string[] {
  return linesOf(new HistoryView(history, target, { foldLoops: true }), count);
}

/** The lines around the first step in which the histories differ, if they begin alike. */
export function partingLines(traces: Pair<Trace>): Pair<string[]> | undefined {
  const [old, current] = both(traces, ({ history }) => history);
  if (old.end === 0 || current.end === 0) return undefined;
  const from = Math.max(old.tickOf(old.first), current.tickOf(current.first));
  const starts = both([old, current], (history) => history.rowAt(from));
  const length = Math.min(old.end - starts[0], current.end - starts[1]);
  const alike = (step: number): boolean =>
    JSON.stringify(old.read(starts[0] + step)) === JSON.stringify(current.read(starts[1] + step));
  let step = 0;
  while (step < length && alike(step)) step++;
  if (step === 0 || step === length) return undefined;
  return both(traces, ({ history, target }, side) => {
    const row = starts[side] + step;
    const rows = { first: row - PARTING_ROWS_BEFORE, end: row + 1 + PARTING_ROWS_AFTER };
    const view = new HistoryView(history, target, rows);
    return linesOf(view, view.length);
  });
}
