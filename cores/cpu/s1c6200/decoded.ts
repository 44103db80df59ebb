import { INSTRUCTIONS, type Instruction, Op, WORD_COUNT, wordsOf } from "./instructions.ts";
import { Reg } from "./registers.ts";

/** Where each part of an entry lies. The lowest byte is the Op. */
export const enum Entry {
  OpMask = 0xff,
  ClocksShift = 8,
  /** For an operand such as XH: the register that holds it, and its lowest bit there. */
  PointerShift = 12,
  PositionShift = 16,
}

const POINTER_NIBBLES: Readonly<Record<string, readonly [register: Reg, position: number]>> = {
  xp: [Reg.X, 8],
  xh: [Reg.X, 4],
  xl: [Reg.X, 0],
  yp: [Reg.Y, 8],
  yh: [Reg.Y, 4],
  yl: [Reg.Y, 0],
  sph: [Reg.SP, 4],
  spl: [Reg.SP, 0],
};

const UNDEFINED_CLOCKS = 5;

let table: Int32Array | undefined;

/** The instruction table, packed into one entry for each word. */
export function decodedWords(): Int32Array {
  if (table === undefined) {
    table = new Int32Array(WORD_COUNT).fill(Op.Undefined | (UNDEFINED_CLOCKS << Entry.ClocksShift));
    for (const instruction of INSTRUCTIONS) {
      const entry = pack(instruction);
      for (const word of wordsOf(instruction)) table[word] = entry;
    }
  }
  return table;
}

function pack({ op, clocks, operands }: Instruction): number {
  let entry = op | (clocks << Entry.ClocksShift);
  for (const operand of operands) {
    if (typeof operand !== "string" || !(operand in POINTER_NIBBLES)) continue;
    const [register, position] = POINTER_NIBBLES[operand];
    entry |= (register << Entry.PointerShift) | (position << Entry.PositionShift);
  }
  return entry;
}
