import { type Core, REFILL_CYCLES } from "./core.ts";
import {
  IMMEDIATE_OPERAND,
  immediateOf,
  isComparison,
  rdOf,
  rmOf,
  rnOf,
  SETS_FLAGS,
  SHIFT_BY_REGISTER,
} from "./fields.ts";
import { FLAGS, R15 } from "./registers.ts";
import { carryFlag, shiftByImmediate, shiftByRegister, shifterCarry } from "./shifter.ts";
import { FLAG_V, signAndZero, sumFlags } from "./status.ts";

/** All zero when the second operand is a register as it stands. */
export const SHIFT_FIELD = 0xff0;

// TST, TEQ, CMP and CMN run as AND, EOR, SUB and ADD. A subtraction adds the complement and a carry.

export function and(core: Core, word: number): number {
  return finishLogic(core, word, core.r[rnOf(word)] & operand(core, word));
}

export function exclusiveOr(core: Core, word: number): number {
  return finishLogic(core, word, core.r[rnOf(word)] ^ operand(core, word));
}

export function or(core: Core, word: number): number {
  return finishLogic(core, word, core.r[rnOf(word)] | operand(core, word));
}

export function clearBits(core: Core, word: number): number {
  return finishLogic(core, word, core.r[rnOf(word)] & ~operand(core, word));
}

export function move(core: Core, word: number): number {
  return finishLogic(core, word, operand(core, word));
}

export function moveNot(core: Core, word: number): number {
  return finishLogic(core, word, ~operand(core, word));
}

export function add(core: Core, word: number): number {
  return finishSum(core, word, core.r[rnOf(word)], operand(core, word), 0);
}

export function addWithCarry(core: Core, word: number): number {
  return finishSum(core, word, core.r[rnOf(word)], operand(core, word), carryFlag(core.r));
}

export function subtract(core: Core, word: number): number {
  return finishSum(core, word, core.r[rnOf(word)], ~operand(core, word), 1);
}

export function subtractWithCarry(core: Core, word: number): number {
  return finishSum(core, word, core.r[rnOf(word)], ~operand(core, word), carryFlag(core.r));
}

export function reverseSubtract(core: Core, word: number): number {
  return finishSum(core, word, ~core.r[rnOf(word)], operand(core, word), 1);
}

export function reverseSubtractWithCarry(core: Core, word: number): number {
  return finishSum(core, word, ~core.r[rnOf(word)], operand(core, word), carryFlag(core.r));
}

/** The second operand, as it leaves the shifter. */
function operand(core: Core, word: number): number {
  if ((word & IMMEDIATE_OPERAND) !== 0) return immediateOf(word);
  const value = secondRegister(core, word);
  if ((word & SHIFT_FIELD) === 0) return value;
  if ((word & SHIFT_BY_REGISTER) === 0) return shiftByImmediate(core.r, word, value);
  return shiftByRegister(core.r, word, value);
}

/** Only as the second operand does a 26-bit R15 show its status bits. */
function secondRegister(core: Core, word: number): number {
  const rm = rmOf(word);
  return rm === R15 ? core.registers.withStatus(core.r[R15]) : core.r[rm];
}

/** A logical operation takes its carry from the shifter and leaves V alone. */
function finishLogic(core: Core, word: number, result: number): number {
  const r = core.r;
  const rd = rdOf(word);
  if (rd === R15) return writeR15(core, word, result);
  if ((word & SETS_FLAGS) !== 0) {
    const carry = shifterCarry(r, word, secondRegister(core, word));
    r[FLAGS] = signAndZero(result) | (carry << 1) | (r[FLAGS] & FLAG_V);
    if (isComparison(word)) return 1;
  }
  r[rd] = result;
  return 1;
}

function finishSum(core: Core, word: number, first: number, second: number, carryIn: number): number {
  const r = core.r;
  const result = (first + second + carryIn) | 0;
  const rd = rdOf(word);
  if (rd === R15) return writeR15(core, word, result);
  if ((word & SETS_FLAGS) !== 0) {
    r[FLAGS] = signAndZero(result) | sumFlags(first, second, result);
    if (isComparison(word)) return 1;
  }
  r[rd] = result;
  return 1;
}

/** A comparison "into" R15, such as TEQP, changes the status and does not branch. */
function writeR15(core: Core, word: number, result: number): number {
  if ((word & SETS_FLAGS) !== 0) core.restoreStatus(result);
  if (isComparison(word)) return 1;
  core.branch(result);
  return 1 + REFILL_CYCLES;
}
