import type { Deferred } from "../../../compiler/deferred.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import {
  aboveOrEqual,
  add,
  and,
  bits,
  divide,
  isZero,
  multiply,
  or,
  remainder,
  select,
  shiftLeft,
  shiftRight,
  subtract,
  type Value,
  xor,
} from "../../../compiler/wasm/values.ts";
import { BYTE_BITS, WORD_BITS } from "../alu.ts";
import { CARRY_FLAG, CONDITION_FLAGS, NEGATIVE_FLAG, OVERFLOW_FLAG, ZERO_FLAG } from "../registers.ts";
import { offsetOf, Scratch } from "./scratch.ts";

const FLAG_COMBINATIONS = CONDITION_FLAGS + 1;

/** The interpreter's ALU as code, for binary arithmetic alone. */
export class CompiledAlu {
  private readonly notZero: Deferred;
  private readonly carryFlag: Deferred;
  private readonly overflow: Deferred;
  private readonly negative: Deferred;

  constructor(
    private readonly code: RegionBuilder,
    scratch: Int32Array,
  ) {
    this.notZero = code.deferred(offsetOf(scratch, Scratch.NotZero), 4);
    this.carryFlag = code.deferred(offsetOf(scratch, Scratch.Carry), 4);
    this.overflow = code.deferred(offsetOf(scratch, Scratch.Overflow), 4);
    this.negative = code.deferred(offsetOf(scratch, Scratch.Negative), 4);
  }

  get carry(): Value {
    return this.code.keep(this.carryFlag.value);
  }

  /** The flags in `mask`, each in its place in SC. */
  flags(mask: number = CONDITION_FLAGS): Value {
    const all: [number, Value][] = [
      [ZERO_FLAG, isZero(this.notZero.value)],
      [CARRY_FLAG, this.carryFlag.value],
      [OVERFLOW_FLAG, this.overflow.value],
      [NEGATIVE_FLAG, this.negative.value],
    ];
    const wanted = all.filter(([flag]) => (mask & flag) !== 0);
    return wanted.reduce<Value>((flags, [flag, isSet]) => or(multiply(isSet, flag), flags), 0);
  }

  setFlags(sc: Value): void {
    this.notZero.set(and(xor(sc, ZERO_FLAG), ZERO_FLAG));
    this.carryFlag.set(bits(sc, Math.log2(CARRY_FLAG), 1));
    this.overflow.set(bits(sc, Math.log2(OVERFLOW_FLAG), 1));
    this.negative.set(bits(sc, Math.log2(NEGATIVE_FLAG), 1));
  }

  /** Not 0 where the truth table holds. It reads only the flags that the table depends on. */
  holds(table: number): Value {
    const isTrue = (flags: number): number => (table >> flags) & 1;
    let mask = 0;
    for (let flags = 0; flags < FLAG_COMBINATIONS; flags++) {
      for (let flag = 1; flag < FLAG_COMBINATIONS; flag <<= 1) {
        if (isTrue(flags) !== isTrue(flags ^ flag)) mask |= flag;
      }
    }
    const dependsOnOne = mask !== 0 && (mask & (mask - 1)) === 0;
    if (dependsOnOne) return isTrue(mask) === 1 ? this.flags(mask) : isZero(this.flags(mask));
    return and(shiftRight(table, this.flags(mask)), 1);
  }

  add(left: Value, right: Value, carryIn: Value, width: number): Value {
    const sum = this.code.keep(add(add(left, right), carryIn));
    return this.binaryResult(sum, and(xor(left, sum), xor(right, sum)), width);
  }

  subtract(left: Value, right: Value, borrow: Value, width: number): Value {
    const difference = this.code.keep(subtract(subtract(left, right), borrow));
    return this.binaryResult(difference, and(xor(left, right), xor(left, difference)), width);
  }

  logic(result: Value, width: number = BYTE_BITS): Value {
    const kept = this.count(result, width);
    this.negative.set(shiftRight(kept, width - 1));
    return kept;
  }

  /** Cuts `result` to `width`, and sets Z alone. */
  count(result: Value, width: number = BYTE_BITS): Value {
    const kept = this.code.keep(bits(result, 0, width));
    this.notZero.set(kept);
    return kept;
  }

  shiftLeft(value: Value, bitIn: Value): Value {
    this.carryFlag.set(shiftRight(value, 7));
    return this.logic(or(shiftLeft(value, 1), bitIn));
  }

  shiftRight(value: Value, bitIn: Value): Value {
    this.carryFlag.set(and(value, 1));
    return this.logic(or(shiftRight(value, 1), shiftLeft(bitIn, 7)));
  }

  shiftRightArithmetic(value: Value): Value {
    this.overflow.set(0);
    return this.shiftRight(value, shiftRight(value, 7));
  }

  multiply(left: Value, right: Value): Value {
    this.carryFlag.set(0);
    this.overflow.set(0);
    return this.logic(multiply(left, right), WORD_BITS);
  }

  /** The divisor is not 0. */
  divide(dividend: Value, divisor: Value): Value {
    const tooLarge = this.code.keep(aboveOrEqual(shiftRight(dividend, BYTE_BITS), divisor));
    const negativeAndNotZero = 0x80;
    const quotient = this.logic(select(tooLarge, negativeAndNotZero, divide(dividend, divisor)));
    this.carryFlag.set(0);
    this.overflow.set(tooLarge);
    return select(tooLarge, dividend, or(shiftLeft(remainder(dividend, divisor), BYTE_BITS), quotient));
  }

  private binaryResult(exact: Value, overflow: Value, width: number): Value {
    this.carryFlag.set(bits(exact, width, 1));
    this.overflow.set(bits(overflow, width - 1, 1));
    return this.logic(exact, width);
  }
}
