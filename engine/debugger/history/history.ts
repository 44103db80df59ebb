import { lowestBit } from "../../../cores/kit/bits.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { Inspector } from "../../../cores/kit/inspector.ts";
import type { Probe } from "../../../cores/kit/probe.ts";
import { type AddressRange, inRanges } from "../../../cores/kit/ranges.ts";
import type { Condition, Flow, Step } from "../../../cores/kit/step.ts";
import {
  Column,
  Detail,
  MOST_DETAILS,
  packTraits,
  type Trace,
  Trait,
  traitOf,
} from "../../../cores/kit/trace.ts";

const DEFAULT_HISTORY_ROWS = 1_000_000;
export const MAX_HISTORY_ROWS = 20_000_000;

/** Rows are kept in blocks, so that a short history takes little memory and details can vary in length. */
const BLOCK_ROWS = 0x4000;
/** A row is the first columns of a trace's. */
const COLUMNS = Column.Details + 1;

class Block {
  readonly ticks = new Float64Array(BLOCK_ROWS);
  readonly columns = new Int32Array(BLOCK_ROWS * COLUMNS);
  details = new Int32Array(2 * BLOCK_ROWS);

  reserveDetails(length: number): void {
    if (length <= this.details.length) return;
    const details = new Int32Array(Math.max(length, 2 * this.details.length));
    details.set(this.details);
    this.details = details;
  }

  /** `displacement` is how much further on the rows' details are here than in the trace. */
  takeRows(slot: number, trace: Trace, from: number, count: number, displacement: number): void {
    const { ticks, columns } = this;
    const { rows, startTick, ticksPerCycle } = trace;
    for (let index = 0; index < count; index++) {
      const source = (from + index) * Column.Count;
      const base = (slot + index) * COLUMNS;
      ticks[slot + index] = startTick + rows[source + Column.Start] * ticksPerCycle;
      columns[base + Column.Address] = rows[source + Column.Address];
      columns[base + Column.Code] = rows[source + Column.Code];
      columns[base + Column.Traits] = rows[source + Column.Traits];
      columns[base + Column.ChangedRegisters] = rows[source + Column.ChangedRegisters];
      columns[base + Column.Details] = rows[source + Column.Details] + displacement;
    }
  }
}

/** A row as it was stored. */
export interface StoredRow {
  readonly tick: number;
  readonly address: number;
  readonly code: number;
  readonly length: number;
  readonly flow: Flow;
  readonly condition: Condition;
  readonly accesses: readonly { readonly address: number; readonly value: number; readonly kind: number }[];
  readonly registers: readonly { readonly index: number; readonly value: number }[];
}

/**
 * The ring of the latest steps. Rows are numbered from the first ever recorded, so a number keeps its row.
 * Going back in time keeps the later rows; passing them again adds nothing.
 */
export class History implements Probe {
  recording = true;
  /** The trace areas: only steps at these addresses are recorded. Undefined stands for all. */
  areas: readonly AddressRange[] | undefined = undefined;
  /** The oldest row, and the one after the latest. */
  first = 0;
  end = 0;
  private limit = 0;
  private blocks: Block[] = [];
  private block = new Block();
  /** The next row's place in `block`, and that of its details. */
  private slot = 0;
  private detailsUsed = 0;
  private latestTick = -1;
  private readonly registers: Int32Array;

  constructor(
    private readonly inspector: Inspector,
    capacity: number = DEFAULT_HISTORY_ROWS,
  ) {
    this.registers = new Int32Array(inspector.registers.length);
    this.resize(capacity);
    this.resynchronise();
  }

  get capacity(): number {
    return this.limit;
  }

  /** Forgets the rows. */
  resize(capacity: number): void {
    if (!Number.isInteger(capacity) || capacity < 1 || capacity > MAX_HISTORY_ROWS)
      throw new InputError(`A history holds from 1 to ${MAX_HISTORY_ROWS.toLocaleString("en-US")} rows.`);
    this.limit = capacity;
    this.blocks = new Array<Block>(Math.ceil(capacity / BLOCK_ROWS) + 1);
    this.clear();
  }

  clear(): void {
    this.first = 0;
    this.cutAt(0);
  }

  /** Forgets the rows that begin at `tick` or later. */
  forgetFrom(tick: number): void {
    if (tick <= this.latestTick) this.cutAt(this.rowAt(tick));
  }

  /** Must be called when anything but a step has changed the registers. */
  resynchronise(): void {
    this.inspector.syncRegisters(this.registers);
  }

  afterStep(step: Step): boolean {
    const changed = this.inspector.syncRegisters(this.registers, step.touchedRegisters);
    if (!this.recording || step.tick <= this.latestTick) return false;
    if (this.areas === undefined || inRanges(this.areas, step.address)) this.record(step, changed);
    return false;
  }

  afterSteps(trace: Trace): void {
    const { areas } = this;
    this.resynchronise();
    if (!this.recording) return;
    let from = trace.rowAt(this.latestTick + 1);
    for (let row = from; areas !== undefined && row < trace.count; row++) {
      if (inRanges(areas, trace.column(row, Column.Address) >>> 0)) continue;
      this.copy(trace, from, row);
      from = row + 1;
    }
    this.copy(trace, from, trace.count);
  }

  /** The first row that begins at `tick` or later, or `end`. */
  rowAt(tick: number): number {
    let low = this.first;
    let high = this.end;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.tickOf(middle) < tick) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  tickOf(row: number): number {
    return this.blockOf(row).ticks[row % BLOCK_ROWS];
  }

  addressOf(row: number): number {
    return this.column(row, Column.Address) >>> 0;
  }

  codeOf(row: number): number {
    return this.column(row, Column.Code);
  }

  /** 0 for an interrupt. */
  lengthOf(row: number): number {
    return this.trait(row, Trait.Length);
  }

  accessCountOf(row: number): number {
    return this.trait(row, Trait.AccessCount);
  }

  read(row: number): StoredRow {
    const { details } = this.blockOf(row);
    let at = this.column(row, Column.Details);
    const accesses = [];
    for (let left = this.accessCountOf(row); left > 0; left--, at += Detail.Count)
      accesses.push({ address: details[at] >>> 0, value: details[at + 1] >>> 0, kind: details[at + 2] });
    const registers = [];
    for (let rest = this.column(row, Column.ChangedRegisters); rest !== 0; rest &= rest - 1)
      registers.push({ index: lowestBit(rest), value: details[at++] >>> 0 });
    return {
      tick: this.tickOf(row),
      address: this.addressOf(row),
      code: this.codeOf(row),
      length: this.lengthOf(row),
      flow: this.trait(row, Trait.Flow),
      condition: this.trait(row, Trait.Condition),
      accesses,
      registers,
    };
  }

  private record(step: Step, changed: number): void {
    if (this.slot === BLOCK_ROWS) this.openBlock();
    const { block, registers } = this;
    block.reserveDetails(this.detailsUsed + MOST_DETAILS);
    const { columns, details } = block;
    const { accessCount } = step;
    const base = this.slot * COLUMNS;
    let at = this.detailsUsed;
    block.ticks[this.slot++] = step.tick;
    columns[base + Column.Address] = step.address;
    columns[base + Column.Code] = step.code;
    columns[base + Column.Traits] = packTraits(step.length, step.flow, step.condition, accessCount);
    columns[base + Column.ChangedRegisters] = changed;
    columns[base + Column.Details] = at;
    for (let index = 0; index < accessCount; index++) {
      details[at++] = step.accessAddresses[index];
      details[at++] = step.accessValues[index];
      details[at++] = step.accessKinds[index];
    }
    for (let rest = changed; rest !== 0; rest &= rest - 1) details[at++] = registers[lowestBit(rest)];
    this.detailsUsed = at;
    this.latestTick = step.tick;
    if (++this.end - this.first > this.limit) this.first++;
  }

  /** Records the rows of a trace from `from` up to `until`. */
  private copy(trace: Trace, from: number, until: number): void {
    if (from === until) return;
    if (this.slot === BLOCK_ROWS) this.openBlock();
    const { block, slot } = this;
    const count = Math.min(until - from, BLOCK_ROWS - slot);
    const details = trace.details.subarray(
      trace.column(from, Column.Details),
      trace.column(from + count, Column.Details),
    );
    const displacement = this.detailsUsed - trace.column(from, Column.Details);
    block.reserveDetails(this.detailsUsed + details.length);
    block.details.set(details, this.detailsUsed);
    block.takeRows(slot, trace, from, count, displacement);
    this.slot += count;
    this.detailsUsed += details.length;
    this.latestTick = block.ticks[this.slot - 1];
    this.end += count;
    this.first = Math.max(this.first, this.end - this.limit);
    this.copy(trace, from + count, until);
  }

  /** Makes `row` the next to be recorded. It is `first` or later, and exists unless it is 0. */
  private cutAt(row: number): void {
    const slot = row % BLOCK_ROWS;
    this.end = row;
    this.openBlock();
    this.slot = slot;
    this.detailsUsed = slot === 0 ? 0 : this.column(row, Column.Details);
    this.latestTick = row > this.first ? this.tickOf(row - 1) : -1;
  }

  private openBlock(): void {
    const index = Math.floor(this.end / BLOCK_ROWS) % this.blocks.length;
    this.blocks[index] ??= new Block();
    this.block = this.blocks[index];
    this.slot = 0;
    this.detailsUsed = 0;
  }

  private blockOf(row: number): Block {
    return this.blocks[Math.floor(row / BLOCK_ROWS) % this.blocks.length];
  }

  private column(row: number, column: Column): number {
    return this.blockOf(row).columns[(row % BLOCK_ROWS) * COLUMNS + column];
  }

  private trait(row: number, trait: Trait): number {
    return traitOf(this.column(row, Column.Traits), trait);
  }
}
