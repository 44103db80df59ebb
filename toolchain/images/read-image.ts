import { InputError } from "../../cores/kit/input-error.ts";
import { isAbsoluteFile, readAbsoluteCode } from "../lk62/absolute-code.ts";
import { MAX_SOURCE_BYTES } from "../source/limits.ts";
import { decodeText } from "../source/text.ts";
import { imageOfProgram } from "./absolute.ts";
import { BINARY_SIZES, readBinary } from "./binary.ts";
import { readCArray } from "./c-array.ts";
import { readHexPair } from "./hex-pair.ts";
import { count, type ImageFile, type ProgramImage } from "./image.ts";
import { recordKindOf } from "./records.ts";

const END_OF_FILE = 0x1a;
/** A text file may be padded to the end of a disk record after its Ctrl-Z. */
const MAX_PADDING = 512;
const CONTROL_CHARACTER = /[^\t-\r -\uffff]/;

/**
 * Knows an S1C6200 program by its content. Returns undefined for any other kind of file, and throws
 * InputError for a damaged or incomplete program.
 */
export function recogniseImage(file: ImageFile): ProgramImage | undefined {
  return read(file, false);
}

/** For a file that the user says is an S1C6200 program: only its size and layout are checked. */
export function readImage(file: ImageFile): ProgramImage {
  const image = read(file, true);
  if (image !== undefined) return image;
  throw new InputError(
    `${file.name} is not an S1C6200 program: its ${count(file.bytes.length)} bytes fit none of the forms.`,
    `A program is an .abs file, a C array, a HEX or S-record pair, or ${BINARY_SIZES.map(count).join(" or ")} bytes of 12-bit words.`,
  );
}

function read(file: ImageFile, trusted: boolean): ProgramImage | undefined {
  if (isAbsoluteFile(file.bytes)) return imageOfProgram(readAbsoluteCode(file.name, file.bytes));
  if (file.bytes.length > MAX_SOURCE_BYTES) return undefined;
  const text = asText(file.bytes);
  if (text === undefined) return readBinary(file.name, file.bytes, trusted);
  const kind = recordKindOf(text);
  return kind === undefined ? readCArray(file.name, text, trusted) : readHexPair(file, text, kind);
}

/** Undefined unless the whole file is text with some ASCII in it. */
function asText(bytes: Uint8Array): string | undefined {
  const end = bytes.indexOf(END_OF_FILE);
  if (end >= 0 && end < bytes.length - MAX_PADDING) return undefined;
  const [text] = decodeText(bytes).split(String.fromCharCode(END_OF_FILE), 1);
  return /\w{4}/.test(text) && !CONTROL_CHARACTER.test(text) ? text.replace(/\r\n?/g, "\n") : undefined;
}
