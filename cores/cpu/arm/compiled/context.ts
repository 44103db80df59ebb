import type { Arena } from "../../../kit/arena.ts";
import { FLAG_C, FLAG_N, FLAG_V, FLAG_Z, signAndZero, sumFlags } from "../status.ts";

/**
 * The words that compiled code needs beside the registers. Most flags are never read, so it stores what they
 * follow from: V is always that of Left - Right, and the two bytes of Sources say where the others come from.
 */
export const enum Slot {
  Left,
  Right,
  Result,
  Sources,
  /** Where the TLB table of the present privilege starts, in bytes. */
  Table,
  Lines,
  Count,
}

/** The low byte of Sources, for N and Z. */
export const enum SignSource {
  Result = 0,
  Difference = 1,
  /** No result is both negative and zero, but MSR can say so. */
  NegativeResultAndZero = 2,
}

/** The next byte. 0 and 1 are the carry itself. */
export const enum CarrySource {
  LeftNotBelowRight = 2,
  LeftBelowRight = 3,
}
export const CARRY_SOURCE_SHIFT = 8;
export const SIGN_BIT = 31;

export class Context {
  readonly words: Int32Array;

  constructor(arena: Arena) {
    this.words = arena.int32(Slot.Count);
  }

  offsetOf(slot: Slot): number {
    return this.words.byteOffset + slot * this.words.BYTES_PER_ELEMENT;
  }

  get flags(): number {
    const { words } = this;
    const left = words[Slot.Left];
    const right = words[Slot.Right];
    const difference = (left - right) | 0;
    const signSource = words[Slot.Sources] & 0xff;
    const carrySource = words[Slot.Sources] >> CARRY_SOURCE_SHIFT;
    let flags = sumFlags(left, ~right, difference);
    if (carrySource < CarrySource.LeftNotBelowRight) flags &= FLAG_V;
    if ((carrySource & 1) !== 0) flags ^= FLAG_C;
    if (signSource === SignSource.NegativeResultAndZero) flags |= FLAG_Z;
    return flags | signAndZero(signSource === SignSource.Difference ? difference : words[Slot.Result]);
  }

  set flags(flags: number) {
    const { words } = this;
    const negative = (flags & FLAG_N) !== 0;
    const zero = (flags & FLAG_Z) !== 0;
    const signSource = negative && zero ? SignSource.NegativeResultAndZero : SignSource.Result;
    words[Slot.Left] = 0;
    words[Slot.Right] = (flags & FLAG_V) << SIGN_BIT;
    words[Slot.Result] = negative ? -1 : Number(!zero);
    words[Slot.Sources] = signSource | (Number((flags & FLAG_C) !== 0) << CARRY_SOURCE_SHIFT);
  }
}
