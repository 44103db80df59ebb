export const MAX_CONSOLE_CHARACTERS = 100_000;

/** A terminal's colour and cursor sequences, which a plain console leaves out. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the sequences begin with ESC
const ESCAPE_SEQUENCES = /\x1b\[[0-9;?]*[A-Za-z]/g;
/** Control characters other than tab, line feed and backspace, and the marks that reorder text. */
const UNPRINTABLE = /[^\P{Cc}\t\n\b]|[\u202a-\u202e\u2066-\u2069]/gu;

/** The console's text after more serial output. The oldest is dropped once it is full. */
export function appendToConsole(text: string, output: string): string {
  const [first, ...afterBackspaces] = output
    .replace(ESCAPE_SEQUENCES, "")
    .replace(UNPRINTABLE, "")
    .split("\b");
  const characters = [...first];
  let kept = text;
  for (const part of afterBackspaces) {
    if (characters.length === 0) kept = kept.endsWith("\n") ? kept : kept.slice(0, -1);
    else if (characters.at(-1) !== "\n") characters.pop();
    for (const character of part) characters.push(character);
  }
  return (kept + characters.join("")).slice(-MAX_CONSOLE_CHARACTERS);
}
