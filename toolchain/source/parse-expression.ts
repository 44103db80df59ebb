import { SourceError } from "./diagnostics.ts";
import { BINARY_LEVELS, constant, type Dialect, type Expression, HERE, levelOf } from "./expression.ts";
import { MAX_EXPRESSION_TOKENS, MAX_NESTING } from "./limits.ts";
import { numberValue, textBytes } from "./literals.ts";
import { quote, type Token, word } from "./tokens.ts";

const OLDER_BINARY = new Map(
  Object.entries({
    mod: "%",
    shl: "<<",
    shr: ">>",
    and: "&",
    or: "|",
    xor: "^",
    eq: "==",
    ne: "!=",
    lt: "<",
    le: "<=",
    gt: ">",
    ge: ">=",
  }),
);
const OLDER_PREFIXES = new Map(Object.entries({ not: "~", high: "^h", low: "^l" }));
const PREFIXES = ["+", "-", "~"];
const POSTFIXES = ["^h", "^l"];
const LOOSEST = BINARY_LEVELS.length - 1;

export function isOlderOperator(token: Token): boolean {
  return OLDER_BINARY.has(word(token)) || OLDER_PREFIXES.has(word(token));
}

/** All of `tokens` must make one expression. */
export function parseExpression(tokens: readonly Token[], dialect: Dialect): Expression {
  if (tokens.length > MAX_EXPRESSION_TOKENS) {
    throw new SourceError(`The expression has more than ${MAX_EXPRESSION_TOKENS} parts`);
  }
  return new Parser(tokens, dialect).whole();
}

export function tryParseExpression(tokens: readonly Token[], dialect: Dialect): Expression | undefined {
  try {
    return parseExpression(tokens, dialect);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

class Parser {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly dialect: Dialect,
  ) {}

  whole(): Expression {
    const expression = this.binary(LOOSEST);
    if (this.position < this.tokens.length) throw this.unexpected();
    return expression;
  }

  private get next(): string {
    return word(this.tokens[this.position]);
  }

  private binary(loosest: number): Expression {
    let left = this.prefixed();
    while (POSTFIXES.includes(this.next)) {
      left = { kind: "unary", operator: this.next, operand: left };
      this.position++;
    }
    for (;;) {
      const operator = (this.dialect.olderSpellings && OLDER_BINARY.get(this.next)) || this.next;
      const level = levelOf(operator);
      if (level < 0 || level > loosest) return left;
      this.position++;
      left = { kind: "binary", operator, left, right: this.binary(level - 1) };
    }
  }

  private prefixed(): Expression {
    const operator = PREFIXES.includes(this.next) ? this.next : this.namedPrefix();
    if (operator === undefined) return this.term();
    this.position++;
    return { kind: "unary", operator, operand: this.nested(() => this.prefixed()) };
  }

  /** A function, or HIGH, LOW or NOT. With no term after it, the word is an ordinary symbol. */
  private namedPrefix(): string | undefined {
    const after = this.tokens[this.position + 1];
    if (after === undefined) return undefined;
    if (after.text === "(" && this.dialect.functions.has(this.next)) return this.next;
    const isSign = PREFIXES.includes(after.text) && after.space !== "";
    const startsTerm = after.kind !== "mark" || after.text === "(" || after.text === HERE || isSign;
    return this.dialect.olderSpellings && startsTerm ? OLDER_PREFIXES.get(this.next) : undefined;
  }

  private term(): Expression {
    const token = this.tokens[this.position];
    if (token?.text === "(") return this.nested(() => this.parenthesised());
    if (token === undefined || token.kind === "string") throw this.unexpected();
    if (token.kind === "mark" && token.text !== HERE) throw this.unexpected();
    this.position++;
    if (token.kind === "character") return constant(textBytes(token)[0]);
    if (token.kind !== "number") return { kind: "symbol", name: token.text };
    const value = numberValue(token.text);
    if (value >= 2 ** this.dialect.bits) {
      throw new SourceError(`Expression out of range: ${token.text} has more than ${this.dialect.bits} bits`);
    }
    return constant(value);
  }

  private parenthesised(): Expression {
    this.position++;
    const inner = this.binary(LOOSEST);
    if (this.next !== ")") throw this.unexpected();
    this.position++;
    return inner;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > MAX_NESTING) throw new SourceError(`Nesting level limit ${MAX_NESTING} exceeded`);
    const expression = parse();
    this.depth--;
    return expression;
  }

  private unexpected(): SourceError {
    const rest = this.tokens.slice(this.position);
    if (rest.length > 0) return new SourceError(`Illegal syntax near ${quote(rest)}`);
    const cause = this.tokens.length > 0 ? `${quote(this.tokens)} is incomplete` : "a value is missing";
    return new SourceError(`Illegal syntax: ${cause}`);
  }
}
