import { expect, test } from "vitest";
import { appendToConsole, MAX_CONSOLE_CHARACTERS } from "./console-text.ts";

test.each([
  ["one\n", "two\r\n", "one\ntwo\n"],
  ["", "\x1b[1;31mred\x1b[0m\x07\u202e", "red"],
  ["abc", "\b \bd", "abd"],
  ["a\n", "\b\bb\n\b", "a\nb\n"],
])("%j and then %j reads %j", (text, output, expected) => {
  expect(appendToConsole(text, output)).toBe(expected);
});

test("a full console drops its oldest text", () => {
  const text = appendToConsole(`old${"x".repeat(MAX_CONSOLE_CHARACTERS - 3)}`, "new");
  expect([text.length, text.at(0), text.slice(-3)]).toEqual([MAX_CONSOLE_CHARACTERS, "x", "new"]);
});
