import type { DebugSymbol } from "../debug-data.ts";
import { type Diagnostics, type Location, SourceError } from "../source/diagnostics.ts";
import { constant, type Expression, evaluate, HERE, substitute, symbolsIn } from "../source/expression.ts";
import { MAX_NESTING } from "../source/limits.ts";
import { parseExpression } from "../source/parse-expression.ts";
import { MACRO_LABEL_PREFIX } from "../source/preprocessor.ts";
import type { Token } from "../source/tokens.ts";
import { AS88 } from "./dialect.ts";
import { isRegister } from "./instructions.ts";

interface Entry {
  readonly kind: DebugSymbol["kind"];
  readonly at: Location;
  /** A number, once it is known. */
  value: Expression;
  size?: number;
}

/** A name that begins with a period is local: `.loop` after `draw:` is `draw.loop`. */
export class Symbols {
  private readonly entries = new Map<string, Entry>();
  /** The present values of the symbols made by .set. */
  private readonly counters = new Map<string, number>();
  private scope = "";
  private complete = false;

  defineLabel(name: string, kind: Entry["kind"], address: number, at: Location): void {
    if (!name.includes(".") && !name.startsWith(MACRO_LABEL_PREFIX)) this.scope = name;
    this.define(name, { kind, at, value: constant(address) });
  }

  defineVariable(name: string, address: number, size: number, at: Location): void {
    this.define(name, { kind: "variable", at, value: constant(address), size });
  }

  /** The value may depend on symbols further down. */
  defineConstant(name: string, value: Expression, at: Location): void {
    const isKnown = symbolsIn(value).every((used) => this.entries.get(used)?.value.kind === "number");
    this.define(name, { kind: "constant", at, value: isKnown ? constant(this.valueOf(value)) : value });
  }

  set(name: string, value: number): void {
    if (this.entries.has(this.qualify(name))) throw new SourceError(`Second definition of symbol ${name}`);
    this.counters.set(this.qualify(name), value);
  }

  setSize(name: string, size: number): void {
    const entry = this.entries.get(this.qualify(name));
    if (entry !== undefined) entry.size = size;
  }

  /** Parses, and fixes what depends on the place in the source: `$`, local names and .set symbols. */
  parse(tokens: readonly Token[], address: number): Expression {
    return substitute(parseExpression(tokens, AS88), (written) => {
      const name = this.qualify(written);
      const value = name === HERE ? address : this.counters.get(name);
      return value === undefined ? { kind: "symbol", name } : constant(value);
    });
  }

  valueOf(expression: Expression, depth = 0): number {
    const values = new Map(symbolsIn(expression).map((name) => [name, this.resolve(name, depth)]));
    return evaluate(expression, AS88, (name) => values.get(name) ?? 0);
  }

  /** Call once the whole source has been read. Resolves every constant. */
  finish(diagnostics: Diagnostics): DebugSymbol[] {
    this.complete = true;
    return [...this.entries].flatMap(([name, { kind, at, size }]) => {
      const value = diagnostics.attempt(at, () => this.resolve(name, 0));
      if (value === undefined || name.startsWith(MACRO_LABEL_PREFIX)) return [];
      return [{ name, kind, value, size, local: name.includes(".") || undefined }];
    });
  }

  private resolve(name: string, depth: number): number {
    const entry = this.entries.get(name);
    if (entry === undefined) {
      throw new SourceError(
        `Unknown label ${name}${this.complete ? "" : ": it must be defined above this line"}`,
      );
    }
    if (entry.value.kind === "number") return entry.value.value;
    if (depth > MAX_NESTING) {
      throw new SourceError(`Nesting level limit ${MAX_NESTING} exceeded: does ${name} depend on itself?`);
    }
    const value = this.valueOf(entry.value, depth + 1);
    entry.value = constant(value);
    return value;
  }

  private define(written: string, entry: Entry): void {
    const name = this.qualify(written);
    if (isRegister(name)) throw new SourceError(`Illegal syntax: ${name} is a register`);
    const first = this.entries.get(name)?.at;
    if (first !== undefined || this.counters.has(name)) {
      const where = first ? `, first defined in ${first.file}(${first.line})` : "";
      throw new SourceError(
        `Second definition of ${entry.kind === "label" ? "label" : "symbol"} ${name}${where}`,
      );
    }
    this.entries.set(name, entry);
  }

  private qualify(name: string): string {
    return name.startsWith(".") ? this.scope + name : name;
  }
}
