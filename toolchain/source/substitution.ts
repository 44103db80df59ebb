import { LimitError } from "./diagnostics.ts";
import { type Dialect, evaluate, symbolsIn } from "./expression.ts";
import { MAX_EXPANDED_TOKENS, MAX_NESTING } from "./limits.ts";
import { hexLiteral } from "./literals.ts";
import { isOlderOperator, tryParseExpression } from "./parse-expression.ts";
import { type Token, tokenize } from "./tokens.ts";

const OPEN: Token = { kind: "mark", text: "(", space: "" };
const CLOSE: Token = { kind: "mark", text: ")", space: "" };
const DELIMITERS = [",", ":", "#", "[", "]", "(", ")"];

function isOperator(token: Token | undefined): boolean {
  if (token === undefined) return false;
  return token.kind === "mark" ? !DELIMITERS.includes(token.text) : isOlderOperator(token);
}

function withSpace(tokens: readonly Token[], space: string): readonly Token[] {
  return tokens.map((token, index) => (index === 0 ? { ...token, space } : token));
}

/** Replaces define names and macro parameters, and counts all that this produces against the limit. */
export class Substitution {
  private readonly defines = new Map<string, readonly Token[]>();
  private produced = 0;

  constructor(private readonly dialect: Dialect) {}

  isDefined(name: string): boolean {
    return this.defines.has(name);
  }

  define(name: string, body: readonly Token[]): void {
    this.defines.set(name, this.folded(this.expandDefines(body, [name])));
  }

  /** `active` holds the names being expanded, which stand for themselves. */
  expandDefines(tokens: readonly Token[], active: readonly string[] = []): readonly Token[] {
    if (active.length > MAX_NESTING) throw new LimitError(`Nesting level limit ${MAX_NESTING} exceeded`);
    return this.replace(tokens, (name) => {
      const body = active.includes(name) ? undefined : this.defines.get(name);
      return body && this.expandDefines(body, [...active, name]);
    });
  }

  /** An expression that lands beside an operator is put in parentheses, so that it keeps its value. */
  replace(tokens: readonly Token[], find: (name: string) => readonly Token[] | undefined): readonly Token[] {
    this.count(tokens);
    const result: Token[] = [];
    tokens.forEach((token, index) => {
      let body = token.kind === "name" ? find(token.text) : undefined;
      if (body === undefined) {
        result.push(token);
        return;
      }
      const isTerm = isOperator(tokens[index - 1]) || isOperator(tokens[index + 1]);
      if (isTerm && body.length > 1 && tryParseExpression(body, this.dialect) !== undefined) {
        body = [OPEN, ...withSpace(body, ""), CLOSE];
      }
      this.count(body);
      for (const part of withSpace(body, token.space)) result.push(part);
    });
    return result;
  }

  private count(tokens: readonly Token[]): void {
    this.produced += tokens.length;
    if (this.produced > MAX_EXPANDED_TOKENS) throw new LimitError("The source expands to too much text");
  }

  /** An expression of numbers alone is defined as its value. */
  private folded(body: readonly Token[]): readonly Token[] {
    const expression = body.length > 1 ? tryParseExpression(body, this.dialect) : undefined;
    if (expression === undefined || symbolsIn(expression).length > 0) return body;
    const value = evaluate(expression, this.dialect, () => 0);
    return tokenize(hexLiteral(this.dialect.bits === 16 ? value & 0xffff : value)).tokens;
  }
}
