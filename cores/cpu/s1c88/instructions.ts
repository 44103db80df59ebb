/**
 * The instruction set of the S1C88, MODEL3 in maximum mode. The interpreter, the disassembler and the
 * assembler are all derived from this table.
 *
 * Cycles are bus cycles. The manual's summary lists calls and returns in minimum mode; maximum mode
 * takes one cycle more to move CB.
 */
import { hex } from "../../kit/hex.ts";
import { OPERAND_FORMS, type Operand } from "./operands.ts";

export type Mnemonic =
  | ("ADD" | "ADC" | "SUB" | "SBC" | "CP" | "INC" | "DEC" | "NEG" | "MLT" | "DIV")
  | ("AND" | "OR" | "XOR" | "BIT" | "CPL")
  | ("SLA" | "SLL" | "SRA" | "SRL" | "RL" | "RLC" | "RR" | "RRC")
  | ("LD" | "EX" | "SWAP" | "PACK" | "UPCK" | "SEP" | "PUSH" | "POP")
  | ("JRS" | "JRL" | "JP" | "DJR" | "CARS" | "CARL" | "CALL" | "INT" | "RET" | "RETE" | "RETS")
  | ("NOP" | "HALT" | "SLP")
  /** Our name for the undocumented opcodes that stop the CPU until a reset. */
  | "LOCK";

export interface Instruction {
  /** 0x00-0xFF, or 0xCExx and 0xCFxx, whose high byte comes first in memory. */
  readonly opcode: number;
  readonly mnemonic: Mnemonic;
  /** As written: the destination or condition first. `OPERAND_FORMS` describes each. */
  readonly operands: readonly Operand[];
  /** In bytes: the opcode, then the fields of the operands. */
  readonly length: number;
  /** For a conditional call, the time when it is not taken; see `CONDITIONAL_CALL_CYCLES`. */
  readonly cycles: number;
  /** False for opcodes that Epson leaves undefined. Many repeat a documented form: never assemble to them. */
  readonly documented: boolean;
}

export const PREFIX_CE = 0xce;
export const PREFIX_CF = 0xcf;

/** What a conditional CARS or CARL takes beyond its `cycles` when it is taken: it pushes three bytes. */
export const CONDITIONAL_CALL_CYCLES = 3;

type Row = readonly [opcode: number, mnemonic: Mnemonic, operands: readonly Operand[], cycles: number];

/** Consecutive opcodes that differ in one operand. `cycles` is one time for all, or one for each. */
function series(
  first: number,
  mnemonic: Mnemonic,
  forms: readonly (readonly Operand[])[],
  cycles: number | readonly number[],
): Row[] {
  return forms.map((operands, index) => {
    return [first + index, mnemonic, operands, typeof cycles === "number" ? cycles : cycles[index]];
  });
}

function each(operands: readonly Operand[]): Operand[][] {
  return operands.map((operand) => [operand]);
}

/** One first operand with each second operand. */
function to(first: Operand, seconds: readonly Operand[]): Operand[][] {
  return seconds.map((second) => [first, second]);
}

/** Each first operand with one second operand. */
function from(second: Operand, firsts: readonly Operand[]): Operand[][] {
  return firsts.map((first) => [first, second]);
}

const BYTES: readonly Operand[] = ["A", "B", "L", "H"];
const WORDS: readonly Operand[] = ["BA", "HL", "IX", "IY"];
const PAGES: readonly Operand[] = ["EP", "XP", "YP"];
const STACKED: readonly Operand[] = [...WORDS, "BR", "EP", "IP", "SC"];
const COUNTED: readonly Operand[] = [...BYTES, "BR", "[BR:ll]", "[HL]", "SP"];
const INDEXED: readonly Operand[] = ["[IX+dd]", "[IY+dd]", "[IX+L]", "[IY+L]"];
const POINTED: readonly Operand[] = ["[HL]", "[IX]", "[IY]"];
const ALU_SOURCES: readonly Operand[] = ["A", "B", "#nn", "[HL]", "[BR:ll]", "[hhll]", "[IX]", "[IY]"];
const LOAD_SOURCES: readonly Operand[] = [...BYTES, "[BR:ll]", ...POINTED];
const CONDITIONS: readonly Operand[] = ["C", "NC", "Z", "NZ"];
const SIGNED_CONDITIONS: readonly Operand[] = ["LT", "LE", "GT", "GE", "V", "NV", "P", "M"];
const PIN_CONDITIONS: readonly Operand[] = ["F0", "F1", "F2", "F3", "NF0", "NF1", "NF2", "NF3"];

/** In opcode order: each has eight opcodes in 00-3F and eight in CE 00-3F. */
const ALU: readonly Mnemonic[] = ["ADD", "ADC", "SUB", "SBC", "AND", "OR", "CP", "XOR"];
/** In opcode order: each has four opcodes in CE 80-A7. */
const UNARY: readonly Mnemonic[] = ["SLA", "SLL", "SRA", "SRL", "RL", "RLC", "RR", "RRC", "CPL", "NEG"];

const UNPREFIXED: readonly Row[] = [
  ...ALU.flatMap((name, index) => series(index * 8, name, to("A", ALU_SOURCES), [2, 2, 2, 2, 3, 4, 2, 2])),
  ...series(0x40, "LD", to("A", LOAD_SOURCES), [1, 1, 1, 1, 3, 2, 2, 2]),
  ...series(0x48, "LD", to("B", LOAD_SOURCES), [1, 1, 1, 1, 3, 2, 2, 2]),
  ...series(0x50, "LD", to("L", LOAD_SOURCES), [1, 1, 1, 1, 3, 2, 2, 2]),
  ...series(0x58, "LD", to("H", LOAD_SOURCES), [1, 1, 1, 1, 3, 2, 2, 2]),
  ...series(0x60, "LD", to("[IX]", LOAD_SOURCES), [2, 2, 2, 2, 4, 3, 3, 3]),
  ...series(0x68, "LD", to("[HL]", LOAD_SOURCES), [2, 2, 2, 2, 4, 3, 3, 3]),
  ...series(0x70, "LD", to("[IY]", LOAD_SOURCES), [2, 2, 2, 2, 4, 3, 3, 3]),
  ...series(0x78, "LD", to("[BR:ll]", BYTES), 3),
  ...series(0x7d, "LD", to("[BR:ll]", POINTED), 4),
  ...series(0x80, "INC", each(COUNTED), [2, 2, 2, 2, 2, 4, 3, 2]),
  ...series(0x88, "DEC", each(COUNTED), [2, 2, 2, 2, 2, 4, 3, 2]),
  ...series(0x90, "INC", each(WORDS), 2),
  [0x94, "BIT", ["A", "B"], 2],
  ...series(0x95, "BIT", from("#nn", ["[HL]", "A", "B"]), [3, 2, 2]),
  ...series(0x98, "DEC", each(WORDS), 2),
  [0x9c, "AND", ["SC", "#nn"], 3],
  [0x9d, "OR", ["SC", "#nn"], 3],
  [0x9e, "XOR", ["SC", "#nn"], 3],
  [0x9f, "LD", ["SC", "#nn"], 3],
  ...series(0xa0, "PUSH", each(STACKED), [4, 4, 4, 4, 3, 3, 4, 3]),
  ...series(0xa8, "POP", each(STACKED), [3, 3, 3, 3, 2, 2, 3, 2]),
  ...series(0xb0, "LD", from("#nn", BYTES), 2),
  [0xb4, "LD", ["BR", "#hh"], 2],
  ...series(0xb5, "LD", from("#nn", POINTED), 3),
  ...series(0xb8, "LD", from("[hhll]", WORDS), 5),
  ...series(0xbc, "LD", to("[hhll]", WORDS), 5),
  ...series(0xc0, "ADD", from("#mmnn", WORDS), 3),
  ...series(0xc4, "LD", from("#mmnn", WORDS), 3),
  ...series(0xc8, "EX", to("BA", ["HL", "IX", "IY", "SP"]), 3),
  ...series(0xcc, "EX", to("A", ["B", "[HL]"]), [2, 3]),
  ...series(0xd0, "SUB", from("#mmnn", WORDS), 3),
  ...series(0xd4, "CP", from("#mmnn", WORDS), 3),
  [0xd8, "AND", ["[BR:ll]", "#nn"], 5],
  [0xd9, "OR", ["[BR:ll]", "#nn"], 5],
  [0xda, "XOR", ["[BR:ll]", "#nn"], 5],
  [0xdb, "CP", ["[BR:ll]", "#nn"], 4],
  [0xdc, "BIT", ["[BR:ll]", "#nn"], 4],
  [0xdd, "LD", ["[BR:ll]", "#nn"], 4],
  [0xde, "PACK", [], 2],
  [0xdf, "UPCK", [], 2],
  ...series(0xe0, "CARS", from("rr", CONDITIONS), 2),
  ...series(0xe4, "JRS", from("rr", CONDITIONS), 2),
  ...series(0xe8, "CARL", from("qqrr", CONDITIONS), 3),
  ...series(0xec, "JRL", from("qqrr", CONDITIONS), 3),
  [0xf0, "CARS", ["rr"], 5],
  [0xf1, "JRS", ["rr"], 2],
  [0xf2, "CARL", ["qqrr"], 6],
  [0xf3, "JRL", ["qqrr"], 3],
  [0xf4, "JP", ["HL"], 2],
  [0xf5, "DJR", ["NZ", "rr"], 4],
  ...series(0xf6, "SWAP", each(["A", "[HL]"]), [2, 3]),
  [0xf8, "RET", [], 4],
  [0xf9, "RETE", [], 5],
  [0xfa, "RETS", [], 6],
  [0xfb, "CALL", ["[hhll]"], 8],
  [0xfc, "INT", ["[kk]"], 8],
  [0xfd, "JP", ["[kk]"], 4],
  [0xff, "NOP", [], 2],
];

const AFTER_CE: readonly Row[] = [
  ...ALU.flatMap((name, index) => [
    ...series(0xce00 + index * 8, name, to("A", INDEXED), 4),
    // CP writes nothing back, which saves a cycle.
    ...series(
      0xce04 + index * 8,
      name,
      to("[HL]", ["A", "#nn", "[IX]", "[IY]"]),
      name === "CP" ? [3, 4, 4, 4] : [4, 5, 5, 5],
    ),
  ]),
  ...BYTES.flatMap((register, index) => [
    ...series(0xce40 + index * 8, "LD", to(register, INDEXED), 4),
    ...series(0xce44 + index * 8, "LD", from(register, INDEXED), 4),
  ]),
  ...series(0xce60, "LD", to("[HL]", INDEXED), 5),
  ...series(0xce68, "LD", to("[IX]", INDEXED), 5),
  ...series(0xce78, "LD", to("[IY]", INDEXED), 5),
  ...UNARY.flatMap((name, index) =>
    series(0xce80 + index * 4, name, each(["A", "B", "[BR:ll]", "[HL]"]), [3, 3, 5, 4]),
  ),
  [0xcea8, "SEP", [], 3],
  [0xceae, "HALT", [], 3],
  [0xceaf, "SLP", [], 3],
  ...series(0xceb0, "AND", from("#nn", ["B", "L", "H"]), 3),
  ...series(0xceb4, "OR", from("#nn", ["B", "L", "H"]), 3),
  ...series(0xceb8, "XOR", from("#nn", ["B", "L", "H"]), 3),
  ...series(0xcebc, "CP", from("#nn", ["B", "L", "H"]), 3),
  [0xcebf, "CP", ["BR", "#hh"], 3],
  ...series(0xcec0, "LD", to("A", ["BR", "SC"]), 2),
  ...series(0xcec2, "LD", from("A", ["BR", "SC"]), [2, 3]),
  [0xcec4, "LD", ["NB", "#bb"], 4],
  ...series(0xcec5, "LD", from("#pp", PAGES), 3),
  ...series(0xcec8, "LD", to("A", ["NB", ...PAGES]), 2),
  ...series(0xcecc, "LD", from("A", ["NB", ...PAGES]), [3, 2, 2, 2]),
  ...series(0xced0, "LD", from("[hhll]", BYTES), 5),
  ...series(0xced4, "LD", to("[hhll]", BYTES), 5),
  [0xced8, "MLT", [], 12],
  [0xced9, "DIV", [], 13],
  ...series(0xcee0, "JRS", from("rr", [...SIGNED_CONDITIONS, ...PIN_CONDITIONS]), 3),
  ...series(0xcef0, "CARS", from("rr", [...SIGNED_CONDITIONS, ...PIN_CONDITIONS]), 3),
];

/** Arithmetic on register pairs, from `first`: each operation has four opcodes. */
function pairArithmetic(first: number, target: Operand, mnemonics: readonly Mnemonic[]): Row[] {
  return mnemonics.flatMap((name, index) => series(first + index * 4, name, to(target, WORDS), 4));
}

const POINTER_AND_PAIR = [...to("IX", ["BA", "HL"]), ...to("IY", ["BA", "HL"]), ...to("SP", ["BA", "HL"])];

const AFTER_CF: readonly Row[] = [
  ...pairArithmetic(0xcf00, "BA", ["ADD", "ADC", "SUB", "SBC"]),
  ...pairArithmetic(0xcf18, "BA", ["CP"]),
  ...pairArithmetic(0xcf20, "HL", ["ADD", "ADC", "SUB", "SBC"]),
  ...pairArithmetic(0xcf38, "HL", ["CP"]),
  ...series(0xcf40, "ADD", POINTER_AND_PAIR, 4),
  ...series(0xcf48, "SUB", POINTER_AND_PAIR, 4),
  ...series(0xcf5c, "CP", to("SP", ["BA", "HL"]), 4),
  ...series(0xcf60, "ADC", from("#mmnn", ["BA", "HL"]), 4),
  ...series(0xcf62, "SBC", from("#mmnn", ["BA", "HL"]), 4),
  [0xcf68, "ADD", ["SP", "#mmnn"], 4],
  [0xcf6a, "SUB", ["SP", "#mmnn"], 4],
  [0xcf6c, "CP", ["SP", "#mmnn"], 4],
  [0xcf6e, "LD", ["SP", "#mmnn"], 4],
  ...series(0xcf70, "LD", from("[SP+dd]", WORDS), 6),
  ...series(0xcf74, "LD", to("[SP+dd]", WORDS), 6),
  [0xcf78, "LD", ["SP", "[hhll]"], 6],
  [0xcf7c, "LD", ["[hhll]", "SP"], 6],
  ...series(0xcfb0, "PUSH", each(BYTES), 3),
  ...series(0xcfb4, "POP", each(BYTES), 3),
  ...series(0xcfb8, "PUSH", each(["ALL", "ALE"]), [12, 15]),
  ...series(0xcfbc, "POP", each(["ALL", "ALE"]), [11, 14]),
  ...series(0xcfc0, "LD", from("[HL]", WORDS), 5),
  ...series(0xcfc4, "LD", to("[HL]", WORDS), 5),
  ...series(0xcfd0, "LD", from("[IX]", WORDS), 5),
  ...series(0xcfd4, "LD", to("[IX]", WORDS), 5),
  ...series(0xcfd8, "LD", from("[IY]", WORDS), 5),
  ...series(0xcfdc, "LD", to("[IY]", WORDS), 5),
  ...WORDS.flatMap((register, index) => series(0xcfe0 + index * 4, "LD", to(register, WORDS), 2)),
  ...series(0xcff0, "LD", to("SP", WORDS), 2),
  ...series(0xcff4, "LD", to("HL", ["SP", "PC"]), 2),
  ...series(0xcff8, "LD", to("BA", ["SP", "PC"]), 2),
  [0xcffa, "LD", ["IX", "SP"], 2],
  [0xcffe, "LD", ["IY", "SP"], 2],
];

const LOCKING_OPCODES = [
  0xfe, 0xceab, 0xceac, 0xcead, 0xcedc, 0xcf46, 0xcf47, 0xcf4e, 0xcf4f, 0xcf56, 0xcf57, 0xcf5e, 0xcf5f,
];

/** What undefined opcodes do according to PokeMini, the only source. Published homebrew relies on CF C8. */
const UNDOCUMENTED: readonly Row[] = [
  ...series(0xcfc8, "LD", new Array<Operand[]>(8).fill(["B", "CB"]), 3),
  [0xceb3, "LD", ["H", "CB"], 3],
  [0xceb7, "LD", ["IXH", "CB"], 3],
  [0xcff6, "LD", ["IXH", "CB"], 3],
  [0xcebb, "LD", ["IYH", "CB"], 3],
  [0xcff7, "LD", ["IYH", "CB"], 3],
  // These repeat the opcode that is 0x10 lower.
  ...pairArithmetic(0xcf10, "BA", ["ADD", "ADC"]),
  ...pairArithmetic(0xcf1c, "BA", ["SBC"]),
  ...pairArithmetic(0xcf30, "HL", ["ADD", "ADC"]),
  ...series(0xcf50, "ADD", POINTER_AND_PAIR, 4),
  ...series(0xcf58, "SUB", POINTER_AND_PAIR.slice(0, 4), 4),
  ...series(0xce64, "ADC", from("#mmnn", ["BA", "HL"]), 4),
  [0x7c, "NOP", ["#nn"], 16],
  ...LOCKING_OPCODES.map((opcode): Row => [opcode, "LOCK", [], 2]),
];

/** The number of bytes before the first field. */
export function opcodeLength(opcode: number): number {
  return opcode > 0xff ? 2 : 1;
}

function toInstruction([opcode, mnemonic, operands, cycles]: Row, documented: boolean): Instruction {
  let length = opcodeLength(opcode);
  for (const operand of operands) length += OPERAND_FORMS[operand].field?.bytes ?? 0;
  return { opcode, mnemonic, operands, length, cycles, documented };
}

/** The 608 documented instructions, then the undocumented ones whose effect is known. */
export const INSTRUCTIONS: readonly Instruction[] = [
  ...[...UNPREFIXED, ...AFTER_CE, ...AFTER_CF].map((row) => toInstruction(row, true)),
  ...UNDOCUMENTED.map((row) => toInstruction(row, false)),
];

const BY_OPCODE = new Map<number, Instruction>();
for (const instruction of INSTRUCTIONS) {
  if (BY_OPCODE.has(instruction.opcode))
    throw new Error(`Opcode ${hex(instruction.opcode, 2)} is listed twice`);
  BY_OPCODE.set(instruction.opcode, instruction);
}

/** The remaining undefined opcodes have no effect or an erratic one on hardware. Here they are a NOP. */
export function instructionFor(opcode: number): Instruction {
  return BY_OPCODE.get(opcode) ?? toInstruction([opcode, "NOP", [], 2], false);
}
