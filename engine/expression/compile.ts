/** Turns an expression into a tree of closures. No text ever runs as JavaScript. */
import { InputError } from "../../cores/kit/input-error.ts";
import { type BinaryOperator, type Expression, parseExpression, type UnaryOperator } from "./parse.ts";

/** Truth is 1 and falsehood 0. A division by zero gives NaN, which counts as false. It never throws. */
export type Evaluator = () => number;

/** Gives names their meaning, once, as an expression is compiled. Undefined makes the name an error. */
export interface Scope {
  value(name: string): Evaluator | undefined;
  /** `name[index]`; the name is empty for bare brackets. `source` is the index as it was written. */
  element?(name: string, index: Evaluator, source: Expression): Evaluator | undefined;
  /** The operands are not compiled, so that a function may take a bare name. */
  call?(name: string, operands: readonly Expression[]): Evaluator | undefined;
  /** What to try in place of an unknown name. */
  readonly hint?: string;
}

const WORD_BITS = 32;

function divide(left: number, right: number): number {
  if (right === 0) return Number.NaN;
  return Number.isInteger(left) && Number.isInteger(right) ? Math.trunc(left / right) : left / right;
}

/** Arithmetic is exact to 53 bits. Operators on bits work on 32, and give an unsigned result. */
const BINARY: Readonly<Record<BinaryOperator, (left: Evaluator, right: Evaluator) => Evaluator>> = {
  "||": (left, right) => () => (left() || right() ? 1 : 0),
  "&&": (left, right) => () => (left() && right() ? 1 : 0),
  "|": (left, right) => () => (left() | right()) >>> 0,
  "^": (left, right) => () => (left() ^ right()) >>> 0,
  "&": (left, right) => () => (left() & right()) >>> 0,
  "==": (left, right) => () => Number(left() === right()),
  "!=": (left, right) => () => Number(left() !== right()),
  "<": (left, right) => () => Number(left() < right()),
  "<=": (left, right) => () => Number(left() <= right()),
  ">": (left, right) => () => Number(left() > right()),
  ">=": (left, right) => () => Number(left() >= right()),
  "<<": (left, right) => () => (right() < WORD_BITS ? (left() << right()) >>> 0 : 0),
  ">>": (left, right) => () => Math.floor(left() / 2 ** right()),
  "+": (left, right) => () => left() + right(),
  "-": (left, right) => () => left() - right(),
  "*": (left, right) => () => left() * right(),
  "/": (left, right) => () => divide(left(), right()),
  "%": (left, right) => () => left() % right(),
};

const UNARY: Readonly<Record<UnaryOperator, (operand: Evaluator) => Evaluator>> = {
  "-": (operand) => () => 0 - operand(),
  "+": (operand) => operand,
  "!": (operand) => () => (operand() ? 0 : 1),
  "~": (operand) => () => ~operand() >>> 0,
};

/** Throws InputError for bad syntax or an unknown name. */
export function compileExpression(source: string | Expression, scope: Scope): Evaluator {
  const node = typeof source === "string" ? parseExpression(source) : source;
  const compile = (inner: Expression): Evaluator => compileExpression(inner, scope);
  const unknown = (what: string): never => {
    throw new InputError(`Nothing is called ${what}.`, scope.hint);
  };
  switch (node.kind) {
    case "number":
      return () => node.value;
    case "name":
      return scope.value(node.name) ?? unknown(node.name);
    case "index":
      return scope.element?.(node.name, compile(node.index), node.index) ?? unknown(`${node.name}[]`);
    case "call":
      return scope.call?.(node.name, node.operands) ?? unknown(`${node.name}()`);
    case "unary":
      return UNARY[node.operator](compile(node.operand));
    case "binary":
      return BINARY[node.operator](compile(node.left), compile(node.right));
    case "choice": {
      const [test, yes, no] = [node.test, node.yes, node.no].map(compile);
      return () => (test() ? yes() : no());
    }
  }
}
