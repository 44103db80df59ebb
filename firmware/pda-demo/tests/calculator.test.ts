import fc from "fast-check";
import { expect, test } from "vitest";
import type { Point } from "./pda.ts";

import { startPda } from "./pda.ts";

const pda = startPda();
pda.press("3");

function calculate(keys: string): string {
  pda.type(`c${keys}`, 0.004);
  return pda.text("readout");
}

test.each([
  ["12+30=", "42"],
  ["0.1+0.2\n", "0.3"],
  ["3-10=", "-7"],
  ["2+3*4=", "20"],
  ["2/3=", "0.666666667"],
  ["1/3*3=", "1"],
  ["5nx4n=", "20"],
  ["6+*7=", "42"],
  ["9*=", "81"],
  ["1.2.3", "1.23"],
  ["007", "7"],
  ["123\b\b", "1"],
  ["5\b", "0"],
  ["123456789012", "1234567890"],
  ["9999999999+0.4=", "9999999999"],
  ["9999999999+0.5=", "Error"],
  ["9999999999/0.000000001=", "Error"],
  ["1/0=", "Error"],
  ["1/0=2+2=", "4"],
  ["0.000000001n/10=", "0"],
])("%j gives %s", (keys, result) => {
  expect(calculate(keys)).toBe(result);
});

test("results agree with the host's arithmetic", () => {
  const operations = {
    "+": (a: number, b: number) => a + b,
    "-": (a: number, b: number) => a - b,
    "*": (a: number, b: number) => a * b,
    "/": (a: number, b: number) => a / b,
  };
  const number = fc.integer({ min: 1, max: 9_999_999 }).map((thousandths) => thousandths / 1000);
  const sign = fc.constantFrom(...(["+", "-", "*", "/"] as const));
  const property = fc.property(number, sign, number, (a, operation, b) => {
    const exact = operations[operation](a, b);
    const error = Math.abs(Number(calculate(`${a}${operation}${b}=`)) - exact);
    expect(error).toBeLessThanOrEqual(Math.max(1, Math.abs(exact)) * 5.1e-10);
  });
  fc.assert(property, { seed: 5, numRuns: 20 });
});

test("the keypad works by pen, and the tape and the readout show the sum", () => {
  const key = (row: number, column: number): Point => [383 + 56 * column, 55 + 51 * row];
  const readout = () => pda.area([24, 178], 306, 40);
  calculate("56");
  const typed = readout();
  pda.tap(key(0, 4), key(0, 0), key(1, 3), key(0, 1));
  expect(readout()).not.toEqual(typed);
  pda.tap(key(3, 4));
  expect(pda.text("tape")).toBe("7 × 8 = 56");
  expect(readout()).toEqual(typed);
});
