/** Control characters other than tab and line feed, and the marks that reorder text. */
const UNSAFE_CHARACTERS = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a ROM or a file must not be able to send escape sequences to a terminal. */
export function printable(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(UNSAFE_CHARACTERS, "\ufffd");
}

export function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function printError(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Unsafe characters are escaped, not replaced, so that a parser gets the exact text. */
export function printJsonLine(value: unknown): void {
  const toEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  process.stdout.write(`${JSON.stringify(value).replace(UNSAFE_CHARACTERS, toEscape)}\n`);
}
