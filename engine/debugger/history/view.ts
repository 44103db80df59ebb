import { InputError } from "../../../cores/kit/input-error.ts";
import { type AddressRange, inRanges, overlaps } from "../../../cores/kit/ranges.ts";
import { Access, accessLength } from "../../../cores/kit/step.ts";
import type { Target } from "../target.ts";
import type { History } from "./history.ts";
import { formatRow, type HistoryRow, RowReader } from "./rows.ts";

/** A row must meet all that is given. */
export interface RowFilter {
  /** Row numbers; `end` is not included. */
  readonly first?: number;
  readonly end?: number;
  /** Of the code space. */
  readonly ranges?: readonly AddressRange[];
  readonly function?: string;
  /** Part of the disassembly or of the symbol, in any case. */
  readonly text?: string;
  /** Of the data space. */
  readonly reads?: AddressRange;
  readonly writes?: AddressRange;
  readonly interruptsOnly?: boolean;
}

export interface ViewOptions extends RowFilter {
  readonly foldLoops?: boolean;
}

/** Stands for the rounds of a loop between its first and its last, which are shown. */
export interface FoldedRows {
  readonly kind: "fold";
  /** The first row that it hides, and the one after the last. */
  readonly row: number;
  readonly end: number;
  readonly rounds: number;
  readonly rowsPerRound: number;
}

export type ViewItem = HistoryRow | FoldedRows;
export type ExportFormat = "text" | "jsonl";

const LONGEST_LOOP = 256;
const FEWEST_ROUNDS = 4;
const EXPORT_CHUNK_ITEMS = 4096;

function functionRange({ symbols }: Target, name: string): AddressRange {
  const symbol = symbols.find(name);
  if (symbol?.kind !== "function" && symbol?.kind !== "label")
    throw new InputError(`There is no function called ${name}.`);
  return { start: symbol.value, length: symbols.endOf(symbol) - symbol.value };
}

function compileFilter(reader: RowReader, filter: RowFilter): (row: number) => boolean {
  const { history, target } = reader;
  const tests: ((row: number) => boolean)[] = [];
  const within = (ranges: readonly AddressRange[]): void => {
    tests.push((row) => inRanges(ranges, history.addressOf(row)));
  };
  const touching = (range: AddressRange, direction: number): void => {
    const touches = (row: number): boolean =>
      history.read(row).accesses.some(({ address, kind, value }) => {
        return (kind & Access.Write) === direction && overlaps(range, address, accessLength(kind, value));
      });
    tests.push((row) => history.accessCountOf(row) > 0 && touches(row));
  };
  const { first = 0, end = Number.POSITIVE_INFINITY } = filter;
  if (filter.ranges !== undefined) within(filter.ranges);
  if (filter.function !== undefined) within([functionRange(target, filter.function)]);
  if (filter.interruptsOnly) tests.push((row) => history.lengthOf(row) === 0);
  if (filter.reads !== undefined) touching(filter.reads, 0);
  if (filter.writes !== undefined) touching(filter.writes, Access.Write);
  const wanted = filter.text?.toLowerCase();
  if (wanted) {
    tests.push((row) => {
      const { place, text } = reader.describe(row);
      return `${place.symbol ?? ""} ${text}`.toLowerCase().includes(wanted);
    });
  }
  return (row) => row >= first && row < end && tests.every((test) => test(row));
}

/** Finds the shortest round that repeats often enough from `start`. */
function loopAt(keys: Float64Array, start: number): { period: number; rounds: number } | undefined {
  for (let period = 1; period <= LONGEST_LOOP && start + FEWEST_ROUNDS * period <= keys.length; period++) {
    let end = start + period;
    while (end < keys.length && keys[end] === keys[end - period]) end++;
    const rounds = Math.floor((end - start) / period);
    if (rounds >= FEWEST_ROUNDS) return { period, rounds };
  }
  return undefined;
}

/** The history as a list to scroll through, filtered and folded. It holds until the machine runs again. */
export class HistoryView {
  private readonly reader: RowReader;
  /** The row of each item, or the first that it hides. */
  private rows: number[] = [];
  /** By item. */
  private readonly folds = new Map<number, FoldedRows>();

  constructor(history: History, target: Target, options: ViewOptions = {}) {
    this.reader = new RowReader(history, target);
    const passes = compileFilter(this.reader, options);
    const end = Math.min(history.end, options.end ?? history.end);
    for (let row = Math.max(history.first, options.first ?? 0); row < end; row++) {
      if (passes(row)) this.rows.push(row);
    }
    if (options.foldLoops) this.fold();
  }

  get length(): number {
    return this.rows.length;
  }

  items(start: number, count: number): ViewItem[] {
    const from = Math.max(start, 0);
    return this.rows.slice(from, start + count).map((row, index) => {
      return this.folds.get(from + index) ?? this.reader.read(row);
    });
  }

  /** The item that shows or hides a row, or else the last one before it. -1 if there is none. */
  indexOf(row: number): number {
    return this.rows.findLastIndex((each) => each <= row);
  }

  /** The nearest matching item after `from`, or before it. */
  search(filter: RowFilter, from: number, backwards = false): number | undefined {
    const passes = compileFilter(this.reader, filter);
    const stride = backwards ? -1 : 1;
    for (let index = from + stride; index >= 0 && index < this.length; index += stride) {
      if (!this.folds.has(index) && passes(this.rows[index])) return index;
    }
    return undefined;
  }

  format(item: ViewItem): string {
    if (item.kind !== "fold") return formatRow(this.reader.target, item);
    const rows = item.rowsPerRound === 1 ? "row" : `${item.rowsPerRound} rows`;
    return `    ... the ${rows} above, ${item.rounds.toLocaleString("en-US")} more times`;
  }

  /** The whole view in pieces of text, each of whole lines. */
  *export(format: ExportFormat): Generator<string> {
    for (let start = 0; start < this.length; start += EXPORT_CHUNK_ITEMS) {
      const items = this.items(start, EXPORT_CHUNK_ITEMS);
      yield `${items.map((item) => (format === "jsonl" ? JSON.stringify(item) : this.format(item))).join("\n")}\n`;
    }
  }

  private fold(): void {
    const { history } = this.reader;
    const all = this.rows;
    // An interrupt must not pass for the instruction that it held up.
    const keys = Float64Array.from(all, (row) => (history.lengthOf(row) === 0 ? -1 : history.addressOf(row)));
    this.rows = [];
    for (let index = 0; index < all.length; ) {
      const loop = loopAt(keys, index);
      if (loop === undefined) {
        this.rows.push(all[index++]);
        continue;
      }
      const { period, rounds } = loop;
      const lastRound = index + (rounds - 1) * period;
      const row = all[index + period];
      this.rows.push(...all.slice(index, index + period));
      const fold = { row, end: all[lastRound], rounds: rounds - 2, rowsPerRound: period };
      this.folds.set(this.rows.length, { kind: "fold", ...fold });
      this.rows.push(row, ...all.slice(lastRound, lastRound + period));
      index = lastRound + period;
    }
  }
}
