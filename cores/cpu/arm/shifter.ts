import {
  IMMEDIATE_OPERAND,
  immediateOf,
  rotateRight,
  rotationOf,
  rsOf,
  SHIFT_BY_REGISTER,
  Shift,
  shiftAmountOf,
  shiftOf,
} from "./fields.ts";
import { FLAGS } from "./registers.ts";
import { FLAG_C } from "./status.ts";

export function carryFlag(r: Int32Array): number {
  return (r[FLAGS] & FLAG_C) >> 1;
}

/** An amount of 0 stands for 32 in a right shift, and for a rotation by one bit through the carry. */
export function shiftByImmediate(r: Int32Array, word: number, value: number): number {
  const amount = shiftAmountOf(word);
  const shift = shiftOf(word);
  if (shift === Shift.Lsl) return value << amount;
  if (shift === Shift.Lsr) return amount === 0 ? 0 : (value >>> amount) | 0;
  if (shift === Shift.Asr) return value >> (amount === 0 ? 31 : amount);
  return amount === 0 ? (carryFlag(r) << 31) | (value >>> 1) : rotateRight(value, amount);
}

export function shiftByRegister(r: Int32Array, word: number, value: number): number {
  const amount = r[rsOf(word)] & 0xff;
  switch (shiftOf(word)) {
    case Shift.Lsl:
      return amount < 32 ? value << amount : 0;
    case Shift.Lsr:
      return amount < 32 ? (value >>> amount) | 0 : 0;
    case Shift.Asr:
      return value >> Math.min(amount, 31);
    default:
      return rotateRight(value, amount & 31);
  }
}

/** The last bit shifted out of the second operand, whose register holds `value`; else the carry flag. */
export function shifterCarry(r: Int32Array, word: number, value: number): number {
  if ((word & IMMEDIATE_OPERAND) !== 0)
    return rotationOf(word) === 0 ? carryFlag(r) : immediateOf(word) >>> 31;
  const shift = shiftOf(word);
  let amount = shiftAmountOf(word);
  if ((word & SHIFT_BY_REGISTER) !== 0) amount = r[rsOf(word)] & 0xff;
  else if (amount === 0 && shift !== Shift.Lsl) amount = shift === Shift.Ror ? 1 : 32;

  if (amount === 0) return carryFlag(r);
  if (amount > 32 && shift !== Shift.Ror) return shift === Shift.Asr ? value >>> 31 : 0;
  return (value >>> (shift === Shift.Lsl ? 32 - amount : amount - 1)) & 1;
}
