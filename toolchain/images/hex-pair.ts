import { hex } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { decodeLines } from "../source/text.ts";
import { BLANK_WORD, type ImageFile, type ProgramImage, ROM_WORDS } from "./image.ts";
import { type RecordKind, readRecords, recordKindOf, type SparseBytes, writeRecords } from "./records.ts";

const GAP = 0xff;
/** testh.hex, test.h.hex or test.hsa: the stem, the letter that names the half, and the rest. */
const HALF_NAME = /^(.*)([hl])(\.hex)$|^(.*\.)([hl])(sa)$/i;
const FORMATS: Readonly<Record<RecordKind, string>> = {
  intel: "Intel HEX pair",
  motorola: "Motorola S-record pair",
};

interface Half {
  readonly name: string;
  readonly bytes: SparseBytes;
}

/**
 * Epson's two files: bits 11-8 and bits 7-0 of each word, at the word's address. With `length`, every
 * other address below it is filled with FF.
 */
export function writeHexPair(
  words: ReadonlyMap<number, number>,
  kind: RecordKind,
  length = 0,
): { high: string; low: string } {
  const high = new Map(Array.from({ length }, (_, address) => [address, GAP]));
  const low = new Map(high);
  for (const [address, word] of words) {
    high.set(address, word >> 8);
    low.set(address, word & 0xff);
  }
  return { high: writeRecords(high, kind), low: writeRecords(low, kind) };
}

/** Given either file of a pair, finds the other beside it. */
export function readHexPair(file: ImageFile, text: string, kind: RecordKind): ProgramImage {
  const given: Half = { name: file.name, bytes: readRecords(file.name, text, kind) };
  const match = HALF_NAME.exec(file.name.split(/[\\/]/).at(-1) ?? "");
  if (match === null) {
    throw new InputError(
      `${file.name} can be only half of an S1C6200 program, and its name does not say which half.`,
      "Name the two files NAMEh.hex and NAMEl.hex, or NAME.hsa and NAME.lsa, and keep them in one folder.",
    );
  }
  const [stem, letter, ending] = match.slice(1).filter((part) => part !== undefined);
  const isHigh = letter.toLowerCase() === "h";
  const other = readOtherHalf(file, otherNames(stem, letter, ending));
  return { ...(isHigh ? join(given, other) : join(other, given)), format: FORMATS[kind] };
}

/** The likeliest spelling first. Files that came from DOS may differ in case. */
function otherNames(stem: string, letter: string, ending: string): string[] {
  const opposite = { h: "l", l: "h", H: "L", L: "H" }[letter] ?? letter;
  const stems = [stem, stem.endsWith(".") ? stem.slice(0, -1) : `${stem}.`];
  const cases = (text: string): string[] => [text, text.toLowerCase(), text.toUpperCase()];
  const names = stems
    .flatMap(cases)
    .flatMap((start) => cases(opposite).flatMap((half) => cases(ending).map((end) => start + half + end)));
  return [...new Set(names)];
}

function readOtherHalf(file: ImageFile, names: readonly string[]): Half {
  for (const name of names) {
    const bytes = file.readSibling?.(name);
    if (bytes === undefined) continue;
    const text = decodeLines({ name, bytes }).join("\n");
    const kind = recordKindOf(text);
    if (kind === undefined) {
      throw new InputError(
        `${name}, the other half of ${file.name}, holds no records.`,
        "Copy or convert it again.",
      );
    }
    return { name, bytes: readRecords(name, text, kind) };
  }
  throw new InputError(
    `${file.name} is half of a program, and the other half, ${names[0]}, is missing.`,
    "Keep both files in one folder.",
  );
}

function join(high: Half, low: Half): { words: Uint16Array; used: Uint8Array } {
  const addresses = [...new Set([...high.bytes.keys(), ...low.bytes.keys()])];
  if (addresses.length === 0) throw new InputError(`${high.name} and ${low.name} hold no data.`);
  const last = addresses.reduce((most, address) => Math.max(most, address));
  const length = ROM_WORDS.find((size) => last < size);
  if (length === undefined) {
    throw new InputError(
      `${high.name} and ${low.name} reach address 0x${hex(last, 4)}, beyond the ROM of an S1C6200.`,
      "Check that they are for this CPU and have no address offset.",
    );
  }

  const words = new Uint16Array(length).fill(BLANK_WORD);
  const used = new Uint8Array(length);
  for (const address of addresses) {
    const top = high.bytes.get(address);
    const bottom = low.bytes.get(address);
    if (top === undefined || bottom === undefined) {
      throw mismatch(high, low, `only one has data at 0x${hex(address, 4)}`);
    }
    // The unused bits are 0, or 1 as in the gaps.
    if (top > 0x0f && top < 0xf0) {
      throw mismatch(high, low, `the high half has more than four bits at 0x${hex(address, 4)}`);
    }
    words[address] = ((top & 15) << 8) | bottom;
    used[address] = top === GAP && bottom === GAP ? 0 : 1;
  }
  return { words, used };
}

function mismatch(high: Half, low: Half, cause: string): InputError {
  return new InputError(
    `${high.name} and ${low.name} are not a pair: ${cause}.`,
    "Check that both come from one conversion and that their names are not swapped.",
  );
}
