import { hex } from "../../cores/kit/hex.ts";

/** Nintendo's BIOS checks only the second and FreeBIOS only the first, so either marks a cartridge. */
const MARKS: readonly (readonly [number, string])[] = [
  [0x2100, "MN"],
  [0x21a4, "NINTENDO"],
];
export const MARKS_END = 0x21ac;
const ENTRY = 0x2102;
const GAME_CODE = { start: 0x21ac, length: 4 };
const TITLE = { start: 0x21b0, length: 12 };

const LOAD_BANK = [0xce, 0xc4];
const LONG_JUMP = 0xf3;
const BANK_SIZE = 0x8000;

// Single-byte Shift JIS: ASCII, and half-width katakana.
const FIRST_KATAKANA = 0xa1;
const LAST_KATAKANA = 0xdf;
const UNICODE_KATAKANA = 0xff61;

/** A sentence for each mark that the image has. */
export function findMarks(image: Uint8Array): string[] {
  return MARKS.filter(([start, text]) =>
    [...text].every((letter, index) => image[start + index] === letter.charCodeAt(0)),
  ).map(([start, text]) => `The cartridge header has "${text}" at 0x${hex(start, 4)}.`);
}

/** Where the entry point leads, if it is the usual `JRL`, with or without an `LD NB` before it. */
export function entryTarget(image: Uint8Array): number | undefined {
  const loadsBank = LOAD_BANK.every((byte, index) => image[ENTRY + index] === byte);
  const bank = loadsBank ? image[ENTRY + LOAD_BANK.length] : 1;
  const jump = loadsBank ? ENTRY + LOAD_BANK.length + 1 : ENTRY;
  if (image[jump] !== LONG_JUMP) return undefined;
  const lastByte = jump + 2;
  const target = (lastByte + image[jump + 1] + (image[lastByte] << 8)) & 0xffff;
  return target < BANK_SIZE ? target : bank * BANK_SIZE + (target - BANK_SIZE);
}

export function readLabels(image: Uint8Array): { title?: string; gameCode?: string } {
  return { title: readText(image, TITLE), gameCode: readText(image, GAME_CODE) };
}

function readText(image: Uint8Array, { start, length }: typeof TITLE): string | undefined {
  let text = "";
  for (const byte of image.subarray(start, start + length)) {
    const isKatakana = byte >= FIRST_KATAKANA && byte <= LAST_KATAKANA;
    if (byte === 0) break;
    if (isKatakana) text += String.fromCharCode(UNICODE_KATAKANA + byte - FIRST_KATAKANA);
    else text += String.fromCharCode(byte).replace(/[^ -~]/, " ");
  }
  return text.trim() || undefined;
}
