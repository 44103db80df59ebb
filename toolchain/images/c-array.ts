import { InputError } from "../../cores/kit/input-error.ts";
import { BINARY_SIZES, readBinary } from "./binary.ts";
import { count, type ProgramImage, ROM_WORDS } from "./image.ts";
import { holdsSomething } from "./plausibility.ts";

/** A shorter list is not taken for an attempt at a program. */
const MIN_VALUES = 256;
/** Comments, strings and preprocessor lines come first, so that numbers inside them are passed over. */
const TOKEN = /(\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"?|#.*)|\w+|\S/g;
const NUMBER = /^(0x[\da-f]+|0b[01]+|0|[1-9]\d*)[ul]*$/i;

/** C text that lists one word in each value, or the bytes of a binary image. */
export function readCArray(name: string, text: string, trusted: boolean): ProgramImage | undefined {
  const values = /0x[\da-f]|\{/i.test(text) ? longestList(text) : [];
  if (values.length < MIN_VALUES) return undefined;
  const largest = values.reduce((most, value) => Math.max(most, value), 0);
  if (largest > 0xfff) {
    if (!ROM_WORDS.includes(values.length)) return undefined;
    throw new InputError(
      `${name} lists the value 0x${largest.toString(16)}, which does not fit a 12-bit word.`,
      "Correct it, or copy the file again.",
    );
  }

  if (ROM_WORDS.includes(values.length)) {
    const words = Uint16Array.from(values);
    return trusted || holdsSomething(words) ? { words, format: "C array of 12-bit words" } : undefined;
  }
  const sizes = largest > 0xff ? ROM_WORDS : BINARY_SIZES;
  if (!sizes.includes(values.length)) {
    throw new InputError(
      `${name} lists ${count(values.length)} ${largest > 0xff ? "words" : "bytes"} in a row, and an S1C6200 ` +
        `program has ${sizes.map(count).join(" or ")}.`,
      "If it is one, it is truncated or a value in it is mistyped. Copy it again.",
    );
  }
  const image = readBinary(name, Uint8Array.from(values), trusted);
  return image && { ...image, format: `C array of ${image.format}` };
}

/** The longest run of numbers with nothing but commas and comments between them. */
function longestList(text: string): number[] {
  let longest: number[] = [];
  let list: number[] = [];
  for (const [token, ignored] of text.matchAll(TOKEN)) {
    if (ignored !== undefined || token === ",") continue;
    const digits = NUMBER.exec(token)?.[1];
    if (digits === undefined) list = [];
    else list.push(Number(digits));
    if (list.length > longest.length) longest = list;
  }
  return longest;
}
