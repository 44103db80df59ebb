import { add, and, or, shiftLeft, type Value } from "../../../compiler/wasm/values.ts";
import { Address, PROGRAM_WORDS, Reg } from "../registers.ts";

/** A key holds PC, how NP differs from its page, and whether interrupts wait. Most keys are just PC. */
const NEW_PAGE_SHIFT = 16;
const NEW_PAGE_MASK = 0x1f;
export const SHIELDED = 1 << 21;
const PAGE_SHIFT = 8;

export function keyAt(pc: number, newPage: number): number {
  return pc | ((newPage ^ (pc >> PAGE_SHIFT)) << NEW_PAGE_SHIFT);
}

export function pcOf(key: number): number {
  return key & (PROGRAM_WORDS - 1);
}

export function newPageOf(key: number): number {
  return ((key >> NEW_PAGE_SHIFT) & NEW_PAGE_MASK) ^ (pcOf(key) >> PAGE_SHIFT);
}

export function readKey(registers: Int32Array): number {
  return keyAt(registers[Reg.PC], registers[Reg.NP]) | (registers[Reg.Shielded] * SHIELDED);
}

export function writeKey(registers: Int32Array, key: number): void {
  registers[Reg.PC] = pcOf(key);
  registers[Reg.NP] = newPageOf(key);
  registers[Reg.Shielded] = (key & SHIELDED) === 0 ? 0 : 1;
}

/** Where JPBA leads from `key`. */
export function emitKeyInNewPage(key: number, step: Value): Value {
  return or(step, shiftLeft(newPageOf(key), PAGE_SHIFT));
}

/** Where a return from `key` leads, `skip` words after the address on the stack. */
export function emitKeyInBank(key: number, address: Value, skip: number): Value {
  return or(and(add(address, skip), Address.InBank), key & Address.Bank);
}
