import { hex } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { ARM720T_BOARD, Arm720tBoard } from "../../cores/machines/arm720t/board.ts";
import { type Program, RAM_BYTES } from "../../cores/machines/arm720t/program.ts";
import { armArchitecture, readArmElf } from "../../toolchain/elf/arm.ts";
import { type Elf, isElf } from "../../toolchain/elf/elf.ts";
import { readSymbols } from "../../toolchain/elf/symbols.ts";
import type { Family, InputFile, MachineChoice, Recognition } from "../family.ts";
import { describeSize } from "../limits.ts";

const MACHINE: MachineChoice = { id: ARM720T_BOARD.id, name: ARM720T_BOARD.name };

/** Any ARM ELF file that no other machine claims, so this family is asked after theirs. */
export const ARM720T_FAMILY: Family = {
  machines: [MACHINE],
  extensions: ["elf", "axf"],
  options: ["arguments", "hostDirectory", "readConsole"],

  recognise: (file) => (isElf(file.bytes) ? recogniseElf(file) : undefined),

  adopt(file) {
    if (isElf(file.bytes)) return recogniseElf(file);
    const evidence = ["It is no ELF file, so it is loaded and started at address 0."];
    return { machine: MACHINE, image: file.bytes, format: "raw image", evidence };
  },

  create({ image }, options) {
    const program = isElf(image) ? elfProgram(readArmElf("The program", image)) : rawProgram(image);
    return new Arm720tBoard(program, options);
  },
};

function recogniseElf({ name, bytes }: InputFile): Recognition {
  const elf = readArmElf(name, bytes);
  const { entry, end } = elfProgram(elf);
  return {
    machine: MACHINE,
    image: bytes,
    format: "ELF",
    evidence: [`It is a program for ${armArchitecture(elf) ?? "ARM"} that fits the board's RAM.`],
    details: {
      Entry: `0x${hex(entry & ~1, 8)} (${entry % 2 === 1 ? "Thumb" : "ARM"})`,
      End: `0x${hex(end, 8)}`,
    },
  };
}

function rawProgram(bytes: Uint8Array): Program {
  return { segments: [{ address: 0, bytes }], entry: 0, end: bytes.length };
}

/** Segments go to their load addresses; the program itself copies or maps any that runs elsewhere. */
function elfProgram(elf: Elf): Program {
  const loaded = elf.segments.filter(({ memorySize }) => memorySize > 0);
  let end = 0;
  for (const { physicalAddress, virtualAddress, memorySize } of loaded) {
    if (physicalAddress + memorySize > RAM_BYTES) {
      throw new InputError(
        `${elf.name} does not fit the ${MACHINE.name}: it loads ${describeSize(memorySize)} at ` +
          `0x${hex(physicalAddress, 8)}, and RAM is ${describeSize(RAM_BYTES)} from address 0.`,
        "Link it lower, or choose its machine (--machine on the command line).",
      );
    }
    const runsInRam = virtualAddress + memorySize <= RAM_BYTES;
    end = Math.max(end, physicalAddress + memorySize, runsInRam ? virtualAddress + memorySize : 0);
  }
  const segments = loaded.map(({ physicalAddress, bytes }) => ({ address: physicalAddress, bytes }));
  return { segments, entry: elf.entry, end, functionAt: (address) => functionAt(elf, address) };
}

function functionAt(elf: Elf, at: number): string | undefined {
  try {
    const functions = readSymbols(elf).filter(({ kind }) => kind === "function");
    return functions.find(({ address, size }) => at >= address && at < address + size)?.name;
  } catch (error) {
    // A damaged symbol table must not hide the crash that is being reported.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
