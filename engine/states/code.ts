/**
 * A state as text. It has only letters and digits, because chat apps take `_`, `*` and `--` for styling. So
 * whatever else wrapping or quoting puts into it can be dropped.
 */

const MARK = "PocketState";
/** In an address, a line break or a space may have become `%0A` or `%20`. */
const NOISE = /%[0-9A-Fa-f]{2}|[^A-Za-z0-9]/g;
/** Base64, in which `z` and a digit stand for these. */
const ESCAPED = "z+/";
const BASE64_GROUP = 4;

export function toCode(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return MARK + base64.replaceAll("=", "").replace(/[z+/]/g, (digit) => `z${ESCAPED.indexOf(digit)}`);
}

/** Whether text holds a code, bare or in a link, with any words around it. */
export function holdsCode(text: string): boolean {
  return text.replace(NOISE, "").includes(MARK);
}

/** The bytes from the code's start to the end of the text. */
export function fromCode(text: string): Uint8Array {
  const plain = text.replace(NOISE, "");
  const base64 = plain
    .slice(plain.indexOf(MARK) + MARK.length)
    .replace(/z([012])/g, (_, index: string) => ESCAPED[Number(index)]);
  // One digit alone is less than a byte.
  const whole = base64.length % BASE64_GROUP === 1 ? base64.slice(0, -1) : base64;
  return Uint8Array.from(atob(whole), (character) => character.charCodeAt(0));
}

/** The desktop app's link, or with `page` that of the web build at that address. */
export function toLink(code: string, page?: string): string {
  return page === undefined ? `pocketcore://state/${code}` : `${page.split("#")[0]}#state=${code}`;
}
