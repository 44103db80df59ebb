import type { Inspector } from "../../cores/kit/inspector.ts";
import { Condition, Flow, type Step } from "../../cores/kit/step.ts";
import { type Trace, Column as TraceColumn, Trait, traitOf } from "../../cores/kit/trace.ts";
import { PAGE_CELLS, PAGE_MASK, PAGE_SHIFT, PageTable } from "./page-table.ts";

/** A program that has crashed may run through all of memory. */
const MAX_INSTRUCTIONS = 1 << 20;
const MAX_PAGES = 1 << 15;
const FIRST_CAPACITY = 1 << 12;
/** Row 0 takes the counts of what did not fit. */
const OVERFLOW = 0;

const enum Column {
  Count,
  Cycles,
  Taken,
  NotTaken,
  Code,
  Length,
  Physical,
  Width,
}

/** An address at which an instruction ran. Its bits and its place are those of the first time. */
export interface CountedInstruction {
  /** In the code space. */
  readonly address: number;
  readonly physical: number;
  readonly length: number;
  /** As `Step.code`, but unsigned. */
  readonly code: number;
  readonly count: number;
  readonly cycles: number;
  /** Both are present for a conditional jump, call or return. */
  readonly taken?: number;
  readonly notTaken?: number;
}

function tally(cells: Float64Array, row: number, cycles: number, flow: Flow, condition: Condition): void {
  const base = row * Column.Width;
  cells[base + Column.Count]++;
  cells[base + Column.Cycles] += cycles;
  if (flow !== Flow.Plain && condition !== Condition.None)
    cells[base + (condition === Condition.Held ? Column.Taken : Column.NotTaken)]++;
}

/** Counts each instruction by its address. Only one that is new can allocate. */
export class InstructionTable {
  private readonly rowsByAddress = new PageTable(PAGE_CELLS, MAX_PAGES);
  private cells = new Float64Array(FIRST_CAPACITY * Column.Width);
  private rows = OVERFLOW + 1;
  /** The page of the latest instruction. */
  private page: Uint32Array = new Uint32Array(PAGE_CELLS);
  private pageNumber = -1;

  constructor(private readonly inspector: Inspector) {}

  get overflowed(): boolean {
    return this.cells[OVERFLOW + Column.Count] > 0;
  }

  count(step: Step): void {
    const row = this.rowNearby(step.address | 0) || this.rowOf(step);
    tally(this.cells, row, step.cycles, step.flow, step.condition);
  }

  countAll(trace: Trace, firstRow: number): void {
    const { rows: steps, count } = trace;
    for (let step = firstRow; step < count; step++) {
      const base = step * TraceColumn.Count;
      const traits = steps[base + TraceColumn.Traits];
      const cycles = steps[base + TraceColumn.Count + TraceColumn.Start] - steps[base + TraceColumn.Start];
      const row = this.rowNearby(steps[base + TraceColumn.Address]) || this.rowOf(trace.stepAt(step));
      tally(this.cells, row, cycles, traitOf(traits, Trait.Flow), traitOf(traits, Trait.Condition));
    }
  }

  /** In address order. */
  list(): CountedInstruction[] {
    const instructions: CountedInstruction[] = [];
    for (const [start, page] of this.rowsByAddress.pages()) {
      for (let offset = 0; offset < PAGE_CELLS; offset++) {
        if (page[offset] !== 0) instructions.push(this.read(start + offset, page[offset] * Column.Width));
      }
    }
    return instructions;
  }

  private read(address: number, base: number): CountedInstruction {
    const cell = (column: Column): number => this.cells[base + column];
    const [taken, notTaken] = [cell(Column.Taken), cell(Column.NotTaken)];
    return {
      address,
      physical: cell(Column.Physical),
      length: cell(Column.Length),
      code: cell(Column.Code),
      count: cell(Column.Count),
      cycles: cell(Column.Cycles),
      ...(taken + notTaken > 0 ? { taken, notTaken } : {}),
    };
  }

  /** 0 unless the instruction is known, and in the page of the latest. */
  private rowNearby(address: number): number {
    return address >>> PAGE_SHIFT === this.pageNumber ? this.page[address & PAGE_MASK] : 0;
  }

  private rowOf(step: Step): number {
    const address = step.address | 0;
    const page = this.rowsByAddress.find(address) ?? this.rowsByAddress.create(address);
    if (page === undefined) return OVERFLOW;
    this.page = page;
    this.pageNumber = address >>> PAGE_SHIFT;
    page[address & PAGE_MASK] ||= this.add(step);
    return page[address & PAGE_MASK];
  }

  private add({ address, code, length }: Step): number {
    if (this.rows === MAX_INSTRUCTIONS) return OVERFLOW;
    const base = this.rows * Column.Width;
    if (base === this.cells.length) {
      const larger = new Float64Array(2 * base);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[base + Column.Code] = code >>> 0;
    this.cells[base + Column.Length] = length;
    this.cells[base + Column.Physical] = this.inspector.physicalAddress(address) ?? address;
    return this.rows++;
  }
}
