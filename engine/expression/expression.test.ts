import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { compileExpression } from "./compile.ts";

const scope = {
  value: (name) => (name === "timer.count" ? () => 7 : undefined),
  element: (name, index) => (name === "" ? () => 100 + index() : undefined),
  call: (name, operands) => (name === "count" ? () => operands.length : undefined),
};
const evaluate = (text) => compileExpression(text, scope)();

it.each([
  ["1 + 2 * 3 - 4", 3],
  ["10 - 3 - 2", 5],
  ["-7 / 2", -3],
  ["7.5 / 2", 3.75],
  ["1 << 4 | 0b11 & 0x2", 18],
  ["1 << 31", 0x80000000],
  ["1 << 32", 0],
  ["~0 >> 28", 15],
  ["-8 >> 1", -4],
  ["1 < 2 == 1", 1],
  ["0 || 2 && !0", 1],
  ["0 ? 1 : 0 ? 2 : 3", 3],
  ["[timer.count + 1] + 'A'", 173],
  ["count(a, b + 1) + count()", 2],
  ["1 / 0 ? 1 : 2", 2],
])("works out %s", (text, value) => expect(evaluate(text)).toBe(value));

it.each([
  ["", /ends where a value/],
  ["1 = 2", /write ==/],
  ["(1", /"\)" is missing/],
  ["1f", /starts with 0x/],
  ["constructor", /Nothing is called constructor/],
  ["process.exit(1)", /Nothing is called process.exit\(\)/],
  [`${"(".repeat(65)}1${")".repeat(65)}`, /64 deep/],
  [`1${"+1".repeat(1000)}`, /too long/],
])("refuses case %#", (text, message) => expect(() => evaluate(text)).toThrow(message));

it("gives a number or a plain refusal for any text", () => {
  const piece = fc.constantFrom(..."()[]+-*/%!~?:,'<>=&|^ 1x.", "timer.count", "count", "0x", "💥");
  const property = fc.property(fc.array(piece), (pieces) => {
    try {
      return typeof evaluate(pieces.join("")) === "number";
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
