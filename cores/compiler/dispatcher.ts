import type { Arena } from "../kit/arena.ts";
import { BLOCK_BITS, EntryTable, NO_ENTRY, REGION_SHIFT } from "./entry-table.ts";
import { meterFor } from "./meter.ts";
import { Cell, FunctionBuilder } from "./wasm/function-builder.ts";
import { callInTable, type IntegerFunction, instantiate } from "./wasm/module.ts";
import { add, and, bits, equal, isZero, shiftRight, subtract, type Value } from "./wasm/values.ts";

/** Why compiled code stopped. The CPU stands before the instruction at `Dispatcher.key`. */
export const enum Outcome {
  /** It jumped out of its region. */
  Jumped,
  /** The next block might not end before the cycles run out. */
  OutOfCycles,
  /** It leaves this instruction to the interpreter. */
  Declined,
  /** This instruction is no longer the one that was translated. */
  Changed,
  /** An interrupt, a halt or a new deadline needs the run loop. */
  Interrupted,
  /** One of a sample of the jumps from one region into another. */
  Crossed,
}

/** The words that compiled code and the compiler both use. */
export const enum Shared {
  Key,
  Outcome,
  Meter,
  /** The cycles that the present run was given. */
  Cycles,
  /** The entry by which the last region was entered. */
  Entry,
  /** The place of the block that is to run next. */
  Wanted,
  CrossingsToSample,
  Count,
}

export const MOST_REGIONS = 1024;
/** A prime, so that it does not fall into step with a loop. */
const CROSSINGS_PER_SAMPLE = 1021;

/** Above the instructions of one block, in a charge for the meter. */
const OUTCOME_SHIFT = 13;
const OUTCOME_BITS = 3;
const OUTCOME_FIELD = (2 ** OUTCOME_BITS - 1) << OUTCOME_SHIFT;

/** A region returns the next key and this: why it stopped, and what the meter has not yet had. */
export function reportOf(outcome: Outcome, cost: number): number {
  return cost | (outcome << OUTCOME_SHIFT);
}

/** Runs one region after another without leaving WebAssembly. */
export class Dispatcher {
  readonly entries: EntryTable;
  readonly regions = new WebAssembly.Table({ element: "anyfunc", initial: MOST_REGIONS + 1 });
  private readonly shared: Int32Array;
  private readonly dispatch: IntegerFunction;

  constructor(arena: Arena) {
    this.entries = new EntryTable(arena);
    this.shared = arena.int32(Shared.Count);
    this.shared[Shared.CrossingsToSample] = CROSSINGS_PER_SAMPLE;
    const code = new FunctionBuilder(1);
    const body = code.finish(this.emitLoop(code));
    this.dispatch = instantiate("dispatch", 1, body, { memory: arena.memory, table: this.regions });
  }

  get key(): number {
    return this.shared[Shared.Key];
  }

  get outcome(): Outcome {
    return this.shared[Shared.Outcome];
  }

  get lastEntry(): number {
    return this.shared[Shared.Entry];
  }

  /** Returns the meter. */
  run(entry: number, cycles: number): number {
    this.shared[Shared.Cycles] = cycles;
    this.shared[Shared.Meter] = meterFor(cycles);
    return this.dispatch(entry);
  }

  cell(word: Shared): Cell {
    return new Cell(this.shared.byteOffset + word * this.shared.BYTES_PER_ELEMENT, 4);
  }

  private emitLoop(code: FunctionBuilder): Value {
    const [entry] = code.parameters;
    const [key, report, crossings] = [code.variable(), code.variable(), code.variable()];
    const meter = this.cell(Shared.Meter);
    const done = code.openBlock();
    const again = code.openLoop();
    code.set(this.cell(Shared.Entry), entry);
    code.set(this.cell(Shared.Wanted), bits(entry, 0, BLOCK_BITS));
    code.setPair(key, report, callInTable(shiftRight(entry, REGION_SHIFT)));
    code.set(meter, add(meter, and(report, ~OUTCOME_FIELD)));
    code.branchIf(and(report, OUTCOME_FIELD), done);
    code.set(entry, this.entries.emitFind(code, key));
    code.branchIf(equal(entry, NO_ENTRY), done);

    // A run often begins in mid-block, in a region of such beginnings. Merging that would split the blocks.
    code.set(crossings, add(crossings, 1));
    code.branchIf(equal(crossings, 1), again);
    const toSample = code.keep(subtract(this.cell(Shared.CrossingsToSample), 1));
    code.set(this.cell(Shared.CrossingsToSample), toSample);
    code.when(isZero(toSample), () => {
      code.set(this.cell(Shared.CrossingsToSample), CROSSINGS_PER_SAMPLE);
      code.set(report, reportOf(Outcome.Crossed, 0));
      code.branch(done);
    });
    code.branch(again);
    code.close();
    code.close();
    code.set(this.cell(Shared.Key), key);
    code.set(this.cell(Shared.Outcome), bits(report, OUTCOME_SHIFT, OUTCOME_BITS));
    return meter;
  }
}
