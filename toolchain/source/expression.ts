import { SourceError } from "./diagnostics.ts";
import { hexLiteral } from "./literals.ts";

type Unary = (value: number) => number;
type Binary = (left: number, right: number) => number;

const WORD_BITS = 32;

function divisor(value: number): number {
  if (value === 0) throw new SourceError("Division by zero");
  return value;
}

function isShift(count: number): boolean {
  return count >= 0 && count < WORD_BITS;
}

/** Epson's priorities, highest first. They differ from C's: shifts rank with `*`, and `^` with `|`. */
export const BINARY_LEVELS: readonly Readonly<Record<string, Binary>>[] = [
  {
    "*": Math.imul,
    "/": (left, right) => Math.trunc(left / divisor(right)),
    "%": (left, right) => left % divisor(right),
    "<<": (left, right) => (isShift(right) ? left << right : 0),
    ">>": (left, right) => left >> (isShift(right) ? right : WORD_BITS - 1),
  },
  { "+": (left, right) => left + right, "-": (left, right) => left - right },
  {
    "==": (left, right) => Number(left === right),
    "!=": (left, right) => Number(left !== right),
    "<": (left, right) => Number(left < right),
    "<=": (left, right) => Number(left <= right),
    ">": (left, right) => Number(left > right),
    ">=": (left, right) => Number(left >= right),
  },
  { "&": (left, right) => left & right },
  { "|": (left, right) => left | right, "^": (left, right) => left ^ right },
  { "&&": (left, right) => Number(left !== 0 && right !== 0) },
  { "||": (left, right) => Number(left !== 0 || right !== 0) },
];

const BINARY: Readonly<Record<string, Binary>> = Object.assign({}, ...BINARY_LEVELS);

const UNARY: Readonly<Record<string, Unary>> = {
  "+": (value) => value,
  "-": (value) => -value,
  "~": (value) => ~value,
  "^h": (value) => (value >> 8) & 0xff,
  "^l": (value) => value & 0xff,
};

/** What differs between the assemblers' languages. */
export interface Dialect {
  /** Arithmetic is signed and wraps at this width. */
  readonly bits: 16 | 32;
  /** Whether the spellings of Epson's older assembler count: AND, HIGH, EQU, MACRO, END and the rest. */
  readonly olderSpellings: boolean;
  /** Functions of one argument, by lower-case name. */
  readonly functions: ReadonlyMap<string, Unary>;
  /** Whether a word is a mnemonic. */
  isMnemonic(name: string): boolean;
}

/** The name of the location counter. */
export const HERE = "$";

export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    };

export function constant(value: number): Expression {
  return { kind: "number", value };
}

export function evaluate(root: Expression, dialect: Dialect, lookUp: (name: string) => number): number {
  const spareBits = WORD_BITS - dialect.bits;
  const wrapped = (node: Expression): number => (unwrapped(node) << spareBits) >> spareBits;
  const unwrapped = (node: Expression): number => {
    switch (node.kind) {
      case "number":
        return node.value;
      case "symbol":
        return lookUp(node.name);
      case "unary":
        return (dialect.functions.get(node.operator) ?? UNARY[node.operator])(wrapped(node.operand));
      case "binary":
        return BINARY[node.operator](wrapped(node.left), wrapped(node.right));
    }
  };
  return wrapped(root);
}

export function symbolsIn(node: Expression): string[] {
  if (node.kind === "symbol") return [node.name];
  if (node.kind === "unary") return symbolsIn(node.operand);
  return node.kind === "binary" ? [...symbolsIn(node.left), ...symbolsIn(node.right)] : [];
}

/** Replaces each symbol for which `replacement` has an answer. */
export function substitute(
  node: Expression,
  replacement: (name: string) => Expression | undefined,
): Expression {
  switch (node.kind) {
    case "number":
      return node;
    case "symbol":
      return replacement(node.name) ?? node;
    case "unary":
      return { ...node, operand: substitute(node.operand, replacement) };
    case "binary":
      return {
        ...node,
        left: substitute(node.left, replacement),
        right: substitute(node.right, replacement),
      };
  }
}

/** How loosely an operator binds: 0 for the tightest, -1 for what is no binary operator. */
export function levelOf(operator: string): number {
  return BINARY_LEVELS.findIndex((level) => Object.hasOwn(level, operator));
}

/** Source text that parses back to the same value. */
export function formatExpression(node: Expression): string {
  switch (node.kind) {
    case "number":
      return hexLiteral(node.value);
    case "symbol":
      return node.name;
    case "unary": {
      const { operator, operand } = node;
      const isBare =
        Object.hasOwn(UNARY, operator) && (operand.kind === "number" || operand.kind === "symbol");
      const term = isBare ? formatExpression(operand) : `(${formatExpression(operand)})`;
      return operator.startsWith("^") ? term + operator : operator + term;
    }
    case "binary": {
      const level = levelOf(node.operator);
      const right = formatTerm(node.right, level - 1);
      // Without the space, an exclusive or with a symbol called H or L would read as ^H or ^L.
      const gap = node.operator === "^" && /^[hl]/i.test(right) ? " " : "";
      return formatTerm(node.left, level) + node.operator + gap + right;
    }
  }
}

function formatTerm(node: Expression, loosestBare: number): string {
  const text = formatExpression(node);
  return node.kind === "binary" && levelOf(node.operator) > loosestBare ? `(${text})` : text;
}
