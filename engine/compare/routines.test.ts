import { describe, expect, test } from "vitest";
import { assembleMini, assemblePet } from "../../roms-test/support/assemble.ts";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { fromDebugData } from "../debugger/program-info.ts";
import { Symbols } from "../debugger/symbols.ts";
import { Target } from "../debugger/target.ts";
import { Emulator } from "../emulator.ts";
import { identifyRom } from "../rom.ts";
import { both, SIDES } from "./pair.ts";
import { RoutineComparison } from "./routines.ts";

const RETURN = 0xe12fff1e; // bx lr
const ARM_ROUTINES = {
  by_adding: [0xe0800000, RETURN], // add r0, r0, r0
  by_shifting: [0xe1a00080, RETURN], // mov r0, r0, lsl #1
  increment: [0xe2800001, RETURN], // add r0, r0, #1
  // add r1, r0, #1; and r1, r1, #15; bic r0, r0, #15; orr r0, r0, r1
  broken_increment: [0xe2801001, 0xe201100f, 0xe3c0000f, 0xe1800001, RETURN],
  // add r0, r0, #1; movs r1, r0, lsl #12; subeq r0, r0, #0x100000
  broken_later: [0xe2800001, 0xe1b01600, 0x02400601, RETURN],
  thumb_increment: [0x47703001], // adds r0, #1; bx lr
  // ldr r1, [sp, #-4]; add r0, r0, r1; add r1, r1, #1; str r1, [sp, #-4]; add r0, r0, #1
  counting_increment: [0xe51d1004, 0xe0800001, 0xe2811001, 0xe50d1004, 0xe2800001, RETURN],
  undefined: [0xe7f000f0],
};

function armProgram() {
  let value = 0x8000;
  const symbols = Object.entries(ARM_ROUTINES).map(([name, words]) => {
    value += 4 * words.length;
    return { name, kind: "label", value: value - 4 * words.length };
  });
  const marks = symbols.map(({ name, value }) => ({
    address: value,
    content: name.startsWith("thumb") ? "thumb" : "arm",
  }));
  const image = tinyElf({ code: Object.values(ARM_ROUTINES).flat() });
  return { machine: "arm720t", image, info: { symbols, lines: [], marks }, seconds: 0 };
}

function assembled(machine, assemble, file) {
  const { image, debug } = assemble(new URL(`../../roms-test/compare/${file}`, import.meta.url));
  return { machine, image, info: fromDebugData(debug), seconds: 1 };
}

const MINI = assembled("pokemon-mini", assembleMini, "routines88.s");
const PET = assembled("e0c6s46", assemblePet, "routines62.s");
const ARM = armProgram();

function compare({ machine, image, info, seconds }, routine, inputs, outputs, choices = {}) {
  const targets = both(SIDES, () => {
    const emulator = new Emulator(identifyRom({ name: "routines", bytes: image }, machine));
    emulator.runFor(seconds);
    return new Target(emulator.machine, new Symbols(info));
  });
  const defaults = { samples: 2000, seed: 1, cycleLimit: 1000 };
  return new RoutineComparison(targets, { routine, inputs, outputs, ...defaults, ...choices }).run();
}

// The cycles are the sums of those in each CPU's manual.
describe.each([
  { program: MINI, byte: "a", word: "hl", doubling: [6, 7], counting: [6, 14] },
  { program: PET, byte: "byte", word: "word", doubling: [31, 38], counting: [55, 67] },
  { program: ARM, byte: "r0=0..255", word: "r0=0..0xffff", doubling: [4, 4], counting: [4, 7] },
])("on the $program.machine", ({ program, byte, word, doubling, counting }) => {
  const place = (input) => input.split("=")[0];

  test("adding a byte to itself equals shifting it left", () => {
    const verdict = compare(program, "by_adding,by_shifting", [byte], [place(byte)]);
    expect(verdict).toMatchObject({ method: "exhaustive", cases: 256n, tried: 256 });
    expect(verdict.counterExample).toBeUndefined();
    expect(verdict.cycles).toEqual(doubling.map((cycles) => ({ least: cycles, most: cycles })));
  });

  test("a broken carry shows at 0x000F", () => {
    const { counterExample } = compare(program, "increment,broken_increment", [word], [place(word)]);
    expect(counterExample).toMatchObject({
      inputs: [{ values: [0xf, 0xf] }],
      outputs: [{ values: [0x10, 0] }],
      cycles: counting,
    });
  });
});

test("beyond 2^24 cases it samples, and shrinks what it finds", () => {
  const verdict = compare(ARM, "increment,broken_later", ["r5", "r0"], ["r0"]);
  expect(verdict).toMatchObject({ method: "sampled", cases: 2n ** 64n });
  expect(verdict.counterExample.inputs.map(({ values }) => values[0])).toEqual([0, 0xfffff]);
  const method = (input) => compare(ARM, "increment,broken_increment", [input], ["r0"]).method;
  expect([method("r0=1..0x1000000"), method("r0=0..0x1000000")]).toEqual(["exhaustive", "sampled"]);
});

test("the first input is the most significant", () => {
  const { counterExample, tried } = compare(MINI, "increment,broken_increment", ["l", "b=3..4"], ["hl"]);
  expect(counterExample.inputs.map(({ values }) => values[0])).toEqual([0xf, 3]);
  expect(tried).toBe(2 * 0xf + 1);
});

test("a Thumb routine is called in Thumb state", () => {
  const verdict = compare(ARM, "increment,thumb_increment", ["r0"], ["r0"]);
  expect(verdict).toMatchObject({ tried: 2000 });
  expect(verdict.counterExample).toBeUndefined();
});

test.each([
  [MINI, "zero,count_in_ram", "b", "a"],
  [MINI, "zero,count_in_timer", "b", "a"],
  [ARM, "increment,counting_increment", "r0=0..255", "r0"],
])("no call sees what an earlier one left (%#)", (program, routine, input, output) => {
  const { tried, counterExample } = compare(program, routine, [input], [output]);
  expect({ tried, counterExample }).toEqual({ tried: 256 });
});

test("a routine that hangs or crashes differs from one that returns", () => {
  expect(compare(MINI, "zero,hang_at_seven", ["a"], ["a"]).counterExample).toMatchObject({
    inputs: [{ values: [7, 7] }],
    endings: ["returned", "did not return"],
  });
  const { endings } = compare(ARM, "undefined,increment", ["r0"], ["r0"]).counterExample;
  expect(endings).toEqual(["ended the program", "returned"]);
  expect(() => compare(MINI, "hang_at_seven", ["a"], ["a"])).toThrow("within 1,000 cycles for a = 7");
});

test("long memory is taken in pieces, and the sides may use different places", () => {
  const { counterExample } = compare(MINI, "zero", ["0x1800+1,0x1805+1"], ["memory:0x1800+6"]);
  expect(counterExample.outputs).toMatchObject([
    { name: "memory:0x1800+6[0]", bits: 32 },
    { name: "memory:0x1800+6[4]", bits: 16 },
  ]);
});

test.each([
  ["q", 'no register or symbol called "q"'],
  ["a,hl", "8 bits in OLD and 16 in NEW"],
  ["a=256", "does not fit the 8 bits"],
  ["a=5..4", "is empty"],
  ["a=1..2..3", "Cannot understand"],
  ["a,b,l", "Cannot understand"],
  ["0x1800+0", "not a stretch of memory"],
  ["0x1800+8=1", "too wide"],
])("the input %s is refused", (input, message) => {
  expect(() => compare(MINI, "zero", [input], ["a"])).toThrow(message);
});
