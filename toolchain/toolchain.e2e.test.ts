import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readInputFile } from "../cli/files.ts";
import { sha1Of } from "../engine/sha1.ts";
import { pocketcore, scratchFolder } from "../roms-test/support/command.ts";
import { outsideFolder, outsideRom } from "../roms-test/support/outside.ts";
import { readSymbolFile } from "./debug-data.ts";
import { toBigEndian } from "./images/image.ts";
import { readImage } from "./images/read-image.ts";
import { readAbsoluteFile } from "./lk62/absolute-file.ts";

const BOOT = `#include "INC\\Stack.H"
        .global CLEAR, TICK
        .org 0x100
RESET:  ld a,STACK>>4
        ld sph,a
        ld a,STACK&15
        ld spl,a
        call CLEAR
AGAIN:  call TICK
        jp AGAIN
        .bss
        .comm COUNTER 3
`;
const COUNTER = `        .global CLEAR, TICK, COUNTER
CLEAR:  ld b,COUNTER^h
        ld yp,b
        ld y,COUNTER^l
        ldpy my,0
        ld my,0
        ret
TICK:   ld y,COUNTER^l
        add my,1
        ret
`;
const COMMANDS = `; the whole program\r\n-g -l -m -s -x\r\n-rcode counter.o = 0x0200 ; page 2\r\n-bss 0x10\r\n-o "test.abs"\r\nboot\r\nCOUNTER.O\r\n\x1a`;
const LINKED = [0xe08, 0xfe0, 0xe00, 0xff0, 0xe42, 0x400, 0xe42, 0x406, 0x006];

function project(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const run = (line) => pocketcore(line.split(" "), folder);
  const bytes = (name) => readFileSync(join(folder, name));
  return {
    folder,
    run,
    bytes,
    list: () => readdirSync(folder).sort(),
    lines: (name) =>
      String(bytes(name))
        .split(/\r?\n/)
        .map((line) => line.trim().replace(/\s+/g, " ")),
    program: (name) => readAbsoluteFile(name, bytes(name)),
    succeed(line) {
      const { status, stdout, stderr } = run(line);
      expect({ line, status, stderr }).toEqual({ line, status: 0, stderr: "" });
      return stdout;
    },
  };
}

function linkedProject() {
  const work = project({
    "boot.s": BOOT,
    "counter.s": COUNTER,
    "inc/stack.h": "#define STACK 0x80",
    "all.cm": COMMANDS,
  });
  work.succeed("as62 -g -e -l boot.s");
  work.succeed("as62 counter -g");
  expect(work.succeed("lk62 all.cm chip.par")).toContain("chip.par is ignored");
  return work;
}

test("two modules link with their PSETs, and every report is written", () => {
  const { program, lines } = linkedProject();
  const { words, debug } = program("test.abs");
  expect(words.slice(0x100, 0x109)).toEqual(LINKED);
  expect(debug.files).toEqual(["boot.s", "counter.s"]);
  expect(debug.lines).toContainEqual({ address: 0x206, length: 1, file: 1, line: 8, kind: "code" });

  const expected = {
    "boot.err": ["Created relocatable object file boot.o", "Assembly 0 error(s) 0 warning(s)"],
    "boot.ms": ['.stabs "boot.s", FileName', "RESET: ld a,0x80>>4"],
    "boot.lst": ["10: 0106 000 jp AGAIN"],
    "test.als": ["11: 0106 e42 (+) pset 0x2", "12: 0107 406 AGAIN: call TICK"],
    "test.map": [
      "2: 0x01 0x0100 0x0108 0x0009 +2 Abs BOOT.S 1",
      "3: 0x01 0x0109 0x01ff 0x00f7 --- --- ----- ---",
      "4: 0x02 0x0200 0x0208 0x0009 +0 Rel COUNTER.S 2",
      "Total: 0x12 occupied, 0x17ee blank",
      "2: 0x010 0x012 0x003 Rel BOOT.S 3",
    ],
    "test.sym": [
      '0x0106 Local "BOOT.O" AGAIN',
      '0x0206 Global "COUNTER.O" TICK',
      '0x010 Global "BOOT.O" COUNTER',
    ],
    "test.xrf": ['Label "TICK" at 0x0206 "COUNTER.O" CODE, Global', '0x0107 "BOOT.O" CODE'],
  };
  for (const [name, wanted] of Object.entries(expected))
    expect(lines(name)).toEqual(expect.arrayContaining(wanted));
});

test("hx62 writes a pair in each form, and run and ds62 open either file of it", () => {
  const { succeed, lines } = linkedProject();
  succeed("hx62 test.abs");
  succeed("hx62 -m -b test -o short.hsa");
  expect(lines("testl.hex")).toContain(":1001000008E000F04200420606FFFFFFFFFFFFFF8E");
  expect(lines("testh.hex").filter((line) => line.startsWith(":10"))).toHaveLength(6144 / 16);
  expect(lines("short.lsa")[0]).toMatch(/^S10C010008E000F04200420606..$/);

  const names = ["test.abs", "testh.hex", "short.lsa"];
  const results = names.map((name) =>
    JSON.parse(succeed(`run ${name} --seconds 0.01 --json --dump program:0x104+2`)),
  );
  expect(results.map(({ stateSha1 }) => stateSha1)).toEqual(names.map(() => results[0].stateSha1));
  expect(results[0].dumps[0].toLowerCase()).toMatch(/e42.?400$/);
  for (const name of names) {
    succeed(`ds62 ${name} -o back`);
    expect(lines("back.ms").slice(2, 9).join("; ")).toBe(
      ".org 0x100; ld a,0x8; ld sph,a; ld a,0x0; ld spl,a; pset 0x2; call LABEL1",
    );
  }
  succeed("ds62 -cu -s 0x1000 testl.hex");
  expect(lines("test.ms")).toEqual(expect.arrayContaining([".ORG 0X1100", "CALL LABEL1"]));
});

test("the public programs survive ds62, as62, lk62 -d and hx62 word for word", ({ skip }) => {
  const { programs } = JSON.parse(readFileSync(join(outsideFolder("corpus", skip), "e0c6200.json"), "utf8"));
  expect(programs.length).toBeGreaterThan(0);
  for (const { source, image } of programs) {
    const work = project({ "dump.rom": readFileSync(outsideRom(source.sha1, skip)) });
    for (const line of ["ds62 dump.rom", "as62 dump.ms", "lk62 -d dump.o", "hx62 dump.abs"])
      work.succeed(line);
    const { words } = readImage(readInputFile(join(work.folder, "dumph.hex")));
    expect(sha1Of(toBigEndian(words))).toBe(image.sha1);
  }
});

test("object files of version 1 still link, and programs of version 1 still open", () => {
  const work = project({});
  for (const name of ["version-1.o", "version-1.abs"]) {
    copyFileSync(new URL(`samples/${name}`, import.meta.url), join(work.folder, name));
  }
  work.succeed("lk62 -g -o new version-1.o");
  expect(work.program("new.abs")).toEqual(work.program("version-1.abs"));
  expect(work.program("new.abs").words.slice(0x100, 0x104)).toEqual([0xb00, 0xe40, 0x400, 0x000]);
});

describe("bad input exits with 2", () => {
  test("as62 reports every error and writes only the error file", () => {
    const work = project({ "bad.s": "ld a,99\r\nnop5\r\nfrob\r\n" });
    const { status, stderr } = work.run("as62 -e -l bad.s");
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /^bad\.s\(1\) Error: .*\n +ld a,99\nbad\.s\(3\) Error: Unknown mnemonic frob\n +frob\n$/,
    );
    expect(work.list()).toEqual(["bad.err", "bad.s"]);
    expect(work.lines("bad.err")).toContain("Assembly 2 error(s) 0 warning(s)");
  });

  test.each([
    ["as62", "No source file specified"],
    ["as62 -q a.s", "Illegal option -q"],
    ["as62 none", "Cannot open source file none.s"],
    ["as62 a.s -o none/a", "Cannot write none/a.ms"],
    ["lk62 a.s", "a.s is not an object file"],
    ["lk62 a.o --chip z80", "no chip called z80"],
    ["lk62 bad.cm", "bad.cm(2) Error: No address specified with option -code"],
    ["lk62 self.cm", "a command file cannot name another"],
    ["hx62 a.s", "a.s is not an absolute object file"],
    ["ds62 a.s", "a.s is not an S1C6200 program"],
    ["ds62 -s x a.s", "Illegal offset address x"],
    ["as88 a.s -o a.s", "would replace the source"],
    ["as88 a.s", "a.s(1) Error: Unknown mnemonic nop5"],
  ])("%s", (line, message) => {
    const work = project({ "a.s": "nop5", "bad.cm": "a.o\n-code 256", "self.cm": "self.cm" });
    expect(work.run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(work.list()).toEqual(["a.s", "bad.cm", "self.cm"]);
  });
});

test("as88 writes an image, and symbols that lead back to the source", () => {
  const work = project({
    "src/game.s": 'go: ld a,#LIVES\n.incbin "art.bin"',
    "src/art.bin": "\x07",
    "out/keep": "",
  });
  work.succeed("as88 src/game.s -d LIVES=3 -o out/game.min");
  expect([...work.bytes("out/game.min")]).toEqual([0xb0, 3, 7]);
  expect(readSymbolFile("game.sym", work.bytes("out/game.sym")).files).toEqual(["../src/game.s"]);
});
