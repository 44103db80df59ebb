/** Works out the values of `case` labels. */
import { InputError } from "../../../cores/kit/input-error.ts";
import type { Enumerator } from "../../../toolchain/dwarf/types.ts";
import { compileExpression, type Evaluator } from "../../expression/compile.ts";
import { withoutComments } from "../c-text.ts";

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(\S.*)$/gm;
const LITERAL = /'\\(\w+|.)'|'.'|\b(\d\w*)/g;
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
/** Macros may be defined by one another, without end. */
const DEEPEST_MACRO = 16;

/** Writes the literals that only C has as decimal numbers. */
function withPlainLiterals(expression: string): string {
  return expression.replace(LITERAL, (whole, escaped?: string, number?: string) => {
    if (number !== undefined)
      return String(Number(number.replace(/[ul]{1,3}$/i, "").replace(/^0(?=\d)/, "0o")));
    if (escaped === undefined) return whole;
    const digits = escaped.replace(/^(?=\d)/, "0o").replace(/^x/, "0x");
    return String(digits === escaped ? (ESCAPES[escaped] ?? escaped.charCodeAt(0)) : Number(digits));
  });
}

/** It knows the program's enumerators, and the macros of one file. A name with two meanings has none. */
export class Constants {
  private readonly definitions = new Map<string, string | undefined>();
  private readonly values = new Map<string, number | undefined>();

  constructor(enumerators: readonly Enumerator[], text: readonly string[]) {
    for (const { name, value } of enumerators) this.define(name, String(value));
    for (const [, name, body] of withoutComments(text.join("\n")).matchAll(DEFINITION))
      this.define(name, body);
  }

  evaluate(expression: string, depth: number = 0): number | undefined {
    try {
      const scope = { value: (name: string) => this.lookUp(name, depth) };
      return compileExpression(withPlainLiterals(expression), scope)() | 0;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private define(name: string, body: string): void {
    const disagrees = this.definitions.has(name) && this.definitions.get(name) !== body;
    this.definitions.set(name, disagrees ? undefined : body);
  }

  private lookUp(name: string, depth: number): Evaluator | undefined {
    const body = this.definitions.get(name);
    if (body !== undefined && depth < DEEPEST_MACRO && !this.values.has(name))
      this.values.set(name, this.evaluate(body, depth + 1));
    const value = this.values.get(name);
    return value === undefined ? undefined : () => value;
  }
}
