/** Expressions over 32-bit integers. Each is evaluated wherever it is used: `keep` one that is used twice. */
import { Opcode, signed, unsigned } from "./encoding.ts";

export interface Expression {
  readonly code: readonly number[];
}

/** A plain number is a constant. */
export type Value = number | Expression;

export type Width = 1 | 2 | 4;

export function codeOf(value: Value): readonly number[] {
  return typeof value === "number" ? [Opcode.Constant].concat(signed(value)) : value.code;
}

/** The operands in order, and then the bytes that consume them. */
export function apply(operands: readonly Value[], ...operator: number[]): Expression {
  const code: number[] = [];
  for (const operand of operands) for (const byte of codeOf(operand)) code.push(byte);
  for (const byte of operator) code.push(byte);
  return { code };
}

type Binary = (left: Value, right: Value) => Value;

/** Constants are folded, so that a front end can tell an address that is known from one that is not. */
function binary(opcode: Opcode, fold: (left: number, right: number) => number, identity?: number): Binary {
  return (left, right) => {
    if (typeof left === "number" && typeof right === "number") return fold(left, right) | 0;
    return right === identity ? left : apply([left, right], opcode);
  };
}

function comparison(opcode: Opcode, holds: (left: number, right: number) => boolean): Binary {
  return binary(opcode, (left, right) => Number(holds(left | 0, right | 0)));
}

export const add = binary(Opcode.Add, (left, right) => left + right, 0);
export const subtract = binary(Opcode.Subtract, (left, right) => left - right, 0);
export const multiply = binary(Opcode.Multiply, Math.imul, 1);
/** Unsigned. The divisor must not be 0. */
export const divide = binary(Opcode.Divide, (left, right) => (left >>> 0) / (right >>> 0));
export const remainder = binary(Opcode.Remainder, (left, right) => (left >>> 0) % (right >>> 0));
export const and = binary(Opcode.And, (left, right) => left & right, -1);
export const or = binary(Opcode.Or, (left, right) => left | right, 0);
export const xor = binary(Opcode.Xor, (left, right) => left ^ right, 0);
/** Shifts and rotations take their count modulo 32. */
export const shiftLeft = binary(Opcode.ShiftLeft, (value, count) => value << count, 0);
export const shiftRight = binary(Opcode.ShiftRight, (value, count) => value >>> count, 0);
export const shiftRightSigned = binary(Opcode.ShiftRightSigned, (value, count) => value >> count, 0);
export const rotateRight = binary(
  Opcode.RotateRight,
  (value, count) => (value >>> count) | (value << -count),
  0,
);

/** Comparisons give 0 or 1. "Less" and "greater" are signed; "below" and "above" are not. */
export const equal = comparison(Opcode.Equal, (left, right) => left === right);
export const notEqual = comparison(Opcode.NotEqual, (left, right) => left !== right);
export const less = comparison(Opcode.Less, (left, right) => left < right);
export const greaterOrEqual = comparison(Opcode.GreaterOrEqual, (left, right) => left >= right);
export const below = comparison(Opcode.Below, (left, right) => left >>> 0 < right >>> 0);
export const aboveOrEqual = comparison(Opcode.AboveOrEqual, (left, right) => left >>> 0 >= right >>> 0);

export function isZero(value: Value): Value {
  return typeof value === "number" ? Number(value === 0) : apply([value], Opcode.IsZero);
}

/** Both alternatives are evaluated. */
export function select(condition: Value, ifTrue: Value, ifFalse: Value): Value {
  if (typeof condition === "number") return condition === 0 ? ifFalse : ifTrue;
  return apply([ifTrue, ifFalse, condition], Opcode.Select);
}

/** The `count` bits of `value` from bit `lowest` up. */
export function bits(value: Value, lowest: number, count: number): Value {
  return and(shiftRight(value, lowest), 2 ** count - 1);
}

export function within(value: Value, { start, length }: { start: number; length: number }): Value {
  return below(subtract(value, start), length);
}

export function signExtendByte(value: Value): Value {
  return typeof value === "number" ? (value << 24) >> 24 : apply([value], Opcode.Extend8);
}

export function leadingZeros(value: Value): Value {
  return typeof value === "number" ? Math.clz32(value) : apply([value], Opcode.LeadingZeros);
}

/** The upper word of the 64-bit product. */
export function multiplyHigh(left: Value, right: Value, isSigned: boolean): Value {
  const factors = [left, right].map((factor) =>
    apply([factor], isSigned ? Opcode.WidenSigned : Opcode.Widen),
  );
  const wordBits = [Opcode.LongConstant, ...signed(32)];
  return apply(factors, Opcode.LongMultiply, ...wordBits, Opcode.LongShiftRight, Opcode.Narrow);
}

const SIGNED_LOADS = { 1: Opcode.Load8Signed, 2: Opcode.Load16Signed, 4: Opcode.Load } as const;
const LOADS = { 1: Opcode.Load8, 2: Opcode.Load16, 4: Opcode.Load } as const;
/** No access promises to be aligned. */
export const ANY_ALIGNMENT = 0;

/** Reads the arena at `base + index`, which must not wrap. A narrow value is extended with zeros. */
export function load(width: Width, base: number, index: Value = 0): Expression {
  return apply([index], LOADS[width], ANY_ALIGNMENT, ...unsigned(base));
}

export function loadSigned(width: Width, base: number, index: Value): Expression {
  return apply([index], SIGNED_LOADS[width], ANY_ALIGNMENT, ...unsigned(base));
}
