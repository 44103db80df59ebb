import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import { type Design, ERASED } from "../../../cores/machines/psion/design.ts";
import { REGION_MASK } from "../../../cores/machines/psion/memory-map.ts";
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

/**
 * Places each segment at its load address. Outside RAM only the offset into a 256 MB region counts, since a
 * ROM is often linked for where the MMU will map it. With nothing at address 0, a jump to the entry goes there.
 */
export function loadElf(elf: Elf, design: Design): Program {
  const segments = elf.segments.filter(({ bytes }) => bytes.length > 0);
  const inRom = segments.filter(({ physicalAddress }) => design.ramIndex(physicalAddress) === undefined);
  const inRam = segments.filter((segment) => !inRom.includes(segment));

  const start = inRom.some((segment) => romOffset(segment) === 0) ? [] : startCode(elf.entry, design);
  for (const segment of inRom) {
    const fits = romOffset(segment) >= start.length * 4 && romEnd(segment) <= design.linearRomBytes;
    if (!fits) throw noRoom(elf, segment.physicalAddress, design);
  }
  const rom = new Uint8Array(Math.max(start.length * 4, ...inRom.map(romEnd))).fill(ERASED);
  for (const segment of inRom) rom.set(segment.bytes, romOffset(segment));
  rom.set(new Uint8Array(Uint32Array.from(start).buffer));

  const ram = inRam.map(({ physicalAddress, bytes }) => {
    const index = design.ramIndex(physicalAddress);
    const last = bytes.length - 1;
    const fits = index !== undefined && design.ramIndex(physicalAddress + last) === index + last;
    if (!fits) throw noRoom(elf, physicalAddress, design);
    return { index, bytes };
  });
  return { rom, ram };
}

function romOffset({ physicalAddress }: ElfSegment): number {
  return physicalAddress & REGION_MASK;
}

function romEnd(segment: ElfSegment): number {
  return romOffset(segment) + segment.bytes.length;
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
