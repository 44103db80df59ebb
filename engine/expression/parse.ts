/** Expressions with C's operators and precedence. What a name means is left to whoever compiles them. */
import { InputError } from "../../cores/kit/input-error.ts";
import { MAX_EXPRESSION_TOKENS, MAX_NESTING } from "../../toolchain/source/limits.ts";

/** From the loosest to the tightest. */
const LEVELS = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", "<=", ">", ">="],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
] as const;
const UNARY_OPERATORS = ["-", "+", "!", "~"] as const;

export type BinaryOperator = (typeof LEVELS)[number][number];
export type UnaryOperator = (typeof UNARY_OPERATORS)[number];

export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string }
  /** `name[index]`, or `[index]` with an empty name. */
  | { readonly kind: "index"; readonly name: string; readonly index: Expression }
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

const TOKEN = /\d[\w.]*|[\p{L}_.$@][\p{L}\d_.$@]*|'[^']'|\|\||&&|[=!<>]=|<<|>>|\S/gu;
const NUMBER = /^(0x[\da-f]+|0b[01]+|\d+(\.\d+)?)$/i;
const NAME = /^[\p{L}_.$@]/u;
const LONGEST_QUOTE = 60;

class Parser {
  private readonly tokens: readonly string[];
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
    if (this.tokens.length > MAX_EXPRESSION_TOKENS) this.refuse("it is too long");
  }

  whole(): Expression {
    const expression = this.choice();
    const extra = this.tokens.at(this.position);
    if (extra === "=") this.refuse("to compare, write ==");
    if (extra !== undefined) this.refuse(`"${extra}" is out of place`);
    return expression;
  }

  private choice(): Expression {
    return this.nested(() => {
      const test = this.binary(0);
      if (!this.take("?")) return test;
      const yes = this.choice();
      this.expect(":");
      return { kind: "choice", test, yes, no: this.choice() };
    });
  }

  private binary(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    let left = this.binary(level + 1);
    for (;;) {
      const operator = LEVELS[level].find((each) => this.take(each));
      if (operator === undefined) return left;
      left = { kind: "binary", operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    const operator = UNARY_OPERATORS.find((each) => this.take(each));
    if (operator === undefined) return this.primary();
    return { kind: "unary", operator, operand: this.nested(() => this.unary()) };
  }

  private primary(): Expression {
    if (this.take("(")) return this.closedBy(")");
    if (this.take("[")) return { kind: "index", name: "", index: this.closedBy("]") };
    const token = this.tokens.at(this.position++) ?? this.refuse("it ends where a value should come");
    if (NUMBER.test(token) && Number(token) <= Number.MAX_SAFE_INTEGER)
      return { kind: "number", value: Number(token) };
    if (/^\d/.test(token)) this.refuse(`${token} is not a number; hexadecimal starts with 0x`);
    if (/^'.+'$/su.test(token)) return { kind: "number", value: token.codePointAt(1) ?? 0 };
    if (!NAME.test(token)) this.refuse(`"${token}" stands where a value should`);
    if (this.take("[")) return { kind: "index", name: token, index: this.closedBy("]") };
    return this.take("(")
      ? { kind: "call", name: token, operands: this.operands() }
      : { kind: "name", name: token };
  }

  private operands(): Expression[] {
    if (this.take(")")) return [];
    const operands = [this.choice()];
    while (this.take(",")) operands.push(this.choice());
    this.expect(")");
    return operands;
  }

  private closedBy(bracket: string): Expression {
    const inner = this.choice();
    this.expect(bracket);
    return inner;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > MAX_NESTING) this.refuse(`it nests more than ${MAX_NESTING} deep`);
    const expression = parse();
    this.depth--;
    return expression;
  }

  private take(token: string): boolean {
    if (this.tokens[this.position] !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.take(token)) this.refuse(`"${token}" is missing`);
  }

  private refuse(cause: string): never {
    const quoted = this.text.length > LONGEST_QUOTE ? `${this.text.slice(0, LONGEST_QUOTE)}...` : this.text;
    throw new InputError(`Cannot understand "${quoted}": ${cause}.`);
  }
}

export function parseExpression(text: string): Expression {
  return new Parser(text).whole();
}
