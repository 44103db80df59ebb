import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { requireTool } from "../../../roms-test/support/arm-tools.ts";
import { scratchFolder } from "../../../roms-test/support/command.ts";
import { disassembleArm, disassembleThumb } from "./disassembler.ts";

const BASE = 0x4000000;

it.each([
  [0xe92d4010, "push {r4, lr}"],
  [0x10910182, "addsne r0, r1, r2, lsl #3"],
  [0xe59f0010, "ldr r0, [pc, #16] @ 0x00008018"],
  [0xebfffffe, "bl 0x00008000"],
  [0xee010f10, "mcr p15, 0, r0, c1, c0, 0"],
  [0xe330f003, "teqp r0, #3"],
  [0xe7f000f0, ".word 0xE7F000F0"],
])("writes ARM syntax (%#)", (word, text) => {
  expect(disassembleArm(word | 0, 0x8000, 4)).toEqual({ text, length: 4 });
});

it("leaves ARMv4 instructions as data on ARMv3", () => {
  expect([3, 4].map((version) => disassembleArm(0xe12fff1e | 0, 0, version).text)).toEqual([
    ".word 0xE12FFF1E",
    "bx lr",
  ]);
});

it("joins the halves of a Thumb BL, and shows either alone", () => {
  expect(disassembleThumb(0xf7ff, 0xfffe, 0x8000)).toEqual({ text: "bl 0x00008000", length: 4 });
  expect(disassembleThumb(0xf802, 0, 0x8000)).toEqual({ text: "bl.low #2", length: 2 });
});

/** Takes out the differences of spelling: number bases, comments, and objdump's aliases. */
function canonical(text) {
  return text
    .replace(/\s*[@;].*/, "")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/0x[0-9a-f]+/g, (number) => `${Number(number)}`)
    .replace(/\.n /, " ")
    .replace(/^(stm|ldm)(ia|fd)/, "$1")
    .replace(/^(ldc|stc|cdp|mcr|mrc)(\w*) p/, "$1$2 ")
    .replace(/\bcr(\d)/g, "c$1")
    .replace(/, \{(\d)\}$/, ", $1")
    .replace("apsr_nzcv", "pc")
    .replace(/#-(\d+)$/, (text, number) => (text === "#-0" || number < 4096 ? text : `#${-number >>> 0}`))
    .trim();
}

function objdump(cells, options, skip) {
  const tool = requireTool("arm-none-eabi-objdump", skip);
  const path = join(scratchFolder(), "code.bin");
  writeFileSync(path, cells);
  const args = ["-Dz", "-bbinary", "-marmv4t", `-Mreg-names-std${options}`, `--adjust-vma=${BASE}`, path];
  const listing = execFileSync(tool, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  return Array.from(listing.matchAll(/^ *[0-9a-f]+:\t[0-9a-f ]+\t(.*)$/gm), (match) => match[1]);
}

function disagreements(ours, theirs, cells) {
  expect(theirs.length).toBe(ours.length);
  return ours
    .map((text, index) => [cells[index].toString(16), text, theirs[index]])
    .filter(([, text, other]) => canonical(text) !== canonical(other))
    .slice(0, 20);
}

it("agrees with objdump on every defined Thumb halfword", ({ skip }) => {
  const all = Array.from({ length: 0xe800 }, (_, halfword) => halfword);
  const isBxWithStrayBits = (halfword) => halfword >> 8 === 0x47 && (halfword & 7) !== 0;
  const isNop = (halfword) => halfword === 0x46c0;
  const cells = Uint16Array.from(
    all.filter(
      (each) =>
        !disassembleThumb(each, 0, 0).text.startsWith(".") && !isBxWithStrayBits(each) && !isNop(each),
    ),
  );
  expect(cells.length).toBeGreaterThan(56_000);
  const ours = Array.from(cells, (halfword, index) => disassembleThumb(halfword, 0, BASE + 2 * index).text);
  expect(disagreements(ours, objdump(cells, ",force-thumb", skip), cells)).toEqual([]);
});

/** Gives a random word the bits that the architecture requires and the hardware ignores. */
function wellFormed(word, text) {
  if (/^(mov|mvn|lsl|lsr|asr|ror|rrx)/.test(text)) return word & ~0xf0000;
  if (/^(tst|teq|cmp|cmn|mul)/.test(text)) return word & ~0xf000;
  if (/^bx/.test(text)) return word | 0xfff00;
  if (/^mrs/.test(text)) return (word | 0xf0000) & ~0xfff;
  if (/^msr/.test(text)) return (word | 0x1f000) & (text.includes("#") ? ~0 : ~0xf00);
  if (/^swp/.test(text)) return word & ~0xf00;
  // Objdump knows other coprocessors' instructions by name, and drops the ! after an offset of 0.
  if (/^(ldc|stc|cdp|mcr|mrc)/.test(text)) return (word & ~0xf00) | 0x701;
  if (/^(ldr|str)(h(?!i )|s)/.test(text))
    return word & (word & 0x400000 ? ~0 : ~0xf00) & (word & 0x1000000 ? ~0 : ~0x200000);
  return word;
}

it("agrees with objdump on ARM words of every decoding", ({ skip }) => {
  const noise = fc.sample(fc.noBias(fc.integer()), { seed: 1, numRuns: 4 * 4096 });
  const cells = Uint32Array.from(
    noise
      .map((word, key) => (word & 0xf00fff0f) | ((key & 0xff0) << 16) | ((key & 0xf) << 4))
      .map((word) => (word >>> 28 === 0xf ? word & ~0x10000000 : word))
      .map((word) => wellFormed(word, disassembleArm(word, 0, 4).text))
      .filter((word) => !/^\.|\[pc.*(!|\],)|sp!/.test(disassembleArm(word, 0, 4).text)),
  );
  expect(cells.length).toBeGreaterThan(13_000);
  const ours = Array.from(cells, (word, index) => disassembleArm(word | 0, BASE + 4 * index, 4).text);
  expect(disagreements(ours, objdump(cells, "", skip), cells)).toEqual([]);
});
