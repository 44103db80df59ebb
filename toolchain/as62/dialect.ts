import { type Dialect, type Expression, evaluate } from "../source/expression.ts";
import { hexLiteral } from "../source/literals.ts";
import { isMnemonic } from "./instructions.ts";

export const AS62: Dialect = { bits: 16, olderSpellings: true, functions: new Map(), isMnemonic };

/** Epson calculates with a sign, and then reads -1 as 0xffff. */
export function unsignedValue(expression: Expression, lookUp: (name: string) => number = () => 0): number {
  return evaluate(expression, AS62, lookUp) & 0xffff;
}

export function outOfRange(value: number, highest: number): string {
  return `Expression out of range: ${hexLiteral(value)} is not in 0x0 to ${hexLiteral(highest)}`;
}
