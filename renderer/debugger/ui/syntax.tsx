/** Colours a line of code. It sees one line at a time, and only guesses. */
import type { JSX } from "preact";
import { C_FILE } from "../../../engine/coverage/c-text.ts";

const C_KEYWORDS =
  "break case char const continue default do double else enum extern float for goto if inline int long return " +
  "short signed sizeof static struct switch typedef union unsigned void volatile while";
const SHARED = [
  String.raw`(?<text>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])')`,
  String.raw`(?<number>#?\b\d\w*)`,
].join("|");
const C_COMMENT = String.raw`//.*|/\*.*?(?:\*/|$)|^\s*\*(?:[ /].*|$)`;

/** The name of each group is that of its colour. */
const C = new RegExp(
  String.raw`(?<comment>${C_COMMENT})|(?<keyword>^\s*#\w+|\b(?:${C_KEYWORDS.replaceAll(" ", "|")})\b)|${SHARED}`,
  "g",
);
const ASSEMBLY = new RegExp(
  String.raw`(?<comment>;.*|@ .*|${C_COMMENT})|(?<label>^[\w.]+:)|(?<keyword>(?<=^(?:[\w.]+:)?\s*)[#.]?[a-z][\w.]*\b(?!\s*=))|${SHARED}`,
  "gi",
);
const LONGEST_COLOURED = 400;

/** With no file, the text is an instruction. */
export function Syntax({ text, file = "" }: { readonly text: string; readonly file?: string }): JSX.Element {
  const pieces: (JSX.Element | string)[] = [];
  let end = 0;
  for (const match of text.slice(0, LONGEST_COLOURED).matchAll(C_FILE.test(file) ? C : ASSEMBLY)) {
    const [colour] = Object.entries(match.groups ?? {}).find(([, found]) => found !== undefined) ?? [];
    pieces.push(text.slice(end, match.index), <i data-syntax={colour}>{match[0]}</i>);
    end = match.index + match[0].length;
  }
  return <>{[...pieces, text.slice(end)]}</>;
}
