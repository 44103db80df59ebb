import { hex } from "../../cores/kit/hex.ts";
import {
  type ContentMark,
  NO_PROGRAM_INFO,
  type ProgramInfo,
  type ProgramSymbol,
  type SourceLine,
} from "./program-info.ts";

/** How far a label of unknown size reaches, so that a ROM's last label does not name the rest of the space. */
const UNSIZED_REACH = 0x1000;

/** The index of the last item whose key is `key` or less, or -1. */
function lastAtOrBefore<Item>(items: readonly Item[], key: number, keyOf: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]) <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Of symbols at one address, the one that ranks highest names it. */
function rank({ kind, local }: ProgramSymbol): number {
  return (kind === "label" ? 0 : 2) + (local ? 0 : 1);
}

function byAddress(symbols: readonly ProgramSymbol[]): ProgramSymbol[] {
  return symbols.toSorted((first, second) => first.value - second.value || rank(first) - rank(second));
}

function holding(
  symbols: readonly ProgramSymbol[],
  address: number,
  reach: number,
): ProgramSymbol | undefined {
  const symbol = symbols[lastAtOrBefore(symbols, address, ({ value }) => value)];
  return symbol !== undefined && address - symbol.value < (symbol.size ?? reach) ? symbol : undefined;
}

function withOffset(symbol: ProgramSymbol | undefined, address: number): string | undefined {
  if (symbol === undefined) return undefined;
  return address === symbol.value ? symbol.name : `${symbol.name}+0x${hex(address - symbol.value, 1)}`;
}

function withSlashes(path: string): string {
  return `/${path.replaceAll("\\", "/")}`;
}

/** Looks up names and source lines. It never changes: a new label makes a new one. */
export class Symbols {
  /** In address order. */
  readonly lines: readonly SourceLine[];
  /** In address order: the functions, and the labels outside them that are not local. */
  readonly functions: readonly ProgramSymbol[];
  private readonly byName = new Map<string, ProgramSymbol>();
  private readonly code: readonly ProgramSymbol[];
  private readonly variables: readonly ProgramSymbol[];
  private readonly marks: readonly ContentMark[];

  constructor(readonly info: ProgramInfo = NO_PROGRAM_INFO) {
    for (const symbol of info.symbols) {
      if (!symbol.local || !this.byName.has(symbol.name)) this.byName.set(symbol.name, symbol);
    }
    this.code = byAddress(info.symbols.filter(({ kind }) => kind === "function" || kind === "label"));
    this.variables = byAddress(info.symbols.filter(({ kind }) => kind === "variable"));
    const proper = this.code.filter(({ kind }) => kind === "function");
    this.functions = this.code.filter(({ kind, local, value }) => {
      return kind === "function" || (!local && holding(proper, value, 1) === undefined);
    });
    this.lines = info.lines.toSorted((first, second) => first.address - second.address);
    this.marks = info.marks.toSorted((first, second) => first.address - second.address);
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  find(name: string): ProgramSymbol | undefined {
    return this.byName.get(name);
  }

  functionAt(address: number): ProgramSymbol | undefined {
    return holding(this.functions, address, UNSIZED_REACH);
  }

  /** The first address past a function, which is where the next begins if its size is not known. */
  endOf({ value, size }: ProgramSymbol): number {
    if (size !== undefined) return value + size;
    const next = this.functions[lastAtOrBefore(this.functions, value, (symbol) => symbol.value) + 1];
    return Math.min(next?.value ?? Number.POSITIVE_INFINITY, value + UNSIZED_REACH);
  }

  /** The label that stands exactly at a code address. */
  labelAt(address: number): string | undefined {
    const symbol = holding(this.code, address, 1);
    return symbol?.value === address ? symbol.name : undefined;
  }

  /** Such as `main+0x1C`. */
  describeCode(address: number): string | undefined {
    return withOffset(holding(this.code, address, UNSIZED_REACH), address);
  }

  describeData(address: number): string | undefined {
    return withOffset(holding(this.variables, address, 1), address);
  }

  lineAt(address: number): SourceLine | undefined {
    const line = this.lines[lastAtOrBefore(this.lines, address, (each) => each.address)];
    return line !== undefined && address < line.address + line.length ? line : undefined;
  }

  /** In optimised code a statement can begin at an address whose instruction came from another line. */
  statementAt(address: number): SourceLine | undefined {
    let index = lastAtOrBefore(this.lines, address, (each) => each.address);
    for (; this.lines[index]?.address === address; index--) {
      if (this.lines[index].isStatement !== false) return this.lines[index];
    }
    return this.lineAt(address);
  }

  /**
   * Where a line's code begins in each function that has some. A line with no code stands for the next that
   * has. `file` may leave out its leading folders.
   */
  addressesOfLine(file: string, line: number): number[] {
    const wanted = withSlashes(file);
    const later = this.lines.filter((each) => {
      const isStart = each.kind === "code" && each.isStatement !== false;
      return isStart && each.line >= line && withSlashes(each.file).endsWith(wanted);
    });
    const nearest = later.reduce((least, each) => Math.min(least, each.line), Number.POSITIVE_INFINITY);
    const starts = new Map<ProgramSymbol | undefined, number>();
    for (const { address } of later.filter((each) => each.line === nearest)) {
      if (!starts.has(this.functionAt(address))) starts.set(this.functionAt(address), address);
    }
    return [...starts.values()];
  }

  contentAt(address: number): ContentMark["content"] | undefined {
    return this.marks[lastAtOrBefore(this.marks, address, (mark) => mark.address)]?.content;
  }
}
