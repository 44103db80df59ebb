import fc from "fast-check";
import { expect, test } from "vitest";
import { AS62, unsignedValue } from "../as62/dialect.ts";
import { BINARY_LEVELS, constant, formatExpression } from "./expression.ts";
import { parseExpression } from "./parse-expression.ts";
import { tokenize } from "./tokens.ts";

const parse = (text) => parseExpression(tokenize(text).tokens, AS62);

test.each([
  ["0x1A+0b11+010", 39],
  ["0B1H+101B+17O+17Q", 0xb1 + 5 + 15 + 15],
  ["-2+1", 0xffff],
  ["0xfffe/2", 0xffff],
  ["0xfffe>>1", 0xffff],
  ["-7%4", 0xfffd],
  ["0x7fff+1<0", 1],
  ["1<<32", 0],
  ["1+2<<3", 17],
  ["16>>2*2", 8],
  ["6&2==2", 0],
  ["1|3^1", 2],
  ["1|2&4", 1],
  ["1||0&&0", 1],
  ["10-3-2", 5],
  ["0x1234^H+0x1234^l", 0x12 + 0x34],
  ["-1^h", 0xff],
  ["~0x1234^h", 0xed],
  ["HIGH 1234H + LOW(1234H)", 0x12 + 0x34],
  ["NOT 5 AND 0FH OR 1 SHL 4", 0x1a],
  ["7 mod 4 xor 32 shr 1", 19],
  ["(1 EQ 1)+(1 NE 1)*2+(1 LT 2)*4+(2 LE 1)*8+(2 GT 1)*16+(1 GE 2)*32", 21],
])("%s is %i", (text, value) => {
  expect(unsignedValue(parse(text))).toBe(value);
});

test.each([
  ["1/0", "Division by zero"],
  ["1+", "incomplete"],
  ["(1", "incomplete"],
  ["1 2", 'near "2"'],
  ["0b12", "not a number"],
  ["0x10000", "more than 16 bits"],
  [`${"(".repeat(65)}1${")".repeat(65)}`, "Nesting level limit"],
])("%s is refused", (text, message) => {
  expect(() => unsignedValue(parse(text))).toThrow(message);
});

test("any expression keeps its value when written out and read again", () => {
  const operators = BINARY_LEVELS.flatMap(Object.keys).filter((operator) => !"/%".includes(operator));
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 5 },
      fc.integer({ min: -0x8000, max: 0xffff }).map(constant),
      fc.constantFrom("h", "L", "low", "$").map((name) => ({ kind: "symbol", name })),
      fc.record({
        kind: fc.constant("unary"),
        operator: fc.constantFrom("-", "~", "^h", "^l"),
        operand: tie("node"),
      }),
      fc.record({
        kind: fc.constant("binary"),
        operator: fc.constantFrom(...operators),
        left: tie("node"),
        right: tie("node"),
      }),
    ),
  }));
  const lookUp = (name) => name.charCodeAt(0) * 77;
  const check = (tree) => {
    expect(unsignedValue(parse(formatExpression(tree)), lookUp)).toBe(unsignedValue(tree, lookUp));
  };
  fc.assert(fc.property(node, check), { seed: 2, numRuns: 2000 });
});
