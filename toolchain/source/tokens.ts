import { SourceError } from "./diagnostics.ts";

export interface Token {
  readonly kind: "name" | "number" | "string" | "character" | "mark";
  readonly text: string;
  /** The white space before it, kept so that a line can be written out as it was laid out. */
  readonly space: string;
}

export interface TokenLine {
  readonly tokens: readonly Token[];
  /** With its semicolon and the space before that; empty if there is none. */
  readonly comment: string;
}

const SPACE = /\s*/y;
const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["name", /[A-Za-z_?.][\w?.]*/y],
  ["number", /\d\w*|\$[\dA-Fa-f]\w*/y],
  ["string", /"[^"]*"/y],
  ["character", /'(?:\\x[\dA-Fa-f]{2}|\\.|[^'\\])'/y],
  ["mark", /\^[HhLl](?![\w?])|<<|>>|[<>=!]=|&&|\|\||\S/uy],
];

function matchAt(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.test(text) ? text.slice(position, pattern.lastIndex) : "";
}

/** Never fails: a stray character becomes a mark, which a parser then refuses. */
export function tokenize(line: string): TokenLine {
  const tokens: Token[] = [];
  let position = 0;
  for (;;) {
    const space = matchAt(SPACE, line, position);
    const start = position + space.length;
    if (start === line.length) return { tokens, comment: "" };
    if (line[start] === ";") return { tokens, comment: line.slice(position) };
    for (const [kind, pattern] of PATTERNS) {
      const text = matchAt(pattern, line, start);
      if (text === "") continue;
      tokens.push({ kind, text, space });
      position = start + text.length;
      break;
    }
  }
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token) => token.space + token.text).join("");
}

/** For messages. */
export function quote(tokens: readonly Token[]): string {
  return `"${spell(tokens).trim()}"`;
}

/** A token's text as reserved words are compared: in lower case. */
export function word(token: Token | undefined): string {
  return token?.text.toLowerCase() ?? "";
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  if (tokens.length === 0) return [];
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

export interface Statement {
  readonly labels: readonly string[];
  /** The operation and its operands. */
  readonly body: readonly Token[];
}

export function splitLabels(tokens: readonly Token[]): Statement {
  const labels: string[] = [];
  let start = 0;
  while (tokens[start]?.kind === "name" && tokens[start + 1]?.text === ":") {
    labels.push(tokens[start].text);
    start += 2;
  }
  return { labels, body: start === 0 ? tokens : tokens.slice(start) };
}

/** Reads `NAME VALUE` or `NAME, VALUE`. */
export function splitNameAndValue(tokens: readonly Token[]): [string, readonly Token[]] {
  if (tokens[0]?.kind !== "name") throw new SourceError("Illegal syntax: a name must come first");
  return [tokens[0].text, tokens.slice(tokens[1]?.text === "," ? 2 : 1)];
}

/** A file name in quotes. Backslashes in it separate folders and escape nothing. */
export function fileNameOf(tokens: readonly Token[]): string {
  if (tokens.length !== 1 || tokens[0].kind !== "string") {
    throw new SourceError("Illegal syntax: expected a file name in double quotes");
  }
  return tokens[0].text.slice(1, -1);
}
