import { expect, test } from "vitest";
import { branchTarget, disassembleWord } from "./disassembler.ts";
import { decode, WORD_COUNT } from "./instructions.ts";

const ALL_WORDS = Array.from({ length: WORD_COUNT }, (_, word) => word);

test("73 words are undefined", () => {
  expect(ALL_WORDS.filter((word) => decode(word) === undefined)).toHaveLength(73);
});

test("no two words read alike", () => {
  expect(new Set(ALL_WORDS.map((word) => disassembleWord(word))).size).toBe(WORD_COUNT);
});

test.each([
  [0xe08, "ld a,0x8"],
  [0xfe0, "ld sph,a"],
  [0xff0, "ld spl,a"],
  [0xe42, "pset 0x2"],
  [0x900, "lbpx mx,0x0"],
  [0xf41, "scf"],
  [0xf43, "set f,0x3"],
  [0xf28, "acpx mx,a"],
  [0xa98, "adc mx,a"],
  [0xafa, "rlc mx"],
  [0xd1f, "not b"],
  [0xf9c, "ld mc,b"],
  [0x7fe, "jp nz,0xfe"],
  [0xaf1, ".codeword 0xaf1"],
])("word %i is %s", (word, text) => {
  expect(disassembleWord(word)).toBe(text);
});

test("a label replaces a branch's step and nothing else", () => {
  expect(disassembleWord(0x206, "LOOP")).toBe("jp c,LOOP");
  expect(disassembleWord(0xb06, "LOOP")).toBe("ld x,0x6");
});

test("only a jump follows a PSET into the other bank", () => {
  expect(branchTarget(0x2ff, 0x034)).toBe(0x234);
  expect(branchTarget(0x2ff, 0x034, 0xe55)).toBe(0x1534);
  expect(branchTarget(0x2ff, 0x434, 0xe55)).toBe(0x534);
  expect(branchTarget(0x12ff, 0x534, 0xe45)).toBe(0x1034);
  expect(branchTarget(0x2ff, 0x134)).toBeUndefined();
});
