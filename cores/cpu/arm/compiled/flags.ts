import type { FunctionBuilder, Variable } from "../../../compiler/wasm/function-builder.ts";
import {
  aboveOrEqual,
  and,
  below,
  bits,
  equal,
  greaterOrEqual,
  isZero,
  less,
  load,
  notEqual,
  or,
  select,
  shiftLeft,
  shiftRight,
  subtract,
  type Value,
  xor,
} from "../../../compiler/wasm/values.ts";
import { CARRY_SOURCE_SHIFT, CarrySource, type Context, SIGN_BIT, SignSource, Slot } from "./context.ts";

/** The even conditions. Each odd one is the opposite of the one before it. */
// biome-ignore format: in the order of the condition field
const enum Test { Equal, CarrySet, Negative, Overflow, Higher, GreaterOrEqual, Greater, Always }

// biome-ignore format: their places in a status register
const enum Bit { V = 28, C, Z, N }

interface Operands {
  readonly left: Value;
  readonly right: Value;
}

/** What the block has done to the flags, and not stored yet. Whatever is absent is still in the context. */
export interface PendingFlags {
  /** With no `result`, all four flags are those of this subtraction. */
  readonly operands?: Operands;
  readonly result?: Value;
  /** As the context's carry source. */
  readonly carry?: Value;
}

/** Follows the flags through a block, so that a condition mostly becomes one comparison. */
export class Flags {
  pending: PendingFlags = {};
  private readonly variables: Readonly<Record<"left" | "right" | "result" | "carry", Variable>>;

  constructor(
    private readonly code: FunctionBuilder,
    private readonly context: Context,
  ) {
    const [left, right, result, carry] = Array.from({ length: 4 }, () => code.variable());
    this.variables = { left, right, result, carry };
  }

  /** The operands, if the flags are just those of a subtraction in this block. */
  get subtraction(): Operands | undefined {
    return this.pending.result === undefined ? this.pending.operands : undefined;
  }

  get carry(): Value {
    const { left, right } = this.operands;
    const { carry } = this.pending;
    if (carry === CarrySource.LeftNotBelowRight) return aboveOrEqual(left, right);
    if (carry === CarrySource.LeftBelowRight) return below(left, right);
    if (carry !== undefined) return carry;
    const source = load(1, this.context.offsetOf(Slot.Sources) + 1);
    return xor(and(source, 1), and(shiftRight(source, 1), aboveOrEqual(left, right)));
  }

  /** In their places in a status register. */
  get packed(): Value {
    const signAndZero = or(shiftLeft(this.negative, Bit.N), shiftLeft(this.zero, Bit.Z));
    return or(signAndZero, or(shiftLeft(this.carry, Bit.C), shiftLeft(this.overflow, Bit.V)));
  }

  /** 0 or 1. */
  holds(condition: number): Value {
    const passes = this.test(condition >> 1);
    return (condition & 1) === 0 ? passes : isZero(passes);
  }

  /** For these setters, no value may depend on the flags themselves. */
  setSubtraction(left: Value, right: Value): void {
    const operands = { left: this.hold("left", left), right: this.hold("right", right) };
    this.pending = { operands, carry: CarrySource.LeftNotBelowRight };
  }

  /** Taking the addend away again borrows if the sum carried, and overflows if it did. */
  setSum(result: Value, addend: Value): void {
    this.setSubtraction(result, addend);
    this.pending = { ...this.pending, result: this.operands.left, carry: CarrySource.LeftBelowRight };
  }

  /** `carry` is 0 or 1, and `overflow` counts by its sign. Either is kept if absent. */
  setResult(result: Value, carry?: Value, overflow?: Value): void {
    const { pending } = this;
    this.pending = {
      result: this.hold("result", result),
      carry: carry === undefined ? pending.carry : this.hold("carry", carry),
      operands:
        overflow === undefined
          ? pending.operands
          : { left: 0, right: this.hold("right", and(overflow, 1 << SIGN_BIT)) },
    };
  }

  /** From a status register. They are stored at once. */
  setPacked(status: Value): void {
    const [negative, zero] = [bits(status, Bit.N, 1), bits(status, Bit.Z, 1)];
    this.setResult(
      select(negative, -1, isZero(zero)),
      bits(status, Bit.C, 1),
      shiftLeft(status, Bit.N - Bit.V),
    );
    this.settle();
    const source = select(and(negative, zero), SignSource.NegativeResultAndZero, SignSource.Result);
    this.code.store(1, this.context.offsetOf(Slot.Sources), 0, source);
  }

  /** For a path that leaves the block. On the other paths the flags stay pending. */
  store(): void {
    const { code, context } = this;
    const { operands, result, carry } = this.pending;
    if (operands !== undefined) {
      code.store(4, context.offsetOf(Slot.Left), 0, operands.left);
      code.store(4, context.offsetOf(Slot.Right), 0, operands.right);
    }
    if (result !== undefined) code.store(4, context.offsetOf(Slot.Result), 0, result);
    const sources = context.offsetOf(Slot.Sources);
    const sign = result === undefined ? SignSource.Difference : SignSource.Result;
    if (carry !== undefined) code.store(4, sources, 0, or(shiftLeft(carry, CARRY_SOURCE_SHIFT), sign));
    else if (result !== undefined) code.store(1, sources, 0, sign);
  }

  settle(): void {
    this.store();
    this.pending = {};
  }

  private get operands(): Operands {
    return this.pending.operands ?? { left: this.stored(Slot.Left), right: this.stored(Slot.Right) };
  }

  private get signSource(): Value {
    if (this.subtraction !== undefined) return SignSource.Difference;
    return this.pending.result === undefined
      ? load(1, this.context.offsetOf(Slot.Sources))
      : SignSource.Result;
  }

  private get result(): Value {
    const { left, right } = this.operands;
    const isDifference = equal(this.signSource, SignSource.Difference);
    return select(isDifference, subtract(left, right), this.pending.result ?? this.stored(Slot.Result));
  }

  private get negative(): Value {
    return less(this.result, 0);
  }

  private get zero(): Value {
    return or(isZero(this.result), equal(this.signSource, SignSource.NegativeResultAndZero));
  }

  private get overflow(): Value {
    const { left, right } = this.operands;
    return shiftRight(and(xor(left, right), xor(left, subtract(left, right))), SIGN_BIT);
  }

  private test(test: Test): Value {
    if (this.subtraction !== undefined) {
      const { left, right } = this.subtraction;
      if (test === Test.Equal) return equal(left, right);
      if (test === Test.Higher) return below(right, left);
      if (test === Test.GreaterOrEqual) return greaterOrEqual(left, right);
      if (test === Test.Greater) return less(right, left);
    }
    switch (test) {
      case Test.Equal:
        return this.zero;
      case Test.CarrySet:
        return this.carry;
      case Test.Negative:
        return this.negative;
      case Test.Overflow:
        return this.overflow;
      case Test.Higher:
        return and(this.carry, isZero(this.zero));
      case Test.GreaterOrEqual:
        return equal(this.negative, this.overflow);
      case Test.Greater:
        return isZero(or(this.zero, notEqual(this.negative, this.overflow)));
      case Test.Always:
        return 1;
    }
  }

  private stored(slot: Slot): Value {
    return load(4, this.context.offsetOf(slot));
  }

  private hold(name: keyof Flags["variables"], value: Value): Value {
    if (typeof value === "number") return value;
    this.code.set(this.variables[name], value);
    return this.variables[name];
  }
}
