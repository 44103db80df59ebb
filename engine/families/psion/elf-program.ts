import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import { type Design, ERASED } from "../../../cores/machines/psion/design.ts";
import type { Program } from "../../../cores/machines/psion/psion.ts";
import type { Elf, ElfSegment } from "../../../toolchain/elf/elf.ts";
import { containsText } from "./contains-text.ts";

/** A program for the Series 5 says so with this string, ended by a zero, among its loaded bytes. */
export const SERIES5_MARK = "Pocketcore: series5";

/** Leaves the 26-bit configuration, in which RAM is out of a jump's reach. */
const ENTER_32_BIT_MODE = [
  0xe3a00070, // MOV R0, #0x70
  0xee010f10, // MCR P15, 0, R0, C1, C0, 0
  0xe3a000d3, // MOV R0, #0xD3
  0xe129f000, // MSR CPSR, R0
];
const JUMP_TO_NEXT_WORD = [0xe51ff004]; // LDR PC, [PC, #-4]
const EXCHANGE_TO_NEXT_WORD = [0xe59f0000, 0xe12fff10]; // LDR R0, [PC]; BX R0

export function isMarkedForSeries5(elf: Elf): boolean {
  return elf.segments.some(({ bytes }) => containsText(bytes, `${SERIES5_MARK}\0`));
}

/** Places each segment at its load address. With nothing at address 0, a jump to the entry goes there. */
export function loadElf(elf: Elf, design: Design): Program {
  const segments = elf.segments.filter(({ bytes }) => bytes.length > 0);
  const inRom = segments.filter((segment) => end(segment) <= design.linearRomBytes);
  const inRam = segments.filter((segment) => !inRom.includes(segment));

  const start = inRom.some((segment) => segment.physicalAddress === 0) ? [] : startCode(elf.entry, design);
  const rom = new Uint8Array(Math.max(start.length * 4, ...inRom.map(end))).fill(ERASED);
  for (const { physicalAddress, bytes } of inRom) {
    if (physicalAddress < start.length * 4) throw noRoom(elf, physicalAddress, design);
    rom.set(bytes, physicalAddress);
  }
  rom.set(new Uint8Array(Uint32Array.from(start).buffer));

  const ram = inRam.map((segment) => {
    const index = design.ramIndex(segment.physicalAddress);
    const fits =
      index !== undefined && design.ramIndex(end(segment) - 1) === index + segment.bytes.length - 1;
    if (!fits) throw noRoom(elf, segment.physicalAddress, design);
    return { index, bytes: segment.bytes };
  });
  return { rom, ram };
}

function end({ physicalAddress, bytes }: ElfSegment): number {
  return physicalAddress + bytes.length;
}

function startCode(entry: number, design: Design): number[] {
  if (design.cpu.architecture === 3) return [...ENTER_32_BIT_MODE, ...JUMP_TO_NEXT_WORD, entry];
  return [...EXCHANGE_TO_NEXT_WORD, entry];
}

function noRoom(elf: Elf, address: number, design: Design): InputError {
  return new InputError(
    `${elf.name} has a segment at 0x${hex(address, 8)} that does not fit the ${design.description.name}'s memory.`,
    "Link it for the ROM at address 0 or the RAM at 0xC0000000.",
  );
}
