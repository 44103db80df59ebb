import { InputError } from "../../cores/kit/input-error.ts";
import { count, fromBigEndian, fromPacked, type ProgramImage, ROM_WORDS } from "./image.ts";
import { holdsSomething, looksLikeCode } from "./plausibility.ts";

const WIDE_SIZES = ROM_WORDS.map((words) => words * 2);
const PACKED_SIZES = ROM_WORDS.map((words) => words * 1.5);
export const BINARY_SIZES: readonly number[] = [...new Set([...PACKED_SIZES, ...WIDE_SIZES])];
const PADDED_SIZE = 0x4000;
/** Larger files are not examined for being a damaged image. */
const MAX_SUSPECT_BYTES = 0x8000;
/** Noise with fewer different words could pass for packed code by chance. */
const MIN_DISTINCT_WORDS = 512;

/** Whether every second byte, from `first` on, holds only a nibble. */
function hasWideLayout(bytes: Uint8Array, first: number): boolean {
  for (let index = first; index < bytes.length; index += 2) if (bytes[index] > 15) return false;
  return true;
}

/**
 * Takes off the padding that brings an image to a power of two. Zeros after 16-bit words stay, because the
 * result is also a whole image for the larger chip.
 */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  const filler = bytes[bytes.length - 1];
  if (bytes.length !== PADDED_SIZE || (filler !== 0 && filler !== 0xff) || hasWideLayout(bytes, 0))
    return bytes;
  const end = bytes.findLastIndex((byte) => byte !== filler) + 1;
  const sizes = hasWideLayout(bytes.subarray(0, end), 0) ? WIDE_SIZES : PACKED_SIZES;
  return bytes.subarray(
    0,
    sizes.find((size) => size >= end),
  );
}

/** With `trusted`, anything of the right size and layout is taken, whether or not it looks like a program. */
export function readBinary(name: string, file: Uint8Array, trusted: boolean): ProgramImage | undefined {
  const bytes = withoutPadding(file);
  if (bytes.length > MAX_SUSPECT_BYTES) return undefined;
  if (hasWideLayout(bytes, 0)) {
    const words = fromBigEndian(bytes);
    if (WIDE_SIZES.includes(bytes.length)) {
      return trusted || holdsSomething(words) ? { words, format: "16-bit big-endian words" } : undefined;
    }
    if (looksLikeCode(words)) throw wrongSize(name, "16-bit", bytes.length, WIDE_SIZES);
  } else if (
    hasWideLayout(bytes, 1) &&
    looksLikeCode(fromBigEndian(bytes.map((_, index) => bytes[index ^ 1])))
  ) {
    throw new InputError(
      `${name} holds an S1C6200 program with its bytes swapped: each word has its low byte first.`,
      "Swap each pair of bytes, for example with dd conv=swab.",
    );
  }

  const words = fromPacked(bytes);
  if (PACKED_SIZES.includes(bytes.length)) {
    return trusted || looksLikeCode(words) ? { words, format: "packed 12-bit words" } : undefined;
  }
  if (new Set(words).size >= MIN_DISTINCT_WORDS && looksLikeCode(words)) {
    throw wrongSize(name, "packed 12-bit", bytes.length, PACKED_SIZES);
  }
  return undefined;
}

function wrongSize(name: string, form: string, size: number, sizes: readonly number[]): InputError {
  const fault = size < Math.max(...sizes) ? "is truncated" : "has extra bytes";
  return new InputError(
    `${name} looks like a ${form} S1C6200 image that ${fault}: it has ${count(size)} bytes, ` +
      `not ${sizes.map(count).join(" or ")}.`,
    "Copy or dump it again.",
  );
}
