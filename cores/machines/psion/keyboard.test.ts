import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";
import { KEY_MATRIX, KEYS, TYPING } from "./keys.ts";

function scan(...keys) {
  const bench = new Bench();
  for (const key of keys) bench.machine.apply({ kind: "key", key, down: true });
  return (value) => {
    bench.write(DS.SYSCON, value);
    return bench.read(DS.PADR, 1);
  };
}

test.each([
  ["6", 0, 0],
  ["del", 1, 1],
  ["esc", 2, 6],
  ["enter", 3, 0],
  ["a", 4, 4],
  ["fn", 5, 6],
  ["z", 6, 5],
  ["space", 7, 4],
])("%s is in column %i, row %i", (key, column, row) => {
  const columns = [8, 9, 10, 11, 12, 13, 14, 15].map(scan(key));
  expect(columns).toEqual(
    Array(8)
      .fill(0)
      .with(column, 1 << row),
  );
});

test("scan 0 reads all columns together, and 1 to 7 read none", () => {
  expect([0, 1, 4, 7].map(scan("6", "a", "no such key"))).toEqual([0x11, 0, 0, 0]);
});

test("the described keys are the 56 of the matrix, and no host key serves two", () => {
  expect(KEYS.map(({ name }) => name).sort()).toEqual(KEY_MATRIX.flat().sort());
  const hostKeys = KEYS.flatMap((key) => key.hostKeys);
  expect([KEYS.length, new Set(hostKeys).size]).toEqual([56, hostKeys.length]);
});

test("every printable ASCII character but ` and | can be typed", () => {
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  expect(ascii.filter((character) => !(character in TYPING))).toEqual(["`", "|"]);
  expect([..."qQ£@=:?/"].map((character) => TYPING[character].join("+"))).toEqual([
    "q",
    "shift+q",
    "shift+3",
    "fn+4",
    "fn+p",
    "fn+'",
    "shift+.",
    "shift+,",
  ]);
});
