import fc from "fast-check";
import { expect, test } from "vitest";
import { build62 } from "../lk62/build.ts";
import { filesInMemory } from "../source/files.ts";
import { ds62 } from "./ds62.ts";

const ROM_WORDS = 0x2000;

function rebuild(words, recase = (text) => text) {
  const readFile = filesInMemory({ "a.ms": recase(ds62(words).join("\n")) });
  const psets = { insert: false, remove: false, correct: false };
  return build62([readFile("a.ms")], readFile, { psets, chip: "e0c6s48" }).program.words;
}

test("labels are numbered in the order of their first use, and follow PSET", () => {
  const words = Object.assign(Array(0x300).fill(undefined), {
    0x100: 0xe42,
    0x101: 0x400,
    0x102: 0x000,
    0x103: 0x080,
    0x200: 0xfdf,
  });
  expect(ds62(words).map((line) => line.trim())).toEqual([
    ".org 0x100",
    "LABEL2:",
    "pset 0x2",
    "call LABEL1",
    "jp LABEL2",
    "jp 0x80",
    ".org 0x200",
    "LABEL1:",
    "ret",
  ]);
});

test("all 4,096 words assemble back, in either case", () => {
  const words = Array.from({ length: ROM_WORDS }, (_, address) => address & 0xfff);
  expect(rebuild(words, (text) => text.toUpperCase())).toEqual(words);
  expect(rebuild(words, (text) => text.toLowerCase())).toEqual(words);
});

test("random images with gaps and many PSETs assemble back", () => {
  const word = fc.oneof(
    fc.nat(0xfff),
    fc.nat(0x7ff),
    fc.integer({ min: 0xe40, max: 0xe5f }),
    fc.constant(undefined),
  );
  for (const seed of [1, 2, 3]) {
    const words = fc.sample(word, { seed, numRuns: ROM_WORDS });
    expect(rebuild(words)).toEqual(words);
  }
});
