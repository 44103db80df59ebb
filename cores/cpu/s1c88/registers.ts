import type { StateVisitor } from "../../kit/state.ts";

/** Byte offsets into the register file. A 16-bit register is two bytes, the low one first. */
export const A = 0;
export const B = 1;
export const BA = 0;
export const L = 2;
export const H = 3;
export const HL = 2;
export const IX = 4;
export const IY = 6;
export const SP = 8;
export const PC = 10;
export const YP = 12;
export const XP = 13;
export const IP = 12;
export const BR = 14;
export const EP = 15;
export const SC = 16;
export const NB = 17;
export const CB = 18;
/** Always 0: the page of the stack and the vectors, and the displacement of a plain pointer. */
export const ZERO = 19;
/** The two bytes after the opcode are latched here, so that an immediate reads like a register. */
export const FIELD = 20;
/** Operands in memory pass through these two 16-bit latches, so that every operation works on registers. */
export const SOURCE_LATCH = 22;
export const TARGET_LATCH = 24;
export const REGISTER_FILE_BYTES = 26;

/** The bits of SC. */
export const ZERO_FLAG = 0x01;
export const CARRY_FLAG = 0x02;
export const OVERFLOW_FLAG = 0x04;
export const NEGATIVE_FLAG = 0x08;
/** N, V, C and Z. */
export const CONDITION_FLAGS = 0x0f;
export const DECIMAL_FLAG = 0x10;
export const UNPACK_FLAG = 0x20;
export const MODE_FLAGS = DECIMAL_FLAG | UNPACK_FLAG;
/** I1 and I0: only a request above this level is accepted. */
export const INTERRUPT_MASK = 0xc0;
export const INTERRUPT_MASK_SHIFT = 6;

/** Code below this address is in the common area; the rest is a window on bank CB. */
export const BANK_WINDOW = 0x8000;
export const BANK_SHIFT = 15;

/** The physical address of the code at `pc`. */
export function codeAddressOf(pc: number, bank: number): number {
  return pc < BANK_WINDOW ? pc : (bank << BANK_SHIFT) | (pc - BANK_WINDOW);
}

const WORD_REGISTERS = Object.entries({ ba: BA, hl: HL, ix: IX, iy: IY, sp: SP, pc: PC });
const BYTE_REGISTERS = Object.entries({ br: BR, sc: SC, nb: NB, cb: CB, ep: EP, xp: XP, yp: YP });

export function describeRegisters(state: StateVisitor, bytes: Uint8Array, words: Uint16Array): void {
  for (const [name, offset] of WORD_REGISTERS) words[offset >> 1] = state.uint(name, 16, words[offset >> 1]);
  for (const [name, offset] of BYTE_REGISTERS) bytes[offset] = state.uint(name, 8, bytes[offset]);
}
