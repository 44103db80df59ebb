/** The fields of an ARM instruction word, for the executor and the disassembler alike. */

import { Form } from "./forms.ts";

export const IMMEDIATE_OPERAND = 1 << 25;
export const SETS_FLAGS = 1 << 20;
export const SHIFT_BY_REGISTER = 1 << 4;

export const PRE_INDEXED = 1 << 24;
export const UPWARDS = 1 << 23;
export const BYTE_SIZED = 1 << 22;
export const WRITES_BACK = 1 << 21;
export const LOADS = 1 << 20;
/** In a word or byte transfer. */
export const REGISTER_OFFSET = 1 << 25;
/** In a halfword or signed transfer. */
export const IMMEDIATE_OFFSET = 1 << 22;
export const SIGNED_TRANSFER = 1 << 6;
export const HALFWORD_SIZED = 1 << 5;
/** In a block transfer: the user bank, or the SPSR along with R15. */
export const USER_OR_STATUS = 1 << 22;

export const ACCUMULATES = 1 << 21;
export const SIGNED_MULTIPLY = 1 << 22;
export const LINKS = 1 << 24;

export const USES_SPSR = 1 << 22;
export const FLAGS_FIELD = 1 << 19;
export const CONTROL_FIELD = 1 << 16;

export const enum Shift {
  Lsl = 0,
  Lsr = 1,
  Asr = 2,
  Ror = 3,
}

export function conditionOf(word: number): number {
  return word >>> 28;
}

export function operationOf(word: number): Form {
  return (word >> 21) & 0xf;
}

/** TST, TEQ, CMP and CMN write no register. */
export function isComparison(word: number): boolean {
  return (operationOf(word) & 0xc) === Form.Tst;
}

export function rnOf(word: number): number {
  return (word >> 16) & 0xf;
}

export function rdOf(word: number): number {
  return (word >> 12) & 0xf;
}

export function rsOf(word: number): number {
  return (word >> 8) & 0xf;
}

export function rmOf(word: number): number {
  return word & 0xf;
}

export function shiftOf(word: number): Shift {
  return (word >> 5) & 3;
}

export function shiftAmountOf(word: number): number {
  return (word >> 7) & 0x1f;
}

export function rotationOf(word: number): number {
  return (word >> 7) & 0x1e;
}

export function immediateOf(word: number): number {
  return rotateRight(word & 0xff, rotationOf(word));
}

export function offsetOf(word: number): number {
  return word & 0xfff;
}

export function halfwordOffsetOf(word: number): number {
  return ((word >> 4) & 0xf0) | (word & 0xf);
}

export function registerListOf(word: number): number {
  return word & 0xffff;
}

/** Signed, and counted in instructions. */
export function branchOffsetOf(word: number): number {
  return (word << 8) >> 8;
}

export function commentOf(word: number): number {
  return word & 0xffffff;
}

export function coprocessorOpcodeOf(word: number): number {
  return (word >> 5) & 7;
}

export function rotateRight(value: number, bits: number): number {
  return (value >>> bits) | (value << (32 - bits));
}
