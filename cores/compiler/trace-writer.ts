import { Condition, type Flow } from "../kit/step.ts";
import { Column, Cursor, Detail, packTraits, type Trace, Trait } from "../kit/trace.ts";
import { Cell, type FunctionBuilder } from "./wasm/function-builder.ts";
import {
  add,
  load,
  multiply,
  notEqual,
  or,
  select,
  shiftLeft,
  shiftRight,
  type Value,
} from "./wasm/values.ts";

const WORD_SHIFT = 2;
const WORD_BYTES = 1 << WORD_SHIFT;

/** What is known of a step only as it ends. */
export interface StepEnding {
  /** Each that may have changed, by rising index in `Inspector.registers`. */
  readonly registers: readonly { readonly index: number; readonly value: Value }[];
  readonly flow?: Value;
}

/** The fields are those of `Step`. */
export interface StepBeginning {
  readonly address: number;
  readonly length: number;
  readonly code: number;
  readonly opcode: number;
  readonly flow: Flow;
  readonly stackBefore: Value;
  /** Called for each way out of the instruction, often inside `when`. */
  readonly end: (nextKey: Value) => StepEnding;
}

/**
 * Writes the code that fills in a row of the trace. The cursor moves only as an instruction ends, so one that
 * declines leaves no row.
 */
export class TraceWriter {
  private readonly rowCursor: Cell;
  private readonly detailsCursor: Cell;
  private row: Value = 0;
  private details: Value = 0;
  private accesses = 0;
  private step: StepBeginning | undefined;

  /** `elapsed` gives the cycles from the start of the trace to the instruction being written. */
  constructor(
    private readonly code: FunctionBuilder,
    private readonly trace: Trace,
    private readonly elapsed: () => Value,
  ) {
    this.rowCursor = new Cell(trace.cursor.byteOffset + Cursor.Row * WORD_BYTES, 4);
    this.detailsCursor = new Cell(trace.cursor.byteOffset + Cursor.Details * WORD_BYTES, 4);
  }

  /** A translator calls it before the instruction has any effect. */
  begin(step: StepBeginning): void {
    this.step = step;
    this.accesses = 0;
    this.row = this.code.keep(this.rowCursor);
    this.details = this.code.keep(this.detailsCursor);
    this.setColumn(Column.Address, step.address | 0);
    this.setColumn(Column.Code, step.code);
    this.setColumn(Column.Traits, packTraits(step.length, step.flow, Condition.None, 0));
    this.setColumn(Column.Details, shiftRight(this.details, WORD_SHIFT));
    this.setColumn(Column.Opcode, step.opcode);
    this.setColumn(Column.Start, this.elapsed());
    this.setColumn(Column.StackBefore, step.stackBefore);
  }

  noteCondition(holds: Value): void {
    this.setTrait(Trait.Condition, select(holds, Condition.Held, Condition.Failed));
  }

  /** `kind` is as in `Step.accessKinds`. A path that makes an access must have made all those noted before it. */
  noteAccess(address: Value, kind: number, value: Value): void {
    const base = this.trace.details.byteOffset + this.accesses * Detail.Count * WORD_BYTES;
    this.code.store(4, base + Detail.Address * WORD_BYTES, this.details, address);
    this.code.store(4, base + Detail.Value * WORD_BYTES, this.details, value);
    this.code.store(4, base + Detail.Kind * WORD_BYTES, this.details, kind);
    this.setTrait(Trait.AccessCount, ++this.accesses);
  }

  /** Each register's value is written, and stays only if it differs: that takes no branch. */
  end(nextKey: Value): void {
    const { code, trace, step } = this;
    if (step === undefined) throw new Error("The translator did not begin the step.");
    const { registers, flow } = step.end(code.keep(nextKey));
    if (flow !== undefined) this.setTrait(Trait.Flow, flow);
    const accesses = this.accesses === 0 ? 0 : load(1, this.offsetOfTrait(Trait.AccessCount), this.row);
    const at = code.temporary(add(this.details, multiply(accesses, Detail.Count * WORD_BYTES)));
    let changed: Value = 0;
    for (const { index, value } of registers) {
      const before = new Cell(trace.registers.byteOffset + index * WORD_BYTES, 4);
      const after = code.keep(value);
      const differs = code.keep(notEqual(after, before));
      code.set(before, after);
      code.store(4, trace.details.byteOffset, at, after);
      code.set(at, add(at, shiftLeft(differs, WORD_SHIFT)));
      changed = or(shiftLeft(differs, index), changed);
    }
    this.setColumn(Column.ChangedRegisters, changed);
    code.set(this.detailsCursor, at);
    code.set(this.rowCursor, add(this.row, Column.Count * WORD_BYTES));
  }

  private setColumn(column: Column, value: Value): void {
    this.code.store(4, this.trace.rows.byteOffset + column * WORD_BYTES, this.row, value);
  }

  private setTrait(trait: Trait, value: Value): void {
    this.code.store(1, this.offsetOfTrait(trait), this.row, value);
  }

  private offsetOfTrait(trait: Trait): number {
    return this.trace.rows.byteOffset + Column.Traits * WORD_BYTES + trait / 8;
  }
}
