import type { Trace } from "../kit/trace.ts";
import type { Block } from "./blocks.ts";
import { ControlFlow } from "./control-flow.ts";
import { Deferred } from "./deferred.ts";
import { type Dispatcher, Outcome, reportOf, Shared } from "./dispatcher.ts";
import { BLOCK_BITS, REGION_SHIFT } from "./entry-table.ts";
import type { Instruction, Translator } from "./front-end.ts";
import { nestLoops, type Span } from "./loops.ts";
import { CYCLES_SHIFT, charge, meterFor } from "./meter.ts";
import { TraceWriter } from "./trace-writer.ts";
import { Cell, FunctionBuilder, type Label, type Place, type Variable } from "./wasm/function-builder.ts";
import { callImport, type IntegerFunction } from "./wasm/module.ts";
import {
  add,
  bits,
  equal,
  less,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
  subtract,
  type Value,
  type Width,
} from "./wasm/values.ts";

/**
 * Writes the function of one region. A front end writes what each instruction does, and tells this class
 * what it costs and where it leads. Temporaries last for one instruction.
 */
export class RegionBuilder extends FunctionBuilder {
  /** Present in code for a watched run. The front end begins each step, and this class ends it. */
  readonly trace: TraceWriter | undefined;
  private readonly meter: Variable;
  /** As a local, this would give V8 a constant to keep alive for every jump. */
  private readonly wanted: Cell;
  private readonly nextKey = this.variable();
  private readonly flow: ControlFlow;
  private readonly registers = new Map<number, Variable>();
  private readonly homes = new Map<Place, Cell>();
  private readonly deferredCells: Deferred[] = [];
  private readonly places = new Map<number, number>();
  private lookUp: Label = 0;

  /** The instruction being written, and what its block has run before it. The meter has not had those. */
  private key = 0;
  private cyclesBefore = 0;
  private instructionsBefore = 0;
  private ownCycles = 0;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly hostFunctions: readonly IntegerFunction[],
    trace?: Trace,
  ) {
    super(0);
    this.trace = trace && new TraceWriter(this, trace, () => this.elapsed);
    this.meter = this.register(dispatcher.cell(Shared.Meter).offset, 4);
    this.wanted = dispatcher.cell(Shared.Wanted);
    this.flow = new ControlFlow(this, this.wanted);
  }

  /**
   * A local copy of a place in the arena. It is written through, so that the region's many exits carry no
   * values: the time that V8 takes to allocate registers grows with the square of those.
   */
  register(offset: number, width: Width): Variable {
    let variable = this.registers.get(offset);
    if (variable === undefined) {
      variable = this.variable();
      this.registers.set(offset, variable);
      this.homes.set(variable, new Cell(offset, width));
    }
    return variable;
  }

  deferred(offset: number, width: Width): Deferred {
    const deferred = new Deferred(this, new Cell(offset, width));
    this.deferredCells.push(deferred);
    return deferred;
  }

  /** `when`, for an arm that ends in `jump`, `interrupt` or `decline`. It keeps that arm short. */
  leaveIf(condition: Value, leave: () => void): void {
    if (condition !== 0) this.writeDeferred(true);
    this.when(condition, leave);
  }

  override set(place: Place, value: Value): void {
    super.set(place, value);
    const home = this.homes.get(place);
    if (home !== undefined) super.set(home, place);
  }

  /** Cycles that the instruction takes on every path. Call it before any jump, and never inside `when`. */
  spend(cycles: number): void {
    this.ownCycles += cycles;
  }

  /** Cycles that it takes on this path alone. Nothing on the path may `decline` afterwards. */
  spendMore(cycles: Value): void {
    if (cycles !== 0) this.set(this.meter, subtract(this.meter, shiftLeft(cycles, CYCLES_SHIFT)));
  }

  /** Ends the instruction. `moreCycles` are as for `spendMore`, but cost nothing to count. */
  jump(key: Value, moreCycles: number = 0): void {
    this.trace?.end(key);
    const cost = this.costWithThis + charge(moreCycles, 0);
    const place = typeof key === "number" ? this.places.get(key) : undefined;
    if (typeof key === "number" && place === undefined) {
      this.stop(key, Outcome.Jumped, cost);
      return;
    }
    this.writeDeferred(false);
    this.set(this.meter, add(this.meter, cost));
    if (place !== undefined) {
      this.flow.jumpTo(place);
    } else {
      this.set(this.nextKey, key);
      this.branch(this.lookUp);
    }
  }

  /** Ends the instruction, and returns to the run loop. */
  interrupt(key: Value): void {
    this.trace?.end(key);
    this.stop(key, Outcome.Interrupted, this.costWithThis);
  }

  /** Leaves the instruction to the interpreter. It must have changed nothing yet. */
  decline(outcome: Outcome.Declined | Outcome.Changed = Outcome.Declined): void {
    this.stop(this.key, outcome, charge(this.cyclesBefore, this.instructionsBefore));
  }

  /** The function gets the cycles from `FrontEnd.start` to this instruction, and then the parameters. */
  callHost(hostFunction: IntegerFunction, ...parameters: Value[]): Value {
    const index = this.hostFunctions.indexOf(hostFunction);
    return this.keep(callImport(index, [this.elapsed, ...parameters]));
  }

  /** Returns the function's body. It yields after each instruction. */
  *build<Decoded extends Instruction>(
    regionNumber: number,
    blocks: readonly Block<Decoded>[],
    translator: Translator<Decoded>,
  ): Generator<void, number[]> {
    for (const [place, [{ key }]] of blocks.entries()) this.places.set(key, place);
    const start = this.openLoop();
    this.lookUp = this.openBlock();
    for (const place of this.flow.layOut(nestLoops(blocks.length, this.backJumps(blocks)))) {
      yield* this.buildBlock(blocks[place], translator);
    }
    this.close();

    const entry = this.dispatcher.entries.emitFind(this, this.nextKey);
    this.set(this.wanted, bits(entry, 0, BLOCK_BITS));
    this.branchIf(equal(shiftRight(entry, REGION_SHIFT), regionNumber), start);
    this.close();

    this.prepend(() => {
      for (const [variable, home] of this.homes) super.set(variable, home);
    });
    return this.finish(this.nextKey, reportOf(Outcome.Jumped, 0));
  }

  private backJumps(blocks: readonly Block<Instruction>[]): Span[] {
    return blocks.flatMap((block, last) =>
      block.flatMap(({ target, isCall }) => {
        const first = target === undefined || isCall ? undefined : this.places.get(target);
        return first !== undefined && first <= last ? [{ first, last }] : [];
      }),
    );
  }

  private *buildBlock<Decoded extends Instruction>(
    block: Block<Decoded>,
    translator: Translator<Decoded>,
  ): Generator<void> {
    for (const deferred of this.deferredCells) deferred.startBlock();
    // An instruction starts only while a cycle is left.
    const needed = block.slice(0, -1).reduce((cycles, { longestCycles }) => cycles + longestCycles, 1);
    this.when(less(this.meter, meterFor(needed)), () => this.stop(block[0].key, Outcome.OutOfCycles, 0));

    this.cyclesBefore = 0;
    for (const [index, instruction] of block.entries()) {
      this.key = instruction.key;
      this.instructionsBefore = index;
      this.ownCycles = 0;
      translator.translate(instruction, index === 0);
      if (index === block.length - 1 && instruction.next !== undefined) {
        translator.endBlock?.();
        this.jump(instruction.next);
      } else if (instruction.next !== undefined) this.trace?.end(instruction.next);
      this.cyclesBefore += this.ownCycles;
      this.releaseTemporaries();
      yield;
    }
  }

  private writeDeferred(onEveryPath: boolean): void {
    for (const deferred of this.deferredCells) deferred.write(onEveryPath);
  }

  /** The cycles from `FrontEnd.start` to this instruction. */
  private get elapsed(): Value {
    const spent = subtract(this.dispatcher.cell(Shared.Cycles), shiftRightSigned(this.meter, CYCLES_SHIFT));
    return add(spent, this.cyclesBefore);
  }

  private get costWithThis(): number {
    return charge(this.cyclesBefore + this.ownCycles, this.instructionsBefore + 1);
  }

  /** An exit uses no value of the region's, not even the address of the arena: see `register`. */
  private stop(key: Value, outcome: Outcome, cost: number): void {
    this.writeDeferred(false);
    this.return(key, reportOf(outcome, cost));
  }
}
