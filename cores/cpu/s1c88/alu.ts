/** The arithmetic and logic unit. Each function returns its result and updates SC in the register file. */
import {
  CARRY_FLAG,
  CONDITION_FLAGS,
  DECIMAL_FLAG,
  MODE_FLAGS,
  NEGATIVE_FLAG,
  OVERFLOW_FLAG,
  SC,
  UNPACK_FLAG,
  ZERO_FLAG,
} from "./registers.ts";

const NIBBLE_BITS = 4;
export const BYTE_BITS = 8;
export const WORD_BITS = 16;

const LOGIC_FLAGS = NEGATIVE_FLAG | ZERO_FLAG;
const SHIFT_FLAGS = NEGATIVE_FLAG | CARRY_FLAG | ZERO_FLAG;

function setFlags(registers: Uint8Array, affected: number, flags: number): void {
  registers[SC] = (registers[SC] & ~affected) | flags;
}

function negativeAndZero(result: number, bits: number): number {
  return (result >> (bits - 1)) * NEGATIVE_FLAG + (result === 0 ? ZERO_FLAG : 0);
}

export function carry(registers: Uint8Array): number {
  return (registers[SC] & CARRY_FLAG) >> 1;
}

/** `exact` is the result before it is cut to `bits`; the top bit of `overflow` is V. */
function binaryResult(registers: Uint8Array, exact: number, overflow: number, bits: number): number {
  const result = exact & ((1 << bits) - 1);
  const carryAndOverflow =
    ((exact >> bits) & 1) * CARRY_FLAG + ((overflow >> (bits - 1)) & 1) * OVERFLOW_FLAG;
  setFlags(registers, CONDITION_FLAGS, negativeAndZero(result, bits) | carryAndOverflow);
  return result;
}

export function addBinary(
  registers: Uint8Array,
  left: number,
  right: number,
  carryIn: number,
  bits: number,
): number {
  const sum = left + right + carryIn;
  return binaryResult(registers, sum, (left ^ sum) & (right ^ sum), bits);
}

export function subtractBinary(
  registers: Uint8Array,
  left: number,
  right: number,
  borrow: number,
  bits: number,
): number {
  const difference = left - right - borrow;
  return binaryResult(registers, difference, (left ^ right) & (left ^ difference), bits);
}

/**
 * An 8-bit ADD or ADC (`sign` 1), or SUB, SBC or NEG (`sign` -1), while D or U is set. U works on the low
 * digit alone. Disputed: PokeMini applies both modes to CP and not to NEG; this follows the manual.
 */
function addInMode(
  registers: Uint8Array,
  left: number,
  right: number,
  carryIn: number,
  sign: 1 | -1,
): number {
  const mode = registers[SC];
  if ((mode & DECIMAL_FLAG) === 0) {
    return (sign > 0 ? addBinary : subtractBinary)(
      registers,
      left & 0x0f,
      right & 0x0f,
      carryIn,
      NIBBLE_BITS,
    );
  }

  // The manual leaves the result undefined for operands that are not BCD.
  const bits = mode & UNPACK_FLAG ? NIBBLE_BITS : BYTE_BITS;
  let result = 0;
  let carryOut = carryIn;
  for (let shift = 0; shift < bits; shift += NIBBLE_BITS) {
    const digit = ((left >> shift) & 0x0f) + sign * (((right >> shift) & 0x0f) + carryOut);
    carryOut = (sign > 0 ? digit > 9 : digit < 0) ? 1 : 0;
    result |= ((digit - sign * carryOut * 10) & 0x0f) << shift;
  }
  setFlags(registers, CONDITION_FLAGS, carryOut * CARRY_FLAG + (result === 0 ? ZERO_FLAG : 0));
  return result;
}

/** An 8-bit ADD or ADC. */
export function add(registers: Uint8Array, left: number, right: number, carryIn: number): number {
  if (registers[SC] & MODE_FLAGS) return addInMode(registers, left, right, carryIn, 1);
  return addBinary(registers, left, right, carryIn, BYTE_BITS);
}

/** An 8-bit SUB, SBC or NEG. */
export function subtract(registers: Uint8Array, left: number, right: number, borrow: number): number {
  if (registers[SC] & MODE_FLAGS) return addInMode(registers, left, right, borrow, -1);
  return subtractBinary(registers, left, right, borrow, BYTE_BITS);
}

/** AND, OR, XOR, BIT and CPL set N and Z. */
export function logic(registers: Uint8Array, result: number): number {
  setFlags(registers, LOGIC_FLAGS, negativeAndZero(result, BYTE_BITS));
  return result;
}

/** INC and DEC set Z alone. */
export function count(registers: Uint8Array, result: number): number {
  setFlags(registers, ZERO_FLAG, result === 0 ? ZERO_FLAG : 0);
  return result;
}

/** SLL, RL and RLC: `bitIn` enters at bit 0 and bit 7 leaves into C. */
export function shiftLeft(registers: Uint8Array, value: number, bitIn: number): number {
  const result = ((value << 1) | bitIn) & 0xff;
  setFlags(registers, SHIFT_FLAGS, negativeAndZero(result, BYTE_BITS) | ((value >> 7) * CARRY_FLAG));
  return result;
}

/** SRL, RR and RRC: `bitIn` enters at bit 7 and bit 0 leaves into C. */
export function shiftRight(registers: Uint8Array, value: number, bitIn: number): number {
  const result = (value >> 1) | (bitIn << 7);
  setFlags(registers, SHIFT_FLAGS, negativeAndZero(result, BYTE_BITS) | ((value & 1) * CARRY_FLAG));
  return result;
}

/** SRA keeps the sign, so it clears V. */
export function shiftRightArithmetic(registers: Uint8Array, value: number): number {
  setFlags(registers, OVERFLOW_FLAG, 0);
  return shiftRight(registers, value, value >> 7);
}

/** Unsigned, although N copies the product's top bit. */
export function multiply(registers: Uint8Array, left: number, right: number): number {
  const product = left * right;
  setFlags(registers, CONDITION_FLAGS, negativeAndZero(product, WORD_BITS));
  return product;
}

/** The remainder in the high byte and the quotient in the low; the dividend if the quotient does not fit. */
export function divide(registers: Uint8Array, dividend: number, divisor: number): number {
  if (dividend >> BYTE_BITS >= divisor) {
    setFlags(registers, CONDITION_FLAGS, NEGATIVE_FLAG | OVERFLOW_FLAG);
    return dividend;
  }
  const quotient = (dividend / divisor) | 0;
  setFlags(registers, CONDITION_FLAGS, negativeAndZero(quotient, BYTE_BITS));
  return ((dividend % divisor) << BYTE_BITS) | quotient;
}
