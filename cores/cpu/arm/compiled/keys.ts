import { and, or, select, type Value } from "../../../compiler/wasm/values.ts";
import { PC_MASK_26_BIT, PC_MASK_ARM, PC_MASK_THUMB } from "../registers.ts";

/** A key is a virtual address, with the state in the low bits that the address lacks. */
export const THUMB_KEY = 1;
export const NARROW_KEY = 2;
const STATE_MASK = THUMB_KEY | NARROW_KEY;

export function isThumb(key: number): boolean {
  return (key & THUMB_KEY) !== 0;
}

/** Whether the CPU is in a 26-bit mode. */
export function isNarrow(key: number): boolean {
  return (key & STATE_MASK) === NARROW_KEY;
}

export function addressOf(key: number): number {
  return key & (isThumb(key) ? PC_MASK_THUMB : PC_MASK_ARM);
}

/** In bytes. */
export function sizeOf(key: number): 2 | 4 {
  return isThumb(key) ? 2 : 4;
}

/** Where a branch from `key` to `address` leads. */
export function keyAt(key: number, address: number): number;
export function keyAt(key: number, address: Value): Value;
export function keyAt(key: number, address: Value): Value {
  if (isThumb(key)) return or(address, THUMB_KEY);
  return isNarrow(key) ? or(and(address, PC_MASK_26_BIT), NARROW_KEY) : and(address, PC_MASK_ARM);
}

/** Where BX leads. */
export function keyAfterExchange(address: Value): Value {
  return select(and(address, THUMB_KEY), address, and(address, PC_MASK_ARM));
}
