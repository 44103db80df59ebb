import { SourceError } from "./diagnostics.ts";
import type { Token } from "./tokens.ts";

const MAX_NUMBER = 0xffffffff;
const MAX_ASCII = 0x7f;

/** The suffix H comes first, since 0B1H is hexadecimal. */
const NOTATIONS: readonly (readonly [RegExp, number])[] = [
  [/^(\d[\da-f]*)h$/, 16],
  [/^(?:0x|\$)([\da-f]+)$/, 16],
  [/^0b([01]+)$/, 2],
  [/^([01]+)b$/, 2],
  [/^([0-7]+)[oq]$/, 8],
  [/^(\d+)$/, 10],
];

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  0: "\0",
  "\\": "\\",
  "'": "'",
};

export function numberValue(text: string): number {
  const plain = text.toLowerCase().replaceAll("_", "");
  for (const [pattern, radix] of NOTATIONS) {
    const digits = pattern.exec(plain)?.[1];
    if (digits === undefined) continue;
    const value = Number.parseInt(digits, radix);
    if (value > MAX_NUMBER) throw new SourceError(`The number ${text} is too large`);
    return value;
  }
  throw new SourceError(`Illegal syntax: ${text} is not a number`);
}

/** The bytes of a string or of a character in quotes. */
export function textBytes({ text }: Token): number[] {
  const pieces = text.slice(1, -1).match(/\\x[\dA-Fa-f]{2}|\\?./gsu) ?? [];
  return pieces.map((piece) => {
    if (/^\\x../.test(piece)) return Number.parseInt(piece.slice(2), 16);
    const character = piece.startsWith("\\") ? ESCAPES[piece.slice(1)] : piece;
    if (character === undefined) throw new SourceError(`Unknown escape ${piece}`);
    const code = character.charCodeAt(0);
    if (code > MAX_ASCII) throw new SourceError(`"${piece}" is not ASCII: write its code as \\xNN`);
    return code;
  });
}

/** A value as sources and messages write it. */
export function hexLiteral(value: number): string {
  return `${value < 0 ? "-" : ""}0x${Math.abs(value).toString(16)}`;
}
