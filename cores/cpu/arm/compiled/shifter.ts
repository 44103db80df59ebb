import {
  and,
  below,
  bits,
  isZero,
  or,
  rotateRight,
  select,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
  subtract,
  type Value,
} from "../../../compiler/wasm/values.ts";
import {
  IMMEDIATE_OPERAND,
  immediateOf,
  rmOf,
  rotationOf,
  rsOf,
  SHIFT_BY_REGISTER,
  Shift,
  shiftAmountOf,
  shiftOf,
} from "../fields.ts";
import { R15 } from "../registers.ts";
import { SIGN_BIT } from "./context.ts";
import type { Datapath } from "./datapath.ts";

const WORD_BITS = 32;

export interface Shifted {
  readonly value: Value;
  /** 0 or 1. Absent if the carry flag passes through. */
  readonly carry?: Value;
}

/** The second operand of data processing. */
export function operandOf(cpu: Datapath, word: number): Shifted {
  if ((word & IMMEDIATE_OPERAND) !== 0) {
    const value = immediateOf(word);
    return { value, carry: rotationOf(word) === 0 ? undefined : value >>> SIGN_BIT };
  }
  const value = rmOf(word) === R15 ? cpu.withStatus(cpu.r15) : cpu.read(rmOf(word));
  if ((word & SHIFT_BY_REGISTER) === 0) return shiftByImmediate(cpu, word, value);
  const amount = cpu.code.keep(and(cpu.read(rsOf(word)), 0xff));
  const shifted = shiftByAmount(shiftOf(word), value, amount);
  return { value: shifted.value, carry: select(isZero(amount), cpu.flags.carry, shifted.carry) };
}

/** An amount of 0 stands for 32 in a right shift, and for a rotation by one bit through the carry. */
export function shiftByImmediate(cpu: Datapath, word: number, value: Value): Shifted {
  const amount = shiftAmountOf(word);
  const shift = shiftOf(word);
  if (amount !== 0) return shiftByAmount(shift, value, amount);
  if (shift === Shift.Lsl) return { value };
  if (shift !== Shift.Ror) return shiftByAmount(shift, value, WORD_BITS);
  return { value: or(shiftLeft(cpu.flags.carry, SIGN_BIT), shiftRight(value, 1)), carry: and(value, 1) };
}

/** The carry is wrong for an amount of 0. */
function shiftByAmount(shift: Shift, value: Value, amount: Value): Required<Shifted> {
  const leavesBits = below(amount, WORD_BITS);
  const leavesCarry = below(amount, WORD_BITS + 1);
  const lastOut = and(shiftRight(value, shift === Shift.Lsl ? subtract(0, amount) : subtract(amount, 1)), 1);
  switch (shift) {
    case Shift.Lsl:
      return {
        value: select(leavesBits, shiftLeft(value, amount), 0),
        carry: select(leavesCarry, lastOut, 0),
      };
    case Shift.Lsr:
      return {
        value: select(leavesBits, shiftRight(value, amount), 0),
        carry: select(leavesCarry, lastOut, 0),
      };
    case Shift.Asr:
      return {
        value: shiftRightSigned(value, select(leavesBits, amount, SIGN_BIT)),
        carry: select(leavesCarry, lastOut, bits(value, SIGN_BIT, 1)),
      };
    case Shift.Ror:
      return { value: rotateRight(value, amount), carry: lastOut };
  }
}
