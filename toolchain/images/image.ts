import { CHIPS } from "../../cores/machines/e0c6s46/chips.ts";

/** What an unused address holds: NOP7, as the FF bytes in the gaps of a HEX pair give. */
export const BLANK_WORD = 0xfff;
/** The lengths that a whole program has, in words. */
export const ROM_WORDS: readonly number[] = [CHIPS.e0c6s46.romWords, CHIPS.e0c6s48.romWords];

export interface ImageFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Opens a file in the same folder, for images that come in pairs. */
  readonly readSibling?: (name: string) => Uint8Array | undefined;
}

/** An S1C6200 program, whatever form its file had. */
export interface ProgramImage {
  /** As long as one of ROM_WORDS. */
  readonly words: Uint16Array;
  /** 1 for each word that the file defines. Absent when the form has no gaps. */
  readonly used?: Uint8Array;
  /** The form, in a few words. */
  readonly format: string;
}

/** The canonical form, which hashes are taken of: two bytes a word, the high one first. */
export function toBigEndian(words: Uint16Array): Uint8Array {
  const bytes = new Uint8Array(words.length * 2);
  words.forEach((word, address) => {
    bytes[address * 2] = word >> 8;
    bytes[address * 2 + 1] = word;
  });
  return bytes;
}

export function fromBigEndian(bytes: Uint8Array): Uint16Array {
  return new Uint16Array(bytes.length >> 1).map(
    (_, address) => (bytes[address * 2] << 8) | bytes[address * 2 + 1],
  );
}

/** The bytes AB CD EF hold the words ABC and DEF. */
export function fromPacked(bytes: Uint8Array): Uint16Array {
  return new Uint16Array(Math.floor((bytes.length * 2) / 3)).map((_, address) => {
    const at = (address * 3) >> 1;
    const pair = (bytes[at] << 8) | bytes[at + 1];
    return address % 2 === 0 ? pair >> 4 : pair & 0xfff;
  });
}

export function count(value: number): string {
  return value.toLocaleString("en-US");
}
