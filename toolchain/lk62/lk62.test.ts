import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { branchTarget } from "../../cores/cpu/s1c6200/disassembler.ts";
import { symbolValue } from "../debug-data.ts";
import { filesInMemory } from "../source/files.ts";
import { build62 } from "./build.ts";
import { absoluteList } from "./reports.ts";

const RULES = { insert: true, remove: true, correct: true };
const NO_RULES = { insert: false, remove: false, correct: false };

function link(sources, options) {
  const files = Object.fromEntries([sources].flat().map((text, index) => [`m${index}.s`, text]));
  const readFile = filesInMemory(files);
  return build62(
    Object.keys(files).map((name) => readFile(name)),
    readFile,
    options,
  );
}

function wordsOf(sources, options) {
  const { words } = link(sources, options).program;
  return words.flatMap((word) => word?.toString(16).padStart(3, "0") ?? []).join(" ");
}

function addressesOf(names, sources, options) {
  const { debug } = link(sources, options).program;
  return names.split(" ").map((name) => symbolValue(debug, name));
}

const filler = (count) => "nop5\n".repeat(count);

describe("PSET", () => {
  const source = ".org 0x100\nNEAR: jp z,FAR\npset 7\njp NEAR\npset 7\ncall FAR\n.org 0x200\nFAR: ret";

  test("is inserted, removed and corrected, and the list marks each", () => {
    expect(wordsOf(source)).toBe("e42 600 000 e42 400 fdf");
    expect(
      absoluteList(link(source))
        .slice(1, 6)
        .map((line) => line.trim().replace(/\s+/g, " ")),
    ).toEqual([
      "2: 0100 e42 (+) pset 0x2",
      "3: 0101 600 NEAR: jp z,FAR",
      "4: (-) pset 7",
      "5: 0102 000 jp NEAR",
      "6: 0103 e42 (*) pset 7",
    ]);
  });

  test("is corrected where it may not be removed", () => {
    expect(wordsOf(source, { psets: { ...RULES, remove: false } })).toBe("e42 600 e41 000 e42 400 fdf");
  });

  test("that is missing and may not be inserted is an error", () => {
    for (const psets of [{ ...RULES, insert: false }, NO_RULES]) {
      expect(() => link(source, { psets })).toThrow("m0.s(2) Error: Branch destination too far from 0x100");
    }
  });

  test("that is wrong and may not be corrected draws a warning", () => {
    expect(() => link("pset 3\nL: jp L", { psets: NO_RULES })).toThrow(
      "Warning: The PSET before 0x1 leads to 0x301",
    );
  });

  test("is left alone before a number, a step or JPBA", () => {
    expect(wordsOf("L: pset 5\njp 0x10\npset 6\njp L^l\npset 7\njpba")).toBe("e45 010 e46 000 e47 fe8");
  });

  test("carries the bank", () => {
    expect(wordsOf("jp HIGHER\n.org 0x1204\nHIGHER: ret")).toBe("e52 004 fdf");
  });

  test("is also there for a jump to a label between it and its branch", () => {
    expect(wordsOf("pset 2\nL: jp FAR\njp L\n.page 2\nFAR: ret")).toBe("e42 e42 000 001 fdf");
  });

  test("that moves the target of $ draws a warning", () => {
    expect(() => link("jp c,$+2\ncall FAR\nret\n.page 2\nFAR: ret")).toThrow("Warning: A PSET was inserted");
    expect(wordsOf("jp c,$+2\nret\ncall FAR\n.page 2\nFAR: ret")).toBe("202 fdf e42 400 fdf");
  });
});

describe("placement", () => {
  test("keeps a section within a page, goes round absolute ones and fills gaps", () => {
    const sources = [`P: ${filler(250)}.code\nQ: ${filler(10)}`, `R: ${filler(6)}.org 0x102\nret`];
    expect(addressesOf("P Q R", sources)).toEqual([0, 0x103, 250]);
  });

  test("moves a section that its PSETs make too large for the gap", () => {
    const source = `.org 0\n${filler(254)}.code\nP: jp FAR\nret\n.page 3\nFAR: ret`;
    expect(addressesOf("P", source)).toEqual([0x100]);
  });

  test("aligns after an absolute section's final size, and anywhere otherwise", () => {
    const source = `.org 0x100\n${filler(15)}jp Q\n.align 16\nP: ret\n.code\nret\n.align 8\nQ: ret`;
    expect(addressesOf("P Q", source)).toEqual([0x120, 8]);
  });

  test("lays out variables from -bss, round absolute ones", () => {
    const sources = [
      "ret\n.bss\n.comm P 4\n.lcomm Q 2",
      ".bss\n.comm R 3\n.org 0x18\n.comm S 1\n.org 0xf00\n.comm IO 1",
    ];
    const bss = { common: 0x10, byModule: new Map() };
    expect(addressesOf("P Q R S IO", sources, { bss })).toEqual([0x10, 0x14, 0x19, 0x18, 0xf00]);
  });

  test("puts a subroutine in the bank of its absolute caller", () => {
    expect(addressesOf("SUB", ".org 0x1100\ncall SUB\n.code\nSUB: ret")).toEqual([0x1000]);
  });

  test("moves caller and subroutine to the second bank together", () => {
    const full = `.code\n${filler(256)}`.repeat(15);
    const source = `${full}.code\nP: call Q\n${filler(200)}.code\nQ: ${filler(200)}`;
    expect(addressesOf("P Q", source)).toEqual([0x1000, 0x1100]);
  });

  test("shares global labels and constants, and keeps local labels apart", () => {
    const sources = [".global G,N\nL: jp L\njp G\nld a,N", ".global G\n.global N\n.set N 7\nL: jp L\nG: ret"];
    expect(wordsOf(sources)).toBe("000 004 e07 003 fdf");
  });

  test("every branch of a random program reaches its label", () => {
    const branch = fc.record({
      to: fc.nat(),
      mnemonic: fc.constantFrom("jp", "call", "jp c,"),
      pset: fc.option(fc.nat(15)),
    });
    const section = fc.record({ padding: fc.nat(200), branches: fc.array(branch, { maxLength: 20 }) });
    const check = (sections, remove) => {
      const source = sections.map(({ padding, branches }, index) => {
        const lines = branches.map(
          ({ to, mnemonic, pset }) =>
            `${pset === null ? "" : `pset ${pset}\n`}${mnemonic} S${to % sections.length}\n`,
        );
        return `.code\n${filler(padding)}S${index}: ${lines.join("")}ret\n`;
      });
      const { linked, program } = link(source.join(""), { psets: { ...RULES, remove } });
      const { words, debug } = program;
      const landings = linked.flatMap(
        ({ address }) => branchTarget(address, words[address], words[address - 1]) ?? [],
      );
      const wanted = sections.flatMap(({ branches }) =>
        branches.map(({ to }) => symbolValue(debug, `S${to % sections.length}`)),
      );
      expect(landings).toEqual(wanted);
      expect(new Set(linked.map(({ address }) => address)).size).toBe(linked.length);
    };
    fc.assert(fc.property(fc.array(section, { minLength: 1, maxLength: 14 }), fc.boolean(), check), {
      seed: 6,
      numRuns: 60,
    });
  });
});

test.each([
  [".global G\ncall G", "m0.s(2) Error: Unresolved external G in m0.s\n    call G"],
  [[".global G\nG: ret", ".global G\nG: ret"], "Second definition of label G in m1.s"],
  [".org 0\ncall P\n.bank 1\nP: ret", "CALL for different bank at 0x1"],
  [".page 1\nP: calz P", "CALZ for non zero page at 0x100"],
  [".org 0x1ff\nret\nret", "CODE section 0x1ff - 0x200 crossed page boundary"],
  [filler(257), "crossed page boundary"],
  [[".org 4\nret\nret", ".org 5\nret"], "CODE section 0x5 - 0x5 overlaps with CODE section 0x4 - 0x5"],
  [".org 0x1800\nret", "CODE section 0x1800 - 0x1800 overlaps with the unavailable memory"],
  ["ret\n.bss\n.org 0x27f\n.comm V 2", "BSS section 0x27f - 0x280 overlaps with the unavailable memory"],
  ["ret\n.bss\n.comm V 641", "No room from 0x0 for this BSS section"],
  [`.code\n${filler(200)}`.repeat(25), "No room from 0x0 for this CODE section"],
  [".bss\n.comm V 1", "No code to locate"],
  ["slp", "Unusable instruction code 0xff9"],
])("fault %# is reported", (sources, message) => {
  expect(() => link(sources)).toThrow(message);
});

test("the E0C6S48 has more ROM and RAM", () => {
  expect(wordsOf(".org 0x1fff\nret\n.bss\n.comm V 768", { chip: "e0c6s48" })).toBe("fdf");
});
