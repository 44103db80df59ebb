import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { compileArm } from "../../roms-test/support/arm-tools.ts";
import { scratchFolder } from "../../roms-test/support/command.ts";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { armArchitecture, readArmElf } from "./arm.ts";
import { readSymbols } from "./symbols.ts";

const code = [0x04030201];
const patched = (changes) => Object.assign(tinyElf({ code }), changes);

it("reads the header, segments, sections, symbols and architecture", () => {
  const elf = readArmElf("a.elf", tinyElf({ code }));
  expect(elf.entry).toBe(0x8000);
  expect(elf.segments).toEqual([
    {
      physicalAddress: 0x8000,
      virtualAddress: 0x8000,
      memorySize: 0x104,
      bytes: Uint8Array.of(1, 2, 3, 4),
      executable: true,
    },
  ]);
  expect(elf.sections[1].name).toBe(".strtab");
  expect(readSymbols(elf)).toEqual([
    { name: "main", address: 0x8000, size: 4, kind: "function", global: true, thumb: false },
  ]);
  expect(armArchitecture(elf)).toBe("ARMv4T");
});

it("finds the global functions that nm finds in a Thumb program", ({ skip }) => {
  const path = compileArm("streams", ["-mthumb"], scratchFolder(), skip);
  const listing = execFileSync("arm-none-eabi-nm", ["-g", path], { encoding: "utf8" });
  const functions = readSymbols(readArmElf(path, readFileSync(path))).filter(
    ({ kind, global }) => kind === "function" && global,
  );
  expect(functions.length).toBeGreaterThan(50);
  for (const { name, address } of functions)
    expect(listing).toMatch(new RegExp(`^${address.toString(16).padStart(8, "0")} [TW] ${name}$`, "m"));
  expect(functions.find(({ name }) => name === "main").thumb).toBe(true);
});

it.each([
  ["is an ELF file for RISC-V", tinyElf({ code, machine: 243 })],
  ["is a 64-bit ELF file for x86-64", patched({ 4: 2, 18: 62 })],
  ["is a big-endian ELF file for ARM", patched({ 5: 2, 18: 0, 19: 40 })],
  ["was built for ARMv5TE", tinyElf({ code, architecture: 4 })],
  ["was built for ARMv8 or later", tinyElf({ code, architecture: 14 })],
  ["is an object file or a library", tinyElf({ code, type: 1 })],
  ["needs an operating system's dynamic linker", patched({ 52: 3 })],
  ["is a damaged ELF file: its program is cut short", patched({ 58: 1 })],
  ["is a damaged ELF file: its segment table gives a segment an impossible size", patched({ 71: 1 })],
])("says that a file %s", (message, bytes) => {
  expect(() => readArmElf("a.elf", bytes)).toThrow(`a.elf ${message}`);
});

it("refuses every truncation", () => {
  const whole = tinyElf({ code });
  for (let length = 0; length < whole.length; length++)
    expect(() => readArmElf("a.elf", whole.subarray(0, length))).toThrow(InputError);
});

it("reads or refuses a mutated file, and never fails otherwise", () => {
  const change = fc.tuple(fc.noBias(fc.nat(tinyElf({ code }).length - 1)), fc.nat(0xff));
  const property = fc.property(fc.array(change, { maxLength: 4 }), (changes) => {
    try {
      readSymbols(readArmElf("a.elf", patched(Object.fromEntries(changes))));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
