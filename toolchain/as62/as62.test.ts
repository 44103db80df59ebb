import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build62 } from "../lk62/build.ts";
import { lk62 } from "../lk62/lk62.ts";
import { Diagnostics } from "../source/diagnostics.ts";
import { filesInMemory } from "../source/files.ts";
import { as62 } from "./as62.ts";
import { relocatableList } from "./list-file.ts";
import { readObjectFile, writeObjectFile } from "./object-file.ts";
import { formatPreprocessed } from "./preprocessed-file.ts";

function assemble(source, name = "a.s", others = {}) {
  const diagnostics = new Diagnostics();
  const readFile = filesInMemory({ [name]: source, ...others });
  const assembly = as62(readFile(name), { readFile, diagnostics, debug: true });
  const faults = diagnostics.all.map(({ at, severity, message }) => `${at.line} ${severity}: ${message}`);
  return { ...assembly, faults };
}

function link(source, name = "a.s", others = {}) {
  const readFile = filesInMemory({ [name]: source, ...others });
  return build62([readFile(name)], readFile).program;
}

function wordsOf(source) {
  return link(source)
    .words.flatMap((word) => word?.toString(16).padStart(3, "0") ?? [])
    .join(" ");
}

const OLDER_SOURCE = `
COUNT   EQU   3+4
STEP    SET   1
FILL    MACRO REG,VALUE
        LOCAL AGAIN
AGAIN:  LD    REG,VALUE AND 0FH
        JP    NZ,AGAIN
        ENDM
        PAGE  1
START:  FILL  A,COUNT*2
FIXED   EQU   STEP+1
STEP    SET   STEP SHL 3
        SET   F,STEP
        LD    X,HIGH 1234H
        LD    B,FIXED
BACK    EQU   $
        CALLM NEXT
        JPM   BACK
        SECTION
        DW    17Q,101B
        ORG   200H
NEXT:   RET
        END
        this is not read`;

describe("statements", () => {
  test.each([
    ["LD A,0x4\n Ld mx , b\nld xp,my\nld a,mf\nLD M3,B", "e04 ec9 e83 faf f93"],
    ["rlc mx\nrrc b\nnot b\ninc x\ninc sp\ninc m2\nei\nrzf", "afa e8d d1f ee0 fdb f62 f48 f5d"],
    ["jp 0x20\njp nc,5\ncalz 1\npset 0x11\nretd 0xab\nlbpx mx,255", "020 305 501 e51 1ab 9ff"],
    [".org 0x110\nL? : jp $\njp $+2\njp L?+1\npset L?\njpba", "010 013 011 e41 fe8"],
    [".set N 1\nld a,N\n.set N,N+1\nld a,N\nld a,LATE\n.set LATE 9", "e01 e02 e09"],
    [".codeword 0xa,0xfff,T\nT: ret", "00a fff 003 fdf"],
    ["low: jp low\nend: jp end\npage: jp page\nmacro: jp macro", "000 001 002 003"],
    [".bss\n.org 0x123\n.lcomm V,2\n.code\nld a,V^h\nld x,V^l", "e01 b23"],
  ])("%j gives %s", (source, words) => {
    expect(wordsOf(source)).toBe(words);
  });

  test("the older spellings", () => {
    expect(wordsOf(OLDER_SOURCE)).toBe("e0e 700 f48 b12 e12 e42 400 005 00f 005 fdf");
    expect(link(OLDER_SOURCE).words[0x110]).toBe(0x00f);
  });
});

describe("sections", () => {
  const placesOf = (source, name) =>
    assemble(source, name).module.sections.map(({ kind, origin, size }) => [kind, origin, size]);

  test("an address holds until the next section begins", () => {
    expect(placesOf("ret\n.code\n.org 0x100\nret\n.bss\n.comm V 4\n.org 8\n.code\nret\n.org 9")).toEqual([
      ["code", undefined, 1],
      ["code", 0x100, 1],
      ["bss", undefined, 4],
      ["code", undefined, 1],
    ]);
  });

  test(".page stays in the bank of the section before it", () => {
    const origins = placesOf(".page 5\nret\n.bank 1\nret\n.page 2\nret").map(([, origin]) => origin);
    expect(origins).toEqual([0x500, 0x1000, 0x1200]);
  });

  test("a .dat source begins at address 0", () => {
    expect(placesOf("ret", "a.dat")).toEqual([["code", 0, 1]]);
  });
});

describe("diagnostics", () => {
  test("one run reports every fault", () => {
    const cases = [
      ["ld a,16", "Error: Expression out of range"],
      ["ld a,8+8", "Warning: Expression out of range"],
      ["#pragma", "Error: Unsupported directive #pragma"],
      ["jp NOWHERE", "Error: Unknown label NOWHERE"],
      ["mov a,b", "Error: Unknown mnemonic mov"],
      ["sub a,1", "Error: Illegal syntax"],
      ["ld a,4 ld b,0", "Error: Multiple statements on the same line"],
      ["L: L: ret", "Error: Second definition of label L"],
      [".set L 1", "Error: Second definition of symbol L"],
      ["mx: ret", "Error: Illegal syntax: mx is a reserved word"],
      ["1st: ret", "Error: Illegal syntax"],
      ["ld a,1/0", "Error: Division by zero"],
      [".align 3", "Error: Illegal syntax"],
      [".page 16", "Error: Expression out of range"],
      [".byte 1", "Error: Unsupported directive .byte"],
      [".comm V 1", "Warning: Section activation expected, use <.bss>"],
      ["ret", "Warning: Section activation expected, use <.code>"],
    ];
    const { module, faults } = assemble(cases.map(([line]) => line).join("\n"));
    expect(module).toBeUndefined();
    expect(faults).toEqual(cases.map(([, text], index) => expect.stringContaining(`${index + 1} ${text}`)));
  });

  test("a huge line and a huge program are each refused once", () => {
    expect(assemble(`.codeword ${"1,".repeat(40_000)}1`).faults).toEqual([
      "1 Error: The line has more than 65536 characters",
    ]);
    expect(assemble("nop5\n".repeat(20_000)).faults).toEqual([
      expect.stringContaining("16385 Error: The code is far larger"),
    ]);
  });

  test("absolute sections may not overlap", () => {
    expect(assemble(".bss\n.org 0\n.comm P 4\n.org 1\n.comm Q 4").faults).toEqual([
      "4 Error: BSS section 0x1 - 0x4 overlaps with BSS section 0x0 - 0x3",
    ]);
  });

  test("any jumble of words ends in diagnostics or in an object that the linker can read", () => {
    const words =
      "ld jp call pset ret a x , + ( ) $ 1 0x100 L L: M .org .page .align .bss .code .comm .set .global .codeword .stabs .stabn .nolist EQU SET MACRO ENDM HIGH #define #ifdef #endif";
    const line = fc
      .array(fc.constantFrom(...words.split(" ")), { maxLength: 3 })
      .map((parts) => parts.join(" "));
    const check = (lines) => {
      const { module, faults } = assemble(lines.join("\n"));
      expect(module === undefined).toBe(faults.some((fault) => fault.includes("Error")));
      if (module === undefined) return;
      const object = readObjectFile("a.o", Buffer.from(writeObjectFile(module)));
      const diagnostics = new Diagnostics();
      expect(lk62([{ name: "a.o", object }], {}, diagnostics) === undefined).toBe(diagnostics.errors > 0);
    };
    fc.assert(fc.property(fc.array(line, { maxLength: 4 }), check), { seed: 5, numRuns: 3000 });
  });
});

describe("output files", () => {
  test("the list shows addresses and codes, with 0 for what the linker fills in", () => {
    const source = "#macro M\nnop5\n#endm\n.org 0x105\nL: jp L\n.nolist\nret\n.list\nM\n.bss\n.comm V 4";
    expect(
      relocatableList(assemble(source).module)
        .slice(3)
        .map((line) => line.trim().replace(/ +/g, " ")),
    ).toEqual([
      "4: .org 0x105",
      "5: 0105 000 L: jp L",
      "6: .nolist",
      "8: .list",
      "9: M",
      "9: 0107 ffb + nop5",
      "10: .bss",
      "11: 0000 00 .comm V 4",
    ]);
  });

  test("the preprocessed file is in the present syntax", () => {
    const text = formatPreprocessed(assemble(OLDER_SOURCE).lines, false);
    for (const part of [
      ";COUNT   EQU",
      ".set STEP,",
      "0x1234^h",
      "call NEXT",
      ".align 16",
      "0xf,0b101",
      ";START:  FILL",
    ]) {
      expect(text).toContain(part);
    }
  });

  test("the preprocessed file assembles to the same words and the same debug data", () => {
    const others = { "b.h": "\nSUB: ret" };
    const source = `#include "b.h"\n${OLDER_SOURCE}`;
    const text = formatPreprocessed(assemble(source, "a.s", others).lines, true);
    expect(link(text, "a.ms")).toEqual(link(source, "a.s", others));
  });
});
