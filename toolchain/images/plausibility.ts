import { decode, Op } from "../../cores/cpu/s1c6200/instructions.ts";
import { BLANK_WORD } from "./image.ts";

const RESET_ADDRESS = 0x100;
const VECTOR_WORDS = 0x10;
/** 73 words in 4,096 are undefined, so noise has about nine times this share. Known programs have none. */
const MAX_UNDEFINED_SHARE = 0.002;

function isFiller(word: number): boolean {
  return word === 0 || word === BLANK_WORD;
}

/** Enough for a form whose layout is already good evidence: it rules out blank files and wide text. */
export function holdsSomething(words: Uint16Array): boolean {
  return words.some((word) => word !== words[0]) && words.some((word) => word > 0xff);
}

/** For a form that any bytes would fit: code at the reset address, loads and jumps, and no undefined words. */
export function looksLikeCode(words: Uint16Array): boolean {
  if (words.subarray(RESET_ADDRESS, RESET_ADDRESS + VECTOR_WORDS).every(isFiller)) return false;
  const ops = Array.from(
    words.filter((word) => !isFiller(word)),
    (word) => decode(word)?.op,
  );
  const undefinedWords = ops.filter((op) => op === undefined).length;
  const loads = ops.includes(Op.LoadImmediate) || ops.includes(Op.LoadX);
  const ends = ops.includes(Op.Jump) || ops.includes(Op.Halt);
  return loads && ends && undefinedWords <= ops.length * MAX_UNDEFINED_SHARE;
}
