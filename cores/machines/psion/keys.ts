import type { KeyDescription } from "../../kit/description.ts";

/** By column, from row 0 up. The Series 5 and the 5mx have the same matrix. */
export const KEY_MATRIX: readonly (readonly string[])[] = [
  ["6", "5", "4", "3", "2", "1", "record"],
  ["'", "del", "0", "9", "8", "7", "play"],
  ["y", "t", "r", "e", "w", "q", "esc"],
  ["enter", "l", "p", "o", "i", "u", "menu"],
  ["g", "f", "d", "s", "a", "tab", "ctrl"],
  ["down", ".", "m", "k", "j", "h", "fn"],
  ["n", "b", "v", "c", "x", "z", "right-shift"],
  ["right", "left", ",", "up", "space", "stop", "shift"],
];

/** Esc is also the On key. */
export const WAKE_KEY = "esc";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const DIGITS = [..."1234567890"];

function key(name: string, label: string, ...hostKeys: string[]): KeyDescription {
  return { name, label, hostKeys };
}

export const KEYS: readonly KeyDescription[] = [
  ...LETTERS.map((letter) => key(letter, letter.toUpperCase(), `Key${letter.toUpperCase()}`)),
  ...DIGITS.map((digit) => key(digit, digit, `Digit${digit}`)),
  key("'", "'", "Quote"),
  key(",", ",", "Comma"),
  key(".", ".", "Period"),
  key("space", "Space", "Space"),
  key("enter", "Enter", "Enter", "NumpadEnter"),
  key("del", "Del", "Backspace", "Delete"),
  key("tab", "Tab", "Tab"),
  key("esc", "Esc", "Escape"),
  key("menu", "Menu", "Home", "ContextMenu"),
  key("up", "Up", "ArrowUp"),
  key("down", "Down", "ArrowDown"),
  key("left", "Left", "ArrowLeft"),
  key("right", "Right", "ArrowRight"),
  key("shift", "Shift", "ShiftLeft"),
  key("right-shift", "Right Shift", "ShiftRight"),
  key("ctrl", "Ctrl", "ControlLeft", "ControlRight"),
  key("fn", "Fn", "AltLeft"),
  key("record", "Record", "Insert"),
  key("play", "Play", "PageUp"),
  key("stop", "Stop", "PageDown"),
];

/** Pairs each key in `keys` with the character at the same place in `characters`. */
function typedWith(modifiers: readonly string[], keys: string, characters: string): [string, string[]][] {
  return [...characters].map((character, index) => [character, [...modifiers, keys[index]]]);
}

const UNSHIFTED = `${LETTERS.join("")}${DIGITS.join("")}',.`;

/** The UK layout. */
export const TYPING: Readonly<Record<string, readonly string[]>> = Object.fromEntries([
  ...typedWith([], UNSHIFTED, UNSHIFTED),
  ...typedWith(["shift"], UNSHIFTED, `${LETTERS.join("").toUpperCase()}!"£$%^&*()~/?`),
  ...typedWith(["fn"], "1234567890iopl'", "_#\\@<>[]{}+-=;:"),
  [" ", ["space"]],
  ["\n", ["enter"]],
  ["\t", ["tab"]],
  ["\b", ["del"]],
]);
