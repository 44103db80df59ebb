import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../roms-test/support/command.ts";
import { readElf } from "../toolchain/elf/elf.ts";
import { readSymbols } from "../toolchain/elf/symbols.ts";
import { inProject } from "./firmware.ts";
import { assembleArmV3, missingArmCompiler } from "./pda-demo.ts";

const bytes = readFileSync(inProject("firmware/pda-demo/pda-demo.elf"));
const elf = readElf("pda-demo.elf", bytes);
const symbols = readSymbols(elf);

const ARMV4_SAMPLES: [string, number][] = [
  ["ldrh r0, [r1]", 0xe1d100b0],
  ["strh r0, [r1]", 0xe1c100b0],
  ["ldrsb r0, [r1]", 0xe1d100d0],
  ["ldrsh r0, [r1]", 0xe1d100f0],
  ["umull r0, r1, r2, r3", 0xe0810392],
  ["smlal r0, r1, r2, r3", 0xe0e10392],
  ["bx lr", 0xe12fff1e],
];

function isAfterArmV3(word: number): boolean {
  const inMultiplySpace = (word & 0x0e000090) === 0x00000090;
  const isMultiply = (word & 0x0fc000f0) === 0x00000090;
  const isSwap = (word & 0x0fb00ff0) === 0x01000090;
  const isBranchExchange = (word & 0x0ffffff0) === 0x012fff10;
  return (inMultiplySpace && !isMultiply && !isSwap) || isBranchExchange;
}

/** The words that the assembler marked as code with `$a`, up to each `$d`. */
function instructions(): number[] {
  const rom = Buffer.from(elf.segments[0].bytes);
  const marks = symbols.filter(({ name }) => /^\$[adt]$/.test(name)).sort((a, b) => a.address - b.address);
  expect(marks.map(({ name }) => name)).not.toContain("$t");
  const words = [];
  for (const [index, { name, address }] of marks.entries()) {
    if (name !== "$a") continue;
    for (let at = address; at < marks[index + 1].address; at += 4) words.push(rom.readUInt32LE(at));
  }
  return words;
}

test("the committed image holds ARMv3 instructions only", () => {
  expect(ARMV4_SAMPLES.filter(([, word]) => !isAfterArmV3(word))).toEqual([]);
  const words = instructions();
  expect(words.length).toBeGreaterThan(4000);
  expect(words.filter(isAfterArmV3)).toEqual([]);
});

test("the build refuses ARMv4 instructions, whatever architecture the compiler declares", ({ skip }) => {
  const missing = missingArmCompiler();
  if (missing !== undefined) skip(missing);
  const object = join(scratchFolder(), "sample.o");
  assembleArmV3(".arch armv4t\nmul r0, r1, r2\n", object);
  for (const [line] of ARMV4_SAMPLES) {
    expect(() => assembleArmV3(`.arch armv4t\n${line}\n`, object), line).toThrow(/does not support/);
  }
});

test("the image has line tables with relative paths, and no library code", () => {
  const debugText = elf.sections
    .filter(({ name }) => [".debug_line", ".debug_str", ".debug_line_str"].includes(name))
    .flatMap((section) => Buffer.from(section.bytes).toString("latin1").split("\0"));
  expect(debugText).toContain("apps/calculator.c");
  expect(debugText.filter((text) => /^\/\w+\//.test(text))).toEqual([]);
  expect(symbols.filter(({ name }) => name.startsWith("__"))).toEqual([]);
});
