import fc from "fast-check";
import { expect, it } from "vitest";
import { SwitchReader } from "./arms.ts";
import { Constants } from "./constants.ts";

const SOURCE = `switch (kind) { // case 9:
case 1: case ':':
  switch (inner) { case 7: break; }
  puts("case 8: }");
default:
case 2: { return; }
case 3:
  return 4;
}
case 5: break;`;

it.for(["\n", "\r\n"])("reads a switch's own arms, with lines that end in %j", (ending) => {
  const reader = new SwitchReader(SOURCE.replaceAll("\n", ending).split("\n"));
  expect(reader.armsAt(1)).toEqual([
    { cases: ["1", "':'"], isDefault: false, labelLines: [2, 2], line: 3, onlyJumps: false },
    { cases: ["2"], isDefault: true, labelLines: [5, 6], line: 6, onlyJumps: true },
    { cases: ["3"], isDefault: false, labelLines: [7], line: 8, onlyJumps: false },
  ]);
  expect(reader.armsAt(3).map(({ cases }) => cases)).toEqual([["7"]]);
  expect(reader.armsAt(2)).toEqual([]);
});

it("reads on past a name that JavaScript objects have too", () => {
  const text = ["switch (kind) { case 1: constructor(); break; case 2: break; }"];
  expect(new SwitchReader(text).armsAt(1).map(({ cases }) => cases)).toEqual([["1"], ["2"]]);
});

it("gives no arms where the preprocessor may have left one out", () => {
  const text = ["switch (kind) {", "#if 0", "case 1: break;", "#endif", "case 2: break; }"];
  expect(new SwitchReader(text).armsAt(1)).toEqual([]);
});

it.for([
  ["0x1Fu", 31],
  ["017", 15],
  ["-3L", -3],
  ["'A'", 65],
  ["'7'", 55],
  ["'\\0'", 0],
  ["'\\033'", 27],
  ["'\\x41'", 65],
  ["'\\''", 39],
  ["'\\r'", 13],
  ["NEXT|1<<4", 23],
  ["TWICE", undefined],
  ["LOOP", undefined],
  ["UNKNOWN", undefined],
  ["sizeof(int)", undefined],
])("takes the label %s for %s", ([label, value]) => {
  const enumerators = [
    { name: "FIRST", value: 6 },
    { name: "TWICE", value: 1 },
    { name: "TWICE", value: 2 },
  ];
  const text = ["# define NEXT (FIRST + 1) /* seven */\r", "#define LOOP (LOOP + LOOP)"];
  expect(new Constants(enumerators, text).evaluate(label)).toBe(value);
});

it("finds only lines that are there, in any jumble of C", () => {
  const word = fc.constantFrom(
    ..."switch case default : { } ; break return ' \" \\ /* */ 1 A ( ) \n".split(" "),
  );
  const property = fc.property(fc.array(word, { maxLength: 40, size: "max" }), (words) => {
    const text = `switch (a) { ${words.join(" ")}`.split("\n");
    for (const { line, cases } of new SwitchReader(text).armsAt(1)) {
      expect(line).toBeLessThanOrEqual(text.length);
      for (const label of cases) expect(new Constants([], text).evaluate(label)).not.toBeNaN();
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
