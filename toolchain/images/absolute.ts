import type { AbsoluteCode } from "../lk62/absolute-code.ts";
import { BLANK_WORD, type ProgramImage } from "./image.ts";

/** A linked program as the ROM would hold it. */
export function imageOfProgram({ words }: AbsoluteCode): ProgramImage {
  return {
    words: Uint16Array.from(words, (word) => word ?? BLANK_WORD),
    used: Uint8Array.from(words, (word) => Number(word !== undefined)),
    format: "absolute object file from lk62",
  };
}
