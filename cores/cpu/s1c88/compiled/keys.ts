import { and, bits, or, shiftLeft, type Value, xor } from "../../../compiler/wasm/values.ts";
import { CB, codeAddressOf, NB, PC } from "../registers.ts";

/** A key holds PC, then CB, and then how NB differs from CB. */
const BANK_SHIFT = 16;
const NEW_BANK_SHIFT = 24;

export function keyAt(pc: number, bank: number, newBank: number = bank): number {
  return (pc & 0xffff) | (bank << BANK_SHIFT) | ((newBank ^ bank) << NEW_BANK_SHIFT);
}

export function emitKeyAt(pc: Value, bank: Value, newBank: Value = bank): Value {
  const inBank = or(and(pc, 0xffff), shiftLeft(bank, BANK_SHIFT));
  return newBank === bank ? inBank : or(inBank, shiftLeft(xor(newBank, bank), NEW_BANK_SHIFT));
}

export function pcOf(key: number): number {
  return key & 0xffff;
}

export function bankOf(key: number): number {
  return (key >> BANK_SHIFT) & 0xff;
}

export function newBankOf(key: number): number {
  return (key >>> NEW_BANK_SHIFT) ^ bankOf(key);
}

export function addressOf(key: number): number {
  return codeAddressOf(pcOf(key), bankOf(key));
}

export function emitBanksOf(key: Value): { bank: Value; newBank: Value } {
  const bank = bits(key, BANK_SHIFT, 8);
  return { bank, newBank: xor(bits(key, NEW_BANK_SHIFT, 8), bank) };
}

export function readKey(bytes: Uint8Array, words: Uint16Array): number {
  return keyAt(words[PC >> 1], bytes[CB], bytes[NB]);
}

export function writeKey(bytes: Uint8Array, words: Uint16Array, key: number): void {
  words[PC >> 1] = pcOf(key);
  bytes[CB] = bankOf(key);
  bytes[NB] = newBankOf(key);
}
