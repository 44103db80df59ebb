import { expect, it } from "vitest";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { Emulator } from "../emulator.ts";
import { identifyRom } from "../rom.ts";

const UNDEFINED = 0xe7f000f0;
const identify = (bytes, machine) => identifyRom({ name: "a.bin", bytes }, machine);

it("claims a plain ARM ELF file, and names the function in which it crashes", () => {
  const emulator = new Emulator(identify(tinyElf({ code: [UNDEFINED] })));
  expect([emulator.rom.machine.id, emulator.runFor(1)]).toEqual(["arm720t", "exit"]);
  expect(emulator.machine.crash).toContain("at 0x00008000 in main:");
});

it("explains an ELF file that it cannot run", () => {
  expect(() => identify(tinyElf({ code: [0], address: 0x8000000 }))).toThrow(
    "it loads 260 bytes at 0x08000000",
  );
  expect(() => identify(tinyElf({ code: [0], architecture: 10 }))).toThrow("a.bin was built for ARMv7");
  expect(() => identify(tinyElf({ code: [0], machine: 3 }))).toThrow("a.bin is an ELF file for x86");
});

it("runs a raw image from address 0 when the machine is chosen", () => {
  const exit = [0xe3a00018, 0xe59f1000, 0xef123456, 0x20026];
  const emulator = new Emulator(identify(new Uint8Array(Uint32Array.from(exit).buffer), "arm720t"));
  expect([emulator.runFor(1), emulator.machine.exitStatus]).toEqual(["exit", 0]);
});
