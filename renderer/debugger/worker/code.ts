import { hex } from "../../../cores/kit/hex.ts";
import { inRanges } from "../../../cores/kit/ranges.ts";
import type { CountedInstruction } from "../../../engine/coverage/instruction-table.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import type { CodeLine, Place } from "../../../engine/debugger/target.ts";
import { resolveCode } from "../../../engine/debugger/triggers.ts";
import type { Measures } from "./measures.ts";

const CELLS_BEFORE = 320;
const LINES_AFTER = 200;
/** Of one piece of a source line. */
const MOST_CELLS_LOOKED_AT = 64;

/** What stands beside a line of code. */
export interface Gutter {
  readonly count: number;
  /** It holds a branch that has only gone one way. */
  readonly partly: boolean;
  readonly breaks: boolean;
}

export interface ListedLine extends CodeLine, Gutter {
  /** Its cells in hexadecimal. */
  readonly code: string;
  readonly destination?: number;
}

function wentOneWay(counted: CountedInstruction | undefined): boolean {
  return counted?.taken === 0 || counted?.notTaken === 0;
}

/** Disassembly and source lines, with their gutters. */
export class Code {
  constructor(
    private readonly debug: Debugger,
    private readonly measures: Measures,
  ) {}

  locate(at: string | number): Place {
    const { target, scope } = this.debug;
    return target.place(resolveCode(target, scope, at)[0]);
  }

  disassembly(around: number): ListedLine[] {
    const { target } = this.debug;
    const counts = this.measures.instructionCounts();
    const breaks = this.breakTest();
    const lines = [...this.linesBefore(around), ...target.disassemble(around, LINES_AFTER)];
    return lines.map((line) => {
      const counted = counts.get(line.address);
      return {
        ...line,
        code: line.cells.map((cell) => hex(cell, target.code.cellBits / 4)).join(" "),
        destination: target.destination(line),
        count: counted?.count ?? 0,
        partly: wentOneWay(counted),
        breaks: breaks(line.address),
      };
    });
  }

  files(): string[] {
    return [...new Set(this.debug.target.symbols.lines.map(({ file }) => file))].sort();
  }

  /** By line number, for the lines that have code. */
  gutters(file: string): Map<number, Gutter> {
    const counts = this.measures.instructionCounts();
    const breaks = this.breakTest();
    const gutters = new Map<number, Gutter>();
    for (const { file: its, kind, line, address, length } of this.debug.target.symbols.lines) {
      if (its !== file || kind !== "code") continue;
      const known = gutters.get(line);
      const cells = Array.from(
        { length: Math.min(length, MOST_CELLS_LOOKED_AT) },
        (_, offset) => address + offset,
      );
      gutters.set(line, {
        count: Math.max(known?.count ?? 0, counts.get(address)?.count ?? 0),
        partly: known?.partly || cells.some((cell) => wentOneWay(counts.get(cell))),
        breaks: known?.breaks || cells.some(breaks),
      });
    }
    return gutters;
  }

  private breakTest(): (address: number) => boolean {
    const set = this.debug.breakpoints.list.filter(({ spec }) => spec.kind === "execute" && !spec.disabled);
    const ranges = set.flatMap((breakpoint) => breakpoint.ranges);
    return (address) => inRanges(ranges, address);
  }

  /** Instructions differ in length, so this looks for a start that leads to `end`, best one known to be code. */
  private linesBefore(end: number): CodeLine[] {
    const { target } = this.debug;
    const counts = this.measures.instructionCounts();
    const first = Math.max(0, end - CELLS_BEFORE);
    const starts = Array.from({ length: end - first }, (_, offset) => first + offset);
    const known = starts.filter((at) => counts.has(at) || target.symbols.lineAt(at)?.address === at);
    for (const start of [...known, ...starts]) {
      const lines = target.disassemble(start, end - start + 1);
      const index = lines.findIndex(({ address }) => address === end);
      if (index >= 0) return lines.slice(0, index);
    }
    return [];
  }
}
