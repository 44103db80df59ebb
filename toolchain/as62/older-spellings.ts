/** Rewrites statements made for Epson's older assembler, asm62XX, in the present syntax. */
import { formatExpression } from "../source/expression.ts";
import { isOlderOperator, tryParseExpression } from "../source/parse-expression.ts";
import { spell, splitAtCommas, splitLabels, type Token, tokenize, word } from "../source/tokens.ts";
import { AS62 } from "./dialect.ts";
import { isMnemonic } from "./instructions.ts";

const OPERATIONS = new Map(
  Object.entries({
    callm: "call",
    jpm: "jp",
    dw: ".codeword",
    org: ".org",
    bank: ".bank",
    page: ".page",
    section: ".align 16",
  }),
);

/** JPM and CALLM were macros, and lists mark them as expanded. */
export function isOlderBranch(tokens: readonly Token[]): boolean {
  return ["jpm", "callm"].includes(word(splitLabels(tokens).body[0]));
}

export function modernise(tokens: readonly Token[]): readonly Token[] {
  const { labels, body } = splitLabels(tokens);
  if (body.length === 0) return tokens;
  const [operation, ...operands] = body;
  let head = OPERATIONS.get(word(operation)) ?? operation.text;
  if (word(operands[0]) === "set" && operation.kind === "name" && !isMnemonic(head)) {
    head = `.set ${operation.text},`;
    operands.shift();
  }
  const tail = splitAtCommas(operands).map(moderniseOperand).join(",");
  return tokenize(spell(tokens.slice(0, 2 * labels.length)) + operation.space + head + tail).tokens;
}

function moderniseOperand(tokens: readonly Token[]): string {
  const expression = tokens.some(isOlderOperator) ? tryParseExpression(tokens, AS62) : undefined;
  if (expression !== undefined) return tokens[0].space + formatExpression(expression);
  return spell(
    tokens.map((token) =>
      token.kind === "number" ? { ...token, text: moderniseNumber(token.text) } : token,
    ),
  );
}

function moderniseNumber(text: string): string {
  const digits = text.slice(0, -1);
  if (/^\d[\da-f]*h$/i.test(text)) return `0x${digits}`;
  if (/^[01]+b$/i.test(text)) return `0b${digits}`;
  return /^[0-7]+[oq]$/i.test(text) ? `0x${Number.parseInt(digits, 8).toString(16)}` : text;
}
