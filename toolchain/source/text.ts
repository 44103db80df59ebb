import { InputError } from "../../cores/kit/input-error.ts";
import type { SourceFile } from "./files.ts";
import { MAX_SOURCE_BYTES } from "./limits.ts";

/** MS-DOS editors end a text file with Ctrl-Z. */
const END_OF_FILE = "\x1a";
const END_OF_FILE_BYTE = 0x1a;

/** The lines of a text file in UTF-8, UTF-16 or Shift JIS, with any kind of line end. */
export function decodeLines({ name, bytes }: SourceFile): string[] {
  if (bytes.length > MAX_SOURCE_BYTES) {
    throw new InputError(`${name} is too large: the limit for a source is 4 MiB.`, "Split it.");
  }
  const [text] = decodeText(bytes).split(END_OF_FILE, 1);
  if (text.includes("\0")) throw new InputError(`${name} is not a text file.`, "Check the file's name.");
  const lines = text.split(/\r*\n|\r/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide !== undefined) return new TextDecoder(wide).decode(bytes);
  // Cut before decoding: ICU's Shift JIS table moves Ctrl-Z to another control code.
  const end = bytes.indexOf(END_OF_FILE_BYTE);
  const content = end < 0 ? bytes : bytes.subarray(0, end);
  return (
    decodeStrictly(content, "utf-8") ??
    decodeStrictly(content, "shift_jis") ??
    // Some other code page. Only comments can be affected, and UTF-8 never swallows an ASCII byte.
    new TextDecoder().decode(content)
  );
}

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first > 0 && second === 0) return "utf-16le";
  if (first === 0 && second > 0) return "utf-16be";
  return undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
