import { I32_TYPE, NO_RESULT, Opcode, unsigned } from "./encoding.ts";
import { ANY_ALIGNMENT, codeOf, type Expression, load, type Value, type Width } from "./values.ts";

const STORES = { 1: Opcode.Store8, 2: Opcode.Store16, 4: Opcode.Store } as const;

/** A parameter or a local. As a value, it is whatever it holds at the place where that value is used. */
export class Variable implements Expression {
  readonly code: readonly number[];

  constructor(readonly index: number) {
    this.code = [Opcode.LocalGet, ...unsigned(index)];
  }
}

/** A variable that lives in the arena. A narrow one drops the high bits of what it is given. */
export class Cell implements Expression {
  readonly code: readonly number[];

  constructor(
    readonly offset: number,
    readonly width: Width,
  ) {
    this.code = load(width, offset).code;
  }
}

export type Place = Variable | Cell;

/** An open block or loop, by how many others enclose it. */
export type Label = number;

/** Writes one function of 32-bit integers, statement by statement. */
export class FunctionBuilder {
  readonly parameters: readonly Variable[];
  private code: number[] = [];
  private variables: number;
  private depth = 0;
  private readonly temporaries: Variable[] = [];
  private temporariesInUse = 0;

  constructor(parameters: number) {
    this.parameters = Array.from({ length: parameters }, (_, index) => new Variable(index));
    this.variables = parameters;
  }

  /** It starts at 0. */
  variable(): Variable {
    return new Variable(this.variables++);
  }

  /** A variable that holds `value` until `releaseTemporaries`. */
  temporary(value: Value): Variable {
    this.temporaries[this.temporariesInUse] ??= this.variable();
    const variable = this.temporaries[this.temporariesInUse++];
    this.set(variable, value);
    return variable;
  }

  /** Evaluates `value` now, for use later or more than once. A constant stays one. */
  keep(value: Value): Value {
    return typeof value === "number" ? value : this.temporary(value);
  }

  releaseTemporaries(): void {
    this.temporariesInUse = 0;
  }

  set(place: Place, value: Value): void {
    if (place instanceof Cell) this.store(place.width, place.offset, 0, value);
    else this.emit(codeOf(value), [Opcode.LocalSet], unsigned(place.index));
  }

  setPair(first: Variable, second: Variable, pair: Expression): void {
    this.set(second, pair);
    this.emit([Opcode.LocalSet], unsigned(first.index));
  }

  return(...results: Value[]): void {
    this.emit(...results.map(codeOf), [Opcode.Return]);
  }

  /** Writes the arena at `base + index`, which must not wrap. */
  store(width: Width, base: number, index: Value, value: Value): void {
    this.emit(codeOf(index), codeOf(value), [STORES[width], ANY_ALIGNMENT], unsigned(base));
  }

  /** With a constant condition, only the arm that can run is written. */
  when(condition: Value, then: () => void, otherwise?: () => void): void {
    if (typeof condition === "number") {
      (condition === 0 ? otherwise : then)?.();
      return;
    }
    this.emit(condition.code);
    this.open(Opcode.If);
    then();
    if (otherwise !== undefined) {
      this.emit([Opcode.Else]);
      otherwise();
    }
    this.close();
  }

  /** A branch to it leads to its `close`. */
  openBlock(): Label {
    return this.open(Opcode.Block);
  }

  /** A branch to it leads back here. */
  openLoop(): Label {
    return this.open(Opcode.Loop);
  }

  close(): void {
    this.emit([Opcode.End]);
    this.depth--;
  }

  branch(label: Label): void {
    this.emit([Opcode.Branch], this.distanceTo(label));
  }

  branchIf(condition: Value, label: Label): void {
    this.emit(codeOf(condition), [Opcode.BranchIf], this.distanceTo(label));
  }

  /** An index past the end takes the last label. */
  branchByIndex(index: Value, labels: readonly Label[]): void {
    this.emit(codeOf(index), [Opcode.BranchTable], unsigned(labels.length - 1));
    for (const label of labels) this.emit(this.distanceTo(label));
  }

  /** Puts what `write` writes ahead of all that has been written. No block may be open. */
  prepend(write: () => void): void {
    const rest = this.code;
    this.code = [];
    write();
    this.code = this.code.concat(rest);
  }

  /** The function's body, as a module holds it. */
  finish(...results: Value[]): number[] {
    this.emit(...results.map(codeOf), [Opcode.End]);
    const groupsOfLocals = 1;
    return [groupsOfLocals, ...unsigned(this.variables - this.parameters.length), I32_TYPE].concat(this.code);
  }

  private open(opcode: Opcode): Label {
    this.emit([opcode, NO_RESULT]);
    return this.depth++;
  }

  private distanceTo(label: Label): number[] {
    return unsigned(this.depth - 1 - label);
  }

  private emit(...parts: (readonly number[])[]): void {
    for (const part of parts) for (const byte of part) this.code.push(byte);
  }
}
