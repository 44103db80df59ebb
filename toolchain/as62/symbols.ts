import { SourceError } from "../source/diagnostics.ts";
import {
  constant,
  type Expression,
  formatExpression,
  HERE,
  substitute,
  symbolsIn,
} from "../source/expression.ts";
import { parseExpression } from "../source/parse-expression.ts";
import type { Token } from "../source/tokens.ts";
import { AS62, unsignedValue } from "./dialect.ts";
import { isReserved } from "./instructions.ts";
import type { ObjectLabel, ObjectModule } from "./object-file.ts";

/** Epson's longest line. It keeps symbols that are set from one another from growing without end. */
const MAX_SYMBOLIC_LENGTH = 259;

function checkName(name: string): void {
  if (isReserved(name)) throw new SourceError(`Illegal syntax: ${name} is a reserved word`);
  if (name.includes(".")) throw new SourceError(`Illegal syntax: the name ${name} holds a period`);
}

/** The labels and .set symbols of one source. */
export class Symbols {
  private readonly labels = new Map<string, ObjectLabel>();
  private readonly values = new Map<string, Expression>();
  private readonly globals = new Set<string>();

  defineLabel(label: ObjectLabel): void {
    const { name } = label;
    checkName(name);
    if (this.labels.has(name)) throw new SourceError(`Second definition of label ${name}`);
    if (this.values.has(name)) throw new SourceError(`Second definition of symbol ${name}`);
    this.labels.set(name, label);
  }

  set(name: string, value: Expression): void {
    checkName(name);
    if (this.labels.has(name)) throw new SourceError(`Second definition of symbol ${name}`);
    if (symbolsIn(value).length === 0) this.values.set(name, constant(unsignedValue(value)));
    else if (formatExpression(value).length <= MAX_SYMBOLIC_LENGTH) this.values.set(name, value);
    else throw new SourceError(`The value of ${name} is too long an expression`);
  }

  declareGlobal(name: string): void {
    checkName(name);
    this.globals.add(name);
  }

  /** Parses, and puts in the values that .set symbols have at this point. */
  parse(tokens: readonly Token[]): Expression {
    return this.withValues(parseExpression(tokens, AS62));
  }

  /** For the end of the source: what is left in the result is for the linker. */
  resolve(expression: Expression): Expression {
    const resolved = this.withValues(expression);
    const unknown = symbolsIn(resolved).find(
      (name) => name !== HERE && !this.labels.has(name) && !this.globals.has(name),
    );
    if (unknown !== undefined) throw new SourceError(`Unknown label ${unknown}`);
    return resolved;
  }

  finish(): Pick<ObjectModule, "labels" | "globals" | "constants"> {
    const constants = [...this.values].flatMap(([name, value]) =>
      this.globals.has(name) && value.kind === "number" ? [{ name, value: value.value }] : [],
    );
    return { globals: [...this.globals], constants, labels: [...this.labels.values()] };
  }

  private withValues(expression: Expression): Expression {
    return substitute(expression, (name) => this.values.get(name));
  }
}
