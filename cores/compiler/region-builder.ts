import type { Block } from "./blocks.ts";
import { ControlFlow } from "./control-flow.ts";
import { type Dispatcher, Outcome, Shared } from "./dispatcher.ts";
import { BLOCK_BITS, REGION_SHIFT } from "./entry-table.ts";
import type { Instruction, Translator } from "./front-end.ts";
import { nestLoops, type Span } from "./loops.ts";
import { CYCLES_SHIFT, charge, meterFor } from "./meter.ts";
import { FunctionBuilder, type Label, type Variable } from "./wasm/function-builder.ts";
import { callImport, type IntegerFunction } from "./wasm/module.ts";
import {
  add,
  bits,
  equal,
  less,
  load,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
  subtract,
  type Value,
  type Width,
} from "./wasm/values.ts";

/** The place of the block to start at, and the meter. */
export const REGION_PARAMETERS = 2;

interface Register {
  readonly variable: Variable;
  readonly offset: number;
  readonly width: Width;
}

/**
 * Writes the function of one region. A front end writes what each instruction does, and tells this class
 * what it costs and where it leads. Temporaries last for one instruction.
 */
export class RegionBuilder extends FunctionBuilder {
  private readonly wanted = this.parameters[0];
  private readonly meter = this.parameters[1];
  private readonly nextKey = this.variable();
  private readonly outcome = this.variable();
  private readonly flow = new ControlFlow(this, this.wanted);
  private readonly registers = new Map<number, Register>();
  private readonly assigned = new Set<Variable>();
  private readonly places = new Map<number, number>();
  private exit: Label = 0;
  private lookUp: Label = 0;

  /** The instruction being written, and what its block has run before it. The meter has not had those. */
  private key = 0;
  private cyclesBefore = 0;
  private instructionsBefore = 0;
  private ownCycles = 0;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly hostFunctions: readonly IntegerFunction[],
  ) {
    super(REGION_PARAMETERS);
  }

  /** A local that stands for a place in the arena while the region runs. */
  register(offset: number, width: Width): Variable {
    const register = this.registers.get(offset) ?? { variable: this.variable(), offset, width };
    this.registers.set(offset, register);
    return register.variable;
  }

  override set(variable: Variable, value: Value): void {
    this.assigned.add(variable);
    super.set(variable, value);
  }

  /** Cycles that the instruction takes on every path. Call it before any jump, and never inside `when`. */
  spend(cycles: number): void {
    this.ownCycles += cycles;
  }

  /** Cycles that it takes on this path alone. Nothing on the path may `decline` afterwards. */
  spendMore(cycles: Value): void {
    if (cycles !== 0) this.set(this.meter, subtract(this.meter, shiftLeft(cycles, CYCLES_SHIFT)));
  }

  /** Ends the instruction. */
  jump(key: Value): void {
    this.chargeAll();
    const place = typeof key === "number" ? this.places.get(key) : undefined;
    if (place !== undefined) {
      this.flow.jumpTo(place);
    } else if (typeof key === "number") {
      this.stop(key, Outcome.Jumped);
    } else {
      this.set(this.nextKey, key);
      this.branch(this.lookUp);
    }
  }

  /** Ends the instruction, and returns to the run loop. */
  interrupt(key: Value): void {
    this.chargeAll();
    this.stop(key, Outcome.Interrupted);
  }

  /** Leaves the instruction to the interpreter. It must have changed nothing yet. */
  decline(outcome: Outcome.Declined | Outcome.Changed = Outcome.Declined): void {
    this.charge(this.cyclesBefore, this.instructionsBefore);
    this.stop(this.key, outcome);
  }

  /** The function gets the cycles from `FrontEnd.start` to this instruction, and then the parameters. */
  callHost(hostFunction: IntegerFunction, ...parameters: Value[]): Value {
    const spent = subtract(
      this.dispatcher.emitRead(Shared.Cycles),
      shiftRightSigned(this.meter, CYCLES_SHIFT),
    );
    const index = this.hostFunctions.indexOf(hostFunction);
    return this.keep(callImport(index, [add(spent, this.cyclesBefore), ...parameters]));
  }

  /** Returns the function's body. It yields after each instruction. */
  *build<Decoded extends Instruction>(
    regionNumber: number,
    blocks: readonly Block<Decoded>[],
    translator: Translator<Decoded>,
  ): Generator<void, number[]> {
    for (const [place, [{ key }]] of blocks.entries()) this.places.set(key, place);
    this.exit = this.openBlock();
    const start = this.openLoop();
    this.lookUp = this.openBlock();
    for (const place of this.flow.layOut(nestLoops(blocks.length, this.backJumps(blocks)))) {
      yield* this.buildBlock(blocks[place], translator);
    }
    this.close();

    const entry = this.dispatcher.entries.emitFind(this, this.nextKey);
    this.set(this.wanted, bits(entry, 0, BLOCK_BITS));
    this.branchIf(equal(shiftRight(entry, REGION_SHIFT), regionNumber), start);
    this.set(this.outcome, Outcome.Jumped);
    this.close();
    this.close();

    this.buildEnds(translator);
    return this.finish(this.meter);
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
    // An instruction starts only while a cycle is left.
    const needed = block.slice(0, -1).reduce((cycles, { longestCycles }) => cycles + longestCycles, 1);
    this.when(less(this.meter, meterFor(needed)), () => this.stop(block[0].key, Outcome.OutOfCycles));

    this.cyclesBefore = 0;
    for (const [index, instruction] of block.entries()) {
      this.key = instruction.key;
      this.instructionsBefore = index;
      this.ownCycles = 0;
      translator.translate(instruction, index === 0);
      if (index === block.length - 1 && instruction.next !== undefined) {
        translator.endBlock?.();
        this.jump(instruction.next);
      }
      this.cyclesBefore += this.ownCycles;
      this.releaseTemporaries();
      yield;
    }
  }

  private buildEnds(translator: Omit<Translator<Instruction>, "translate">): void {
    translator.leave?.();
    for (const { variable, offset, width } of this.registers.values()) {
      if (this.assigned.has(variable)) this.store(width, offset, 0, variable);
    }
    this.dispatcher.emitWrite(this, Shared.Key, this.nextKey);
    this.dispatcher.emitWrite(this, Shared.Outcome, this.outcome);
    this.prepend(() => {
      for (const { variable, offset, width } of this.registers.values())
        this.set(variable, load(width, offset));
      translator.enter?.();
    });
  }

  private chargeAll(): void {
    this.charge(this.cyclesBefore + this.ownCycles, this.instructionsBefore + 1);
  }

  private charge(cycles: number, instructions: number): void {
    if (instructions > 0) this.set(this.meter, add(this.meter, charge(cycles, instructions)));
  }

  private stop(key: Value, outcome: Outcome): void {
    this.set(this.nextKey, key);
    this.set(this.outcome, outcome);
    this.branch(this.exit);
  }
}
