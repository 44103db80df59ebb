import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AS62 } from "../as62/dialect.ts";
import { Diagnostics, formatDiagnostic } from "./diagnostics.ts";
import { filesInMemory } from "./files.ts";
import { preprocess } from "./preprocessor.ts";
import { decodeLines } from "./text.ts";
import { spell, tokenize } from "./tokens.ts";

function run(source, others = {}, defines = []) {
  const diagnostics = new Diagnostics();
  const readFile = filesInMemory({ "main.s": source, ...others });
  const lines = preprocess(readFile("main.s"), { dialect: AS62, readFile, diagnostics, defines });
  const statements = lines?.map(({ tokens }) => spell(tokens).trim()).filter((text) => text !== "");
  return { statements, messages: diagnostics.all.map(formatDiagnostic) };
}

describe("text", () => {
  const text = "nop5 ; 表示\nret\n";
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  // The second byte of the first character is a backslash.
  const shiftJis = Buffer.from("nop5 ; \x95\x5c\x8e\xa6\r\nret\r\n\x1a", "latin1");

  test.each([
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["Shift JIS", shiftJis],
    ["padding after Ctrl-Z", Buffer.from(`${text}\x1a\0\0junk`)],
  ])("reads %s", (_, bytes) => {
    expect(decodeLines({ name: "a.s", bytes })).toEqual(["nop5 ; 表示", "ret"]);
  });

  test("refuses binary and oversized files", () => {
    expect(() => decodeLines({ name: "a.s", bytes: Uint8Array.of(1, 2, 0, 3) })).toThrow("not a text file");
    expect(() => decodeLines({ name: "a.s", bytes: new Uint8Array(4 * 2 ** 20 + 1) })).toThrow("4 MiB");
  });

  test("tokens lose nothing of a line", () => {
    const check = (line) => {
      const { tokens, comment } = tokenize(line);
      expect((spell(tokens) + comment).trimEnd()).toBe(line.trimEnd());
    };
    fc.assert(fc.property(fc.oneof(fc.string(), fc.string({ unit: "binary" })), check), {
      seed: 1,
      numRuns: 500,
    });
  });
});

describe("defines", () => {
  test("replace whole names, in their own case, outside strings", () => {
    const { statements } = run('#DEFINE R mx\n#define S R\nldpx S,r,RR,"R" ; R');
    expect(statements).toEqual(['ldpx mx,r,RR,"R"']);
  });

  test("keep their value beside an operator", () => {
    const { statements } = run("#define N 1+2\n#define L TOP+1\nld a,N*2\nld a,L^L\njp L");
    expect(statements).toEqual(["ld a,0x3*2", "ld a,(TOP+1)^L", "jp TOP+1"]);
  });

  test("can build on one another further than the nesting limit", () => {
    const chain = Array.from({ length: 200 }, (_, index) => `#define V${index + 1} V${index}+1`);
    expect(run(`#define V0 0\n${chain.join("\n")}\nld x,V200`).statements).toEqual(["ld x,0xc8"]);
  });

  test("that name each other come to an end", () => {
    expect(run("#define P Q\n#define Q P\njp P").statements).toEqual([expect.stringMatching(/^jp [PQ]$/)]);
  });
});

describe("macros", () => {
  test("get their parameters, and labels of their own", () => {
    const { statements } = run("#macro WAIT R, N\nld R,N&3\nL: jp L\n#endm\nTOP: WAIT a,1+2\nWAIT b,4");
    expect(statements).toEqual([
      "TOP:",
      "ld a,(1+2)&3",
      "__L0001: jp __L0001",
      "ld b,4&3",
      "__L0002: jp __L0002",
    ]);
  });

  test("test their conditions where they are invoked", () => {
    const source = "#macro M\n#ifdef FAST\nnop5\n#else\nnop7\n#endif\n#endm\nM\n#define FAST\nM";
    expect(run(source).statements).toEqual(["nop7", "nop5"]);
    expect(run("#ifndef FAST\nnop7\n#endif\nret", {}, ["FAST"]).statements).toEqual(["ret"]);
  });
});

describe("errors", () => {
  test("are all reported, each with its file, line and text", () => {
    const source = '#include "a.h"\n#include "none.h"\n#else\n#macro M X\n#endm\nM\n#ifdef Q';
    expect(run(source, { "a.h": "\n#undef X" }).messages).toEqual([
      "a.h(2) Error: Unsupported directive #undef\n    #undef X",
      'main.s(2) Error: Cannot read none.h: there is no such file.\n    #include "none.h"',
      "main.s(3) Error: Illegal syntax: #else without #ifdef\n    #else",
      "main.s(6) Error: Macro M takes 1 parameter(s), not 0\n    M",
      "main.s(7) Error: Illegal syntax: this condition has no #endif\n    #ifdef Q",
    ]);
  });

  test.each([
    ["an include", '#include "main.s"\n#include "main.s"'],
    ["a macro", "#macro M\nM\nM\n#endm\nM"],
  ])("%s that uses itself is refused once", (_, source) => {
    const { statements, messages } = run(source);
    expect(statements).toBeUndefined();
    expect(messages).toEqual([expect.stringContaining("Nesting level limit 64 exceeded")]);
  });

  test("includes may nest exactly 64 deep", () => {
    const nest = (depth) => {
      const files = Array.from({ length: depth }, (_, n) => [
        `${n + 1}`,
        n + 1 < depth ? `#include "${n + 2}"` : "ret",
      ]);
      return run('#include "1"', Object.fromEntries(files)).statements;
    };
    expect([nest(64), nest(65)]).toEqual([["ret"], undefined]);
  });

  test("an expansion past a million lines is refused", () => {
    const source = `#macro INNER\n${"\n".repeat(1000)}#endm\n${"INNER\n".repeat(1000)}`;
    expect(run(source).messages).toEqual([expect.stringContaining("more than 1000000 lines")]);
  });

  test("a line that doubles without end is refused", () => {
    const doubling = Array.from({ length: 60 }, (_, index) => `#define D${index + 1} D${index} D${index}`);
    expect(run(`#define D0 x\n${doubling.join("\n")}`).messages).toEqual([
      expect.stringContaining("too much text"),
    ]);
  });
});
