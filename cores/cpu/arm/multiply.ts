import type { Core } from "./core.ts";
import { ACCUMULATES, rdOf, rmOf, rnOf, rsOf, SETS_FLAGS, SIGNED_MULTIPLY } from "./fields.ts";
import { FLAGS } from "./registers.ts";
import { FLAG_C, FLAG_N, FLAG_V, FLAG_Z, signAndZero } from "./status.ts";

const WORD = 2 ** 32;
export const MAX_STEPS_V3 = 16;

/** MUL and MLA, whose Rd and Rn fields are swapped. The data sheets call C meaningless; here it is kept. */
export function multiply(core: Core, word: number): number {
  const r = core.r;
  const destination = rnOf(word);
  const multiplier = r[rsOf(word)];
  const accumulates = (word & ACCUMULATES) !== 0;
  const v3 = core.model.architecture === 3;
  // ARMv3 clears the destination before it first reads Rm.
  const multiplicand = v3 && !accumulates && destination === rmOf(word) ? 0 : r[rmOf(word)];
  const result = (Math.imul(multiplicand, multiplier) + (accumulates ? r[rdOf(word)] : 0)) | 0;
  r[destination] = result;
  if ((word & SETS_FLAGS) !== 0) r[FLAGS] = signAndZero(result) | (r[FLAGS] & (FLAG_C | FLAG_V));
  return 1 + (v3 ? stepsOfTwoBits(multiplier) : stepsOfEightBits(multiplier, true) + (accumulates ? 1 : 0));
}

/** UMULL, UMLAL, SMULL and SMLAL: the high word is in the Rn field and the low word in the Rd field. */
export function multiplyLong(core: Core, word: number): number {
  const r = core.r;
  const signed = (word & SIGNED_MULTIPLY) !== 0;
  const accumulates = (word & ACCUMULATES) !== 0;
  const multiplicand = r[rmOf(word)];
  const multiplier = r[rsOf(word)];
  const product = signed ? multiplicand * multiplier : (multiplicand >>> 0) * (multiplier >>> 0);
  let low = Math.imul(multiplicand, multiplier) >>> 0;
  // The double is off by at most 2^11, so with the exact low word taken away it rounds to the high word.
  let high = Math.round((product - low) / WORD);
  if (accumulates) {
    low += r[rdOf(word)] >>> 0;
    high += r[rnOf(word)] + (low >= WORD ? 1 : 0);
  }
  r[rdOf(word)] = low;
  r[rnOf(word)] = high;
  if ((word & SETS_FLAGS) !== 0) {
    const zero = (low | high) === 0 ? FLAG_Z : 0;
    r[FLAGS] = ((high | 0) < 0 ? FLAG_N : 0) | zero | (r[FLAGS] & (FLAG_C | FLAG_V));
  }
  return 2 + stepsOfEightBits(multiplier, signed) + (accumulates ? 1 : 0);
}

/** The smallest m for which the multiplier is below 2^(2m - 1). */
function stepsOfTwoBits(multiplier: number): number {
  return Math.min(MAX_STEPS_V3, (34 - Math.clz32(multiplier)) >> 1);
}

/** The multiplier stops early once its remaining bytes are all zeros or, when signed, all ones. */
function stepsOfEightBits(multiplier: number, signed: boolean): number {
  const significant = signed ? multiplier ^ (multiplier >> 31) : multiplier;
  return 4 - (Math.clz32(significant | 1) >> 3);
}
