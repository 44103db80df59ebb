import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { disassemble } from "../../cores/cpu/s1c88/disassemble.ts";
import { INSTRUCTIONS } from "../../cores/cpu/s1c88/instructions.ts";
import { readSymbolFile, symbolValue, writeSymbolFile } from "../debug-data.ts";
import { Diagnostics } from "../source/diagnostics.ts";
import { filesInMemory } from "../source/files.ts";
import { as88, assemble88 } from "./as88.ts";

function bytesOf(source, from = 0, files = {}) {
  return Buffer.from(assemble88(source, filesInMemory(files)).image.subarray(from)).toString("hex");
}

function faultsOf(source) {
  const diagnostics = new Diagnostics();
  const readFile = filesInMemory({ "a.s": source });
  as88(readFile("a.s"), { readFile, diagnostics });
  return diagnostics.all.map(({ at, message }) => `${at?.line}: ${message}`);
}

describe("instructions", () => {
  test.each([
    ["LD A,#0x12", "b012"],
    ["ld ba,[0x1234]", "b83412"],
    ["ld [br:0x2080],#-1", "dd80ff"],
    ["ld a,[ix-3+1]", "ce40fe"],
    ["ld a,[ix+l]", "ce42"],
    ["ld ba,[sp]", "cf7000"],
    ["int [0x48]", "fc48"],
    ["jrs $", "f1ff"],
    ["jrs lt,$", "cee0fe"],
    ["carl nz,$+0x102", "eb0001"],
    ["p: jrs p,p\njrs p", "cee6fef1fc"],
  ])("%s is %s", (source, bytes) => {
    expect(bytesOf(source)).toBe(bytes);
  });

  test.each([0x3000, 0x1c000])("every opcode survives the disassembler at %i", (origin) => {
    const opcodes = [0, 0xce00, 0xcf00].flatMap((prefix) =>
      Array.from({ length: 256 }, (_, low) => prefix + low),
    );
    const documented = new Set(INSTRUCTIONS.filter((each) => each.documented).map(({ opcode }) => opcode));
    const fields = fc.sample(fc.tuple(fc.nat(255), fc.nat(255)), { seed: 3, numRuns: 6 });
    for (const field of [[0, 0], [0xff, 0xff], [0x80, 0x7f], ...fields]) {
      const expected = [];
      const lines = [`.org ${origin}`];
      for (const opcode of opcodes.filter((each) => each !== 0xce && each !== 0xcf)) {
        const bytes = [...(opcode > 0xff ? [opcode >> 8] : []), opcode & 0xff, ...field];
        const address = origin + expected.length;
        const { text, length } = disassemble(address, (at) => bytes[at - address]);
        expect(text.startsWith("DB"), text).toBe(!documented.has(opcode));
        lines.push(text);
        expected.push(...bytes.slice(0, length));
      }
      expect([...assemble88(lines.join("\n")).image.subarray(origin)]).toEqual(expected);
    }
  });

  test("a short branch reaches 127 bytes on and 128 back from its last byte", () => {
    expect(bytesOf(".org 0x100\njrs $+128\njrs $-127", 0x100)).toBe("f17ff180");
    expect(faultsOf(".org 0x100\njrs $+129\njrs $-128")).toEqual([
      expect.stringContaining("2: Branch out of range: the target is 128 bytes away"),
      expect.stringContaining("3: Branch out of range: the target is -129 bytes away"),
    ]);
  });

  test("a far branch counts from the logical PC", () => {
    const source = "far = 0x12345\nld nb,#bank(far)\njrl far\n.dw logical(far), offset(far)\n.db page(far)";
    // 0xA345 - 5 is 0xA340.
    expect(bytesOf(source)).toBe("cec402f340a345a3452301");
    expect(faultsOf(".org 0x8000\njrl 0x10000\nld nb,#2\njrl 0x10000")).toEqual([
      expect.stringContaining("2: The target is in bank 2"),
    ]);
  });
});

describe("directives", () => {
  test("place data, strings, fill and binary files", () => {
    const source = `.db 1,-1,'A',"a;\\n\\x80"\n.asciz "z"\n.align 4,0xee\ndw $\n.ds 2,7\n.incbin "b",1,2`;
    expect(bytesOf(source, 0, { b: Uint8Array.of(1, 2, 3, 4) })).toBe("01ff41613b0a807a00eeeeee0c0007070203");
  });

  test("constants may look ahead, and .set symbols change", () => {
    expect(bytesOf("SIZE equ end-$\n.set N,1\n.db N,SIZE\n.set N,N+1\n.db N\nend:")).toBe("010302");
  });

  test("local labels belong to the label above, across macros", () => {
    const source = "#macro M\nin: .db in\n#endm\none: nop\n.x: M\n.db .x\ntwo:\n.x: .db .x, one.x";
    expect(bytesOf(source)).toBe("ff01010301");
  });

  test("variables take RAM and no room in the image", () => {
    const { image, debug } = assemble88(
      ".comm v1,3\n.comm v2 1\n.bss\n.org 0x1801\n.align 4\nv3: .ds 2\n.code\nnop",
    );
    expect(["v1", "v2", "v3"].map((name) => symbolValue(debug, name))).toEqual([0x14e0, 0x14e3, 0x1804]);
    expect([...image]).toEqual([0xff]);
  });

  test("a tile is stored by columns, and grey differs between the planes", () => {
    const tile = ['.tile "#+......"', ...Array(6).fill('.tile "........"'), '.tile "#......#"'].join("\n");
    expect(bytesOf(`${tile}\n.plane 1\n${tile}`)).toBe("81010000000000808100000000000080");
  });

  test("a sprite is stored as mask and image, left half first", () => {
    const rows = ["-....... .#......", ...Array(14).fill(".".repeat(16)), "..#..... .......-"];
    const expected = new Uint8Array(64);
    Object.assign(expected, { 0: 0x01, 26: 0x80, 47: 0x80, 49: 0x01 });
    expect(assemble88(rows.map((row) => `.sprite "${row}"`).join("\n")).image).toEqual(expected);
  });
});

test("one run reports every error in line order", () => {
  const cases = [
    ["ld a,#256", "Expression out of range"],
    ["jrl nowhere", "Unknown label nowhere"],
    ["mov a,b", "Unknown mnemonic mov"],
    ["ld a,hl", 'ld does not take "a,hl"'],
    ["x: x: nop", "Second definition of label x"],
    ["hl = 1", "hl is a register"],
    ["loop = loop+1", "depend on itself"],
    [".org later", "must be defined above"],
    ["later: .assert later == 0", "does not hold"],
    ['.tile "........"', "has 1 row(s) and needs 8"],
    [".comm big,0x1000", "pass the end of RAM"],
    [".ds 0x200000", "would pass 2 MiB"],
    [".frob", "Unsupported directive .frob"],
  ];
  expect(faultsOf(cases.map(([line]) => line).join("\n"))).toEqual(
    cases.map(([, text]) => expect.stringContaining(text)),
  );
  expect(faultsOf("dw 1\n.org 1\nnop")).toEqual(["3: Address 0x1 overlaps with a.s(1)"]);
});

test("any jumble of words ends in a program or in diagnostics", () => {
  const words =
    'ld jrs a hl [ ] br : # , + - ( ) $ 1 0x8000 .x x = .org .db .ds .align .bss .comm .set .tile .incbin bank "s" \' #macro #endm #define #ifdef #endif \n \n \n';
  const check = (parts) => {
    const diagnostics = new Diagnostics();
    const readFile = filesInMemory({ "a.s": parts.join(" ") });
    expect(as88(readFile("a.s"), { readFile, diagnostics }) === undefined).toBe(diagnostics.errors > 0);
  };
  const jumble = fc.array(fc.constantFrom(...words.split(" ")), { maxLength: 60, size: "max" });
  fc.assert(fc.property(jumble, check), { seed: 4, numRuns: 500 });
});

describe("the symbol file", () => {
  const source = "#macro TWO\nnop\nnop\n#endm\nN = 5\n.comm v,2\n.org 0x2100\nmain: TWO\n.end: .db N";
  const expected = {
    files: ["source.s"],
    symbols: [
      { name: "N", kind: "constant", value: 5 },
      { name: "v", kind: "variable", value: 0x14e0, size: 2 },
      { name: "main", kind: "label", value: 0x2100 },
      { name: "main.end", kind: "label", value: 0x2102, local: true },
    ],
    lines: [
      { address: 0x2100, length: 1, file: 0, line: 8, kind: "code" },
      { address: 0x2101, length: 1, file: 0, line: 8, kind: "code" },
      { address: 0x2102, length: 1, file: 0, line: 9, kind: "data" },
    ],
  };
  const read = (text) => readSymbolFile("a.sym", Buffer.from(text));

  test("maps addresses to symbols and lines", () => {
    expect(read(writeSymbolFile(assemble88(source).debug))).toEqual(expected);
  });

  test("of version 1 stays readable", () => {
    expect(read(readFileSync(new URL("../samples/version-1.sym", import.meta.url)))).toEqual(expected);
  });

  test("is refused when newer, damaged or something else", () => {
    const text = writeSymbolFile(expected);
    expect(() => read(text.replace('"version": 1', '"version": 2'))).toThrow("has version 2");
    expect(() => read(text.slice(0, 99))).toThrow("cut short");
    expect(() => read(text.replace('"file":0', '"file":1'))).toThrow("names no file");
    expect(() => read("{}")).toThrow("is not a symbol file");
  });
});
