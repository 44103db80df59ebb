import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { compileArm, requireTool } from "../../roms-test/support/arm-tools.ts";
import { scratchFolder } from "../../roms-test/support/command.ts";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { readElf } from "../elf/elf.ts";
import { readSymbols } from "../elf/symbols.ts";
import { readDwarf } from "./dwarf.ts";
import { sizeOf, typeName } from "./types.ts";
import { elementOf, memberOf, readValue } from "./values.ts";

const DEMO = new URL("../../firmware/pda-demo/pda-demo.elf", import.meta.url).pathname;

function open(path) {
  const elf = readElf(path, new Uint8Array(readFileSync(path)));
  const peek = (address) => {
    const segment = elf.segments.findLast(({ virtualAddress }) => virtualAddress <= address);
    return segment?.bytes[address - segment.virtualAddress] ?? 0;
  };
  return { path, elf, peek, dwarf: readDwarf(elf) };
}

function build(flags, skip) {
  return open(compileArm("globals", ["-O0", "-nostdlib", ...flags], scratchFolder(), skip));
}

function readelf(path, dump, skip) {
  const tool = requireTool("arm-none-eabi-readelf", skip);
  return execFileSync(tool, ["--wide", `--debug-dump=${dump}`, path], { encoding: "utf8", maxBuffer: 1e8 });
}

function expectLinesOfReadelf({ path, dwarf }, skip) {
  const rows = [...readelf(path, "decodedline", skip).matchAll(/^(\S+) +(\d+|-) +(0x[\da-f]+|0)\b(.*)$/gm)];
  const atEnd = (index) => rows.slice(index).find((row) => row[2] === "-")[3] === rows[index][3];
  const theirs = rows
    .filter((_, index) => !atEnd(index))
    .map(
      ([, file, line, address, rest]) => `${Number(address)} ${basename(file)}:${line} ${rest.includes("x")}`,
    );
  const ours = dwarf.lines.map(
    ({ address, file, line, isStatement }) =>
      `${address} ${basename(dwarf.files[file])}:${line} ${isStatement}`,
  );
  expect(ours.length).toBeGreaterThan(10);
  expect(ours.sort()).toEqual(theirs.sort());
}

function placesOf(things) {
  return things
    .map(({ name, address, length, size }) => `${name.split(".")[0]} ${address} ${length ?? size}`)
    .sort();
}

describe.for([
  [2, ["-gdwarf-2", "-gstrict-dwarf", "-gno-as-loc-support"]],
  [3, ["-gdwarf-3", "-mthumb"]],
  [4, ["-gdwarf-4", "-gno-as-loc-support"]],
  [5, ["-gdwarf-5", "-Wa,--gdwarf-5"]],
  [5, ["-gdwarf-5", "-gdwarf64", "-gno-as-loc-support"]],
])("DWARF %i from %j", ([version, flags]) => {
  test("gives the lines of readelf, the places of the symbol table and the values of the source", ({
    skip,
  }) => {
    const program = build(flags, skip);
    const { path, elf, dwarf, peek } = program;
    expect(readelf(path, "info", skip)).toMatch(new RegExp(`Version: +${version}\\n`));
    expect(readelf(path, "rawline", skip)).toMatch(new RegExp(`DWARF Version: +${version}\\n`));
    expectLinesOfReadelf(program, skip);
    expect(dwarf.files).toEqual([new URL("../../roms-test/arm/globals.c", import.meta.url).pathname]);

    const symbols = (wanted) => placesOf(readSymbols(elf).filter(({ kind }) => kind === wanted));
    expect(placesOf(dwarf.functions)).toEqual(symbols("function"));
    const sized = dwarf.variables.map((each) => ({ ...each, size: sizeOf(dwarf.types, each.type) }));
    expect(placesOf(sized)).toEqual(symbols("object"));
    const ticket = dwarf.functions.find(({ name }) => name === "next_ticket");
    expect(ticket.position.line).toBe(29);
    expect(dwarf.lines.find(({ address }) => address === ticket.bodyAddress).line).toBe(31);

    const variables = Object.fromEntries(dwarf.variables.map((each) => [each.name, each]));
    const shown = (place) => {
      const { type, text } = readValue(dwarf.types, place, peek);
      return `${type}: ${text}`;
    };
    expect(Object.fromEntries(dwarf.variables.map((each) => [each.name, shown(each)]))).toEqual({
      hero:
        "struct sprite: {x = -3, y = 40, visible = 1, speed = -7, frame = 1025, colour = BLUE, " +
        `{word = 67305985, bytes = {1, 2, 3, 4}}, next = 0x${variables.hero.address.toString(16)}}`,
      greeting: expect.stringMatching(/^const char \* const: 0x[\da-f]+ "say \\"hi\\"\\n"$/),
      name: 'char [8]: "Sprig"',
      grid: "volatile short int [2][3]: {{1, 2, 3}, {-4, -5, -6}}",
      big: "long long int: -9007199254740993",
      tenth: "float: 0.1",
      third: `double: ${1 / 3}`,
      ready: "_Bool: true",
      paint: "enum colour: RED",
      unused_variable: "int: 5",
      ticket: "int: 41",
    });
    expect(variables).toMatchObject({
      hero: { global: true, scope: undefined },
      paint: { global: false, scope: undefined },
      ticket: { global: false, scope: "next_ticket" },
    });
    const next = elementOf(dwarf.types, memberOf(dwarf.types, variables.hero, "next"), 0, peek);
    expect(shown(elementOf(dwarf.types, memberOf(dwarf.types, next, "bytes"), 2, peek))).toBe("byte: 3");
  });
});

test("the optimised demo has the lines of readelf", ({ skip }) => expectLinesOfReadelf(open(DEMO), skip));

test("what the linker discarded is left out, even of a program at address 0", ({ skip }) => {
  const { dwarf } = build(
    ["-g", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections,-Ttext=0"],
    skip,
  );
  expect(dwarf.functions.map(({ name }) => name)).toEqual(["next_ticket", "_start"]);
  expect(dwarf.lines[0]).toMatchObject({ address: 0, line: 29 });
  expect(dwarf.lines.filter(({ line }) => line >= 34 && line <= 36)).toEqual([]);
  expect(dwarf.variables.map(({ name }) => name)).not.toContain("unused_variable");
});

test("compressed data is refused in plain words", ({ skip }) => {
  expect(() => build(["-g", "-gz"], skip)).toThrow(/debug data of .* is compressed/);
});

test("a file with no debug data has none", () => {
  expect(readDwarf(readElf("a.elf", tinyElf({ code: [0] })))).toMatchObject({ lines: [], functions: [] });
});

function withSections(contents) {
  const sections = Object.entries(contents).map(([name, bytes]) => ({ name: `.debug_${name}`, bytes }));
  return { name: "a.elf", segments: [], sections };
}

test("entries of a million empty fields each run out of budget, not of time", () => {
  const abbrev = Uint8Array.from([1, 0x34, 0, ...Array(1e6).fill([0x3f, 0x19]).flat(), 0, 0, 0]);
  const info = new Uint8Array(1e6).fill(1);
  info.set([...new Uint8Array(Uint32Array.of(info.length - 4).buffer), 4, 0, 0, 0, 0, 0, 4]);
  expect(() => readDwarf(withSections({ abbrev, info }))).toThrow(/is too large/);
});

test("types that contain themselves are shown to a limit", () => {
  const members = Array(50).fill({ name: "", type: 1, offset: 0 });
  const types = [
    { kind: "void" },
    { kind: "struct", name: "s", size: 4, members },
    { kind: "typedef", name: "t", target: 2 },
    { kind: "array", element: 3, count: 2 ** 31 },
  ];
  for (const type of [1, 2, 3]) {
    expect(readValue(types, { type, address: 0 }, () => 1).text.length).toBeLessThan(2000);
    expect(memberOf(types, { type, address: 0 }, "x")).toBeUndefined();
    expect(typeName(types, type).length).toBeLessThan(2000);
  }
});

test("damaged data is read or refused, and never crashes", () => {
  const { elf } = open(DEMO);
  const debug = elf.sections.filter(({ name }) => /^\.debug_(info|abbrev|line|rnglists)$/.test(name));
  const damage = fc.array(fc.tuple(fc.constantFrom(...debug), fc.nat(), fc.nat(255)), { minLength: 1 });
  let refused = 0;
  fc.assert(
    fc.property(damage, (changes) => {
      const copies = new Map(debug.map((section) => [section, { ...section, bytes: section.bytes.slice() }]));
      for (const [section, at, byte] of changes) copies.get(section).bytes[at % section.bytes.length] = byte;
      try {
        const { variables, types } = readDwarf({
          ...elf,
          sections: elf.sections.map((s) => copies.get(s) ?? s),
        });
        for (const variable of variables) readValue(types, variable, () => 0xff);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused++;
      }
    }),
    { seed: 7, numRuns: 60 },
  );
  expect(refused).toBeGreaterThan(5);
});
