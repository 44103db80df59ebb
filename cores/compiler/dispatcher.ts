import type { Arena } from "../kit/arena.ts";
import { BLOCK_BITS, EntryTable, NO_ENTRY, REGION_SHIFT } from "./entry-table.ts";
import { meterFor } from "./meter.ts";
import { FunctionBuilder } from "./wasm/function-builder.ts";
import { callInTable, type IntegerFunction, instantiate } from "./wasm/module.ts";
import { bits, equal, isZero, load, notEqual, shiftRight, subtract, type Value } from "./wasm/values.ts";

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
  /** The cycles that the present run was given. */
  Cycles,
  /** The entry by which the last region was entered. */
  Entry,
  CrossingsToSample,
  Count,
}

export const MOST_REGIONS = 1024;
/** A prime, so that it does not fall into step with a loop. */
const CROSSINGS_PER_SAMPLE = 1021;

/** Runs one region after another without leaving WebAssembly. A region takes a block's place and a meter. */
export class Dispatcher {
  readonly entries: EntryTable;
  readonly regions = new WebAssembly.Table({ element: "anyfunc", initial: MOST_REGIONS + 1 });
  private readonly shared: Int32Array;
  private readonly dispatch: IntegerFunction;

  constructor(arena: Arena) {
    this.entries = new EntryTable(arena);
    this.shared = arena.int32(Shared.Count);
    this.shared[Shared.CrossingsToSample] = CROSSINGS_PER_SAMPLE;
    const code = new FunctionBuilder(2);
    const body = code.finish(this.emitLoop(code));
    this.dispatch = instantiate("dispatch", 2, body, { memory: arena.memory, table: this.regions });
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
    return this.dispatch(entry, meterFor(cycles));
  }

  emitRead(word: Shared): Value {
    return load(4, this.offsetOf(word));
  }

  emitWrite(code: FunctionBuilder, word: Shared, value: Value): void {
    code.store(4, this.offsetOf(word), 0, value);
  }

  private offsetOf(word: Shared): number {
    return this.shared.byteOffset + word * this.shared.BYTES_PER_ELEMENT;
  }

  private emitLoop(code: FunctionBuilder): Value {
    const [entry, meter] = code.parameters;
    const done = code.openBlock();
    const again = code.openLoop();
    this.emitWrite(code, Shared.Entry, entry);
    code.set(meter, callInTable(shiftRight(entry, REGION_SHIFT), [bits(entry, 0, BLOCK_BITS), meter]));
    code.branchIf(notEqual(this.emitRead(Shared.Outcome), Outcome.Jumped), done);
    code.set(entry, this.entries.emitFind(code, code.keep(this.emitRead(Shared.Key))));
    code.branchIf(equal(entry, NO_ENTRY), done);

    const toSample = code.keep(subtract(this.emitRead(Shared.CrossingsToSample), 1));
    this.emitWrite(code, Shared.CrossingsToSample, toSample);
    code.when(isZero(toSample), () => {
      this.emitWrite(code, Shared.CrossingsToSample, CROSSINGS_PER_SAMPLE);
      this.emitWrite(code, Shared.Outcome, Outcome.Crossed);
      code.branch(done);
    });
    code.branch(again);
    code.close();
    code.close();
    return meter;
  }
}
