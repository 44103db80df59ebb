import { decode, Op } from "../../cores/cpu/s1c6200/instructions.ts";
import { BLANK_WORD } from "./image.ts";

const RESET_ADDRESS = 0x100;
const VECTOR_WORDS = 0x10;
/** 73 words in 4,096 are undefined, so noise has about nine times this share. Known programs have none. */
const MAX_UNDEFINED_SHARE = 0.002;
/** Loads, PSET, the stack and returns lie from here up: an eighth of noise, and less of text or tables. */
const FIRST_TRANSFER = 0xe00;
const MIN_TRANSFER_SHARE = 0.2;

function isFiller(word: number): boolean {
  return word === 0 || word === BLANK_WORD;
}

/** Enough for a form whose layout is already good evidence: it rules out blank files and wide text. */
export function holdsSomething(words: Uint16Array): boolean {
  return words.some((word) => word !== words[0]) && words.some((word) => word > 0xff);
}

/** For a form that any bytes would fit: there is code at the reset address, with a program's mix of words. */
export function looksLikeCode(words: Uint16Array): boolean {
  if (words.subarray(RESET_ADDRESS, RESET_ADDRESS + VECTOR_WORDS).every(isFiller)) return false;
  const code = words.filter((word) => !isFiller(word) && !isTableEntry(word));
  const shareOf = (test: (word: number) => boolean): number => code.filter(test).length / code.length;
  return (
    shareOf((word) => decode(word) === undefined) <= MAX_UNDEFINED_SHARE &&
    shareOf((word) => word >= FIRST_TRANSFER) >= MIN_TRANSFER_SHARE &&
    code.some((word) => decode(word)?.op === Op.LoadImmediate) &&
    code.some((word) => decode(word)?.op === Op.Jump || decode(word)?.op === Op.Halt)
  );
}

/** No instruction reads ROM, so pictures and tables are runs of LBPX that end in RETD. */
export function isTableEntry(word: number): boolean {
  const op = decode(word)?.op;
  return op === Op.LoadByteStepX || op === Op.ReturnData;
}
