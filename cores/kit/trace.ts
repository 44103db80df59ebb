import type { Arena } from "./arena.ts";
import { type Condition, type Flow, MAX_ACCESSES, Step } from "./step.ts";

/** The words of a row. Most are those of `Step`. */
export const enum Column {
  Address,
  Code,
  Traits,
  /** A bit for each of `Inspector.registers`. */
  ChangedRegisters,
  /** Where the row's details begin: its accesses, then the changed registers' new values. */
  Details,
  Opcode,
  /** The cycles from the start of the trace to the start of the step. */
  Start,
  StackBefore,
  Count,
}

/** Where each byte lies in the Traits column. */
export const enum Trait {
  Length = 0,
  Flow = 8,
  Condition = 16,
  AccessCount = 24,
}

/** The details of one access. */
export const enum Detail {
  Address,
  Value,
  Kind,
  Count,
}

/** Where compiled code writes next, in bytes from the start of the rows and of the details. */
export const enum Cursor {
  Row,
  Details,
  Count,
}

const MAX_REGISTERS = 32;
/** Of one row. */
export const MOST_DETAILS = MAX_REGISTERS + MAX_ACCESSES * Detail.Count;
/** The longest run of compiled code. No instruction takes less than a cycle, so this also bounds the rows. */
export const TRACE_CYCLES = 0x1000;
/** An access and a register are the most that a cycle brings, besides the flags and the banks. */
const DETAILS_PER_CYCLE = 8;

export function packTraits(length: number, flow: Flow, condition: Condition, accessCount: number): number {
  const outcome = (flow << Trait.Flow) | (condition << Trait.Condition);
  return (length << Trait.Length) | outcome | (accessCount << Trait.AccessCount);
}

export function traitOf(traits: number, trait: Trait): number {
  return (traits >> trait) & 0xff;
}

/**
 * The steps of one run of compiled code, which writes them itself. None is an interrupt. After the last comes a
 * row that holds only where that one led: its address, details, start and stack.
 */
export class Trace {
  count = 0;
  readonly rows: Int32Array;
  readonly details: Int32Array;
  readonly cursor: Int32Array;
  /** As `Inspector.syncRegisters` keeps them. Compiled code compares with these to find what changed. */
  readonly registers: Int32Array;
  startTick = 0;
  private readonly step = new Step();

  constructor(
    arena: Arena,
    readonly ticksPerCycle: number,
  ) {
    this.rows = arena.int32((TRACE_CYCLES + 1) * Column.Count);
    this.details = arena.int32(TRACE_CYCLES * DETAILS_PER_CYCLE + MOST_DETAILS);
    this.cursor = arena.int32(Cursor.Count);
    this.registers = arena.int32(MAX_REGISTERS);
  }

  open(tick: number): void {
    this.startTick = tick;
    this.cursor[Cursor.Row] = 0;
    this.cursor[Cursor.Details] = 0;
  }

  close(count: number, tick: number, next: number, stack: number): void {
    const { rows } = this;
    const base = count * Column.Count;
    this.count = count | 0;
    rows[base + Column.Address] = next;
    rows[base + Column.Details] = this.cursor[Cursor.Details] / Int32Array.BYTES_PER_ELEMENT;
    rows[base + Column.Start] = (tick - this.startTick) / this.ticksPerCycle;
    rows[base + Column.StackBefore] = stack;
  }

  column(row: number, column: Column): number {
    return this.rows[row * Column.Count + column];
  }

  tickOf(row: number): number {
    return this.startTick + this.column(row, Column.Start) * this.ticksPerCycle;
  }

  /** The first row that begins at `tick` or later, or `count`. */
  rowAt(tick: number): number {
    let row = 0;
    while (row < this.count && this.tickOf(row) < tick) row++;
    return row;
  }

  /** The record is reused. */
  stepAt(row: number): Step {
    const { step, details } = this;
    const traits = this.column(row, Column.Traits);
    step.tick = this.tickOf(row);
    step.address = this.column(row, Column.Address) >>> 0;
    step.length = traitOf(traits, Trait.Length);
    step.code = this.column(row, Column.Code);
    step.opcode = this.column(row, Column.Opcode);
    step.cycles = this.column(row + 1, Column.Start) - this.column(row, Column.Start);
    step.flow = traitOf(traits, Trait.Flow);
    step.condition = traitOf(traits, Trait.Condition);
    step.next = this.column(row + 1, Column.Address) >>> 0;
    step.stackBefore = this.column(row, Column.StackBefore) >>> 0;
    step.stackAfter = this.column(row + 1, Column.StackBefore) >>> 0;
    step.accessCount = traitOf(traits, Trait.AccessCount);
    for (let index = 0, at = this.column(row, Column.Details); index < step.accessCount; index++) {
      step.accessAddresses[index] = details[at + Detail.Address];
      step.accessValues[index] = details[at + Detail.Value];
      step.accessKinds[index] = details[at + Detail.Kind];
      at += Detail.Count;
    }
    return step;
  }
}
