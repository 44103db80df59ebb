/** Turns the instruction table into the form that the interpreter executes. */
import { ALWAYS, CONDITIONS } from "./conditions.ts";
import {
  CONDITIONAL_CALL_CYCLES,
  type Instruction,
  instructionFor,
  type Mnemonic,
  opcodeLength,
  PREFIX_CE,
  PREFIX_CF,
} from "./instructions.ts";
import { OPERAND_FORMS, type Operand } from "./operands.ts";
import * as R from "./registers.ts";

/** The mnemonics, with a `_16` form where the operands can be register pairs. */
// biome-ignore format: one line for each group of the manual
export const enum Operation {
  LD, EX, SWAP, PACK, UPCK, SEP,
  ADD, ADC, SUB, SBC, CP, INC, DEC, NEG, MLT, DIV,
  AND, OR, XOR, BIT, CPL,
  SLA, SLL, SRA, SRL, RL, RLC, RR, RRC,
  LD_16, EX_16, ADD_16, ADC_16, SUB_16, SBC_16, CP_16, INC_16, DEC_16,
  PUSH, POP, PUSH_16, POP_16, PUSH_ALL, POP_ALL, PUSH_ALE, POP_ALE,
  JRS, JRL, JP, DJR, CARS, CARL, CALL, INT, RET, RETE, RETS,
  NOP, HALT, SLP, LOCK,
}

const OPERATIONS: Readonly<Record<Mnemonic, Operation>> = {
  LD: Operation.LD,
  EX: Operation.EX,
  SWAP: Operation.SWAP,
  PACK: Operation.PACK,
  UPCK: Operation.UPCK,
  SEP: Operation.SEP,
  ADD: Operation.ADD,
  ADC: Operation.ADC,
  SUB: Operation.SUB,
  SBC: Operation.SBC,
  CP: Operation.CP,
  INC: Operation.INC,
  DEC: Operation.DEC,
  NEG: Operation.NEG,
  MLT: Operation.MLT,
  DIV: Operation.DIV,
  AND: Operation.AND,
  OR: Operation.OR,
  XOR: Operation.XOR,
  BIT: Operation.BIT,
  CPL: Operation.CPL,
  SLA: Operation.SLA,
  SLL: Operation.SLL,
  SRA: Operation.SRA,
  SRL: Operation.SRL,
  RL: Operation.RL,
  RLC: Operation.RLC,
  RR: Operation.RR,
  RRC: Operation.RRC,
  PUSH: Operation.PUSH,
  POP: Operation.POP,
  JRS: Operation.JRS,
  JRL: Operation.JRL,
  JP: Operation.JP,
  DJR: Operation.DJR,
  CARS: Operation.CARS,
  CARL: Operation.CARL,
  CALL: Operation.CALL,
  INT: Operation.INT,
  RET: Operation.RET,
  RETE: Operation.RETE,
  RETS: Operation.RETS,
  NOP: Operation.NOP,
  HALT: Operation.HALT,
  SLP: Operation.SLP,
  LOCK: Operation.LOCK,
};

const WORD_OPERATIONS: Partial<Record<Mnemonic, Operation>> = {
  LD: Operation.LD_16,
  EX: Operation.EX_16,
  ADD: Operation.ADD_16,
  ADC: Operation.ADC_16,
  SUB: Operation.SUB_16,
  SBC: Operation.SBC_16,
  CP: Operation.CP_16,
  INC: Operation.INC_16,
  DEC: Operation.DEC_16,
  PUSH: Operation.PUSH_16,
  POP: Operation.POP_16,
};

const GROUP_OPERATIONS: Readonly<Record<string, Operation>> = {
  "PUSH ALL": Operation.PUSH_ALL,
  "POP ALL": Operation.POP_ALL,
  "PUSH ALE": Operation.PUSH_ALE,
  "POP ALE": Operation.POP_ALE,
};

/**
 * The address is page : (high : low + signed displacement), and the sum wraps inside the page. Each of those
 * four, and the latch, is an offset into the register file.
 */
export interface MemoryOperand {
  readonly page: number;
  readonly high: number;
  readonly low: number;
  readonly displacement: number;
  readonly latch: number;
  readonly bytes: 1 | 2;
}

type Address = readonly [page: number, high: number, low: number, displacement: number];

const ADDRESSES: Partial<Record<Operand, Address>> = {
  "[HL]": [R.EP, R.H, R.L, R.ZERO],
  "[IX]": [R.XP, R.IX + 1, R.IX, R.ZERO],
  "[IY]": [R.YP, R.IY + 1, R.IY, R.ZERO],
  "[IX+L]": [R.XP, R.IX + 1, R.IX, R.L],
  "[IY+L]": [R.YP, R.IY + 1, R.IY, R.L],
  "[IX+dd]": [R.XP, R.IX + 1, R.IX, R.FIELD],
  "[IY+dd]": [R.YP, R.IY + 1, R.IY, R.FIELD],
  "[SP+dd]": [R.ZERO, R.SP + 1, R.SP, R.FIELD],
  "[BR:ll]": [R.EP, R.BR, R.FIELD, R.ZERO],
  "[hhll]": [R.EP, R.FIELD + 1, R.FIELD, R.ZERO],
  "[kk]": [R.ZERO, R.ZERO, R.FIELD, R.ZERO],
};

const REGISTERS: Partial<Record<Operand, number>> = {
  ...{ A: R.A, B: R.B, L: R.L, H: R.H, BR: R.BR, SC: R.SC, NB: R.NB, CB: R.CB, EP: R.EP, XP: R.XP, YP: R.YP },
  ...{ BA: R.BA, HL: R.HL, IX: R.IX, IY: R.IY, SP: R.SP, PC: R.PC, IP: R.IP, IXH: R.IX + 1, IYH: R.IY + 1 },
};

export interface Decoded {
  readonly operation: Operation;
  /** Indices into the register file: of bytes, or of words for a 16-bit operation. */
  readonly target: number;
  readonly source: number;
  /** Read into their latches before the operation. */
  readonly sourceToLoad: MemoryOperand | undefined;
  readonly targetToLoad: MemoryOperand | undefined;
  /** Written from its latch after the operation. */
  readonly targetToStore: MemoryOperand | undefined;
  /** A truth table over N, V, C and Z. */
  readonly condition: number;
  readonly length: number;
  /** The number of bytes after the opcode. */
  readonly fieldBytes: number;
  readonly cycles: number;
  readonly cyclesIfTaken: number;
  /** It writes SC or NB, so one more instruction runs before any interrupt. Far jumps depend on this. */
  readonly holdsInterrupts: boolean;
  /** For a prefix, where its opcodes start in `DECODED`; otherwise 0. */
  readonly nextTable: number;
}

/** These take a 16-bit address from a register or from memory. */
const INDIRECT_BRANCHES: readonly Mnemonic[] = ["JP", "CALL", "INT"];
/** These leave their first operand as it is. */
const ONLY_READING: readonly Mnemonic[] = ["CP", "BIT", "PUSH", ...INDIRECT_BRANCHES];
export const TABLE_PREFIXES = [0, PREFIX_CE, PREFIX_CF];
export const TABLE_LENGTH = 0x100;

function inMemory(operand: Operand | undefined, latch: number, wide: boolean): MemoryOperand | undefined {
  const address = operand && ADDRESSES[operand];
  if (address === undefined) return undefined;
  const [page, high, low, displacement] = address;
  return { page, high, low, displacement, latch, bytes: wide ? 2 : 1 };
}

function decode({ opcode, mnemonic, operands, length, cycles }: Instruction): Decoded {
  // Only a target is written back, so EX A,[HL] is decoded the other way round.
  const [target, source]: readonly (Operand | undefined)[] =
    mnemonic === "EX" ? operands.toReversed() : operands;
  const wide =
    INDIRECT_BRANCHES.includes(mnemonic) || operands.some((operand) => OPERAND_FORMS[operand].wide);
  const targetInMemory = inMemory(target, R.TARGET_LATCH, wide);
  const sourceInMemory = inMemory(source, R.SOURCE_LATCH, wide);
  const immediate = R.FIELD + ((target && OPERAND_FORMS[target].field?.bytes) ?? 0);
  const indexOf = (operand: Operand | undefined, memory: MemoryOperand | undefined): number => {
    const offset = memory?.latch ?? (operand && REGISTERS[operand]) ?? immediate;
    return wide ? offset >> 1 : offset;
  };

  const writesTarget = !ONLY_READING.includes(mnemonic);
  const condition = target && CONDITIONS[target];
  const isConditionalCall = condition !== undefined && (mnemonic === "CARS" || mnemonic === "CARL");
  const wordOperation = wide ? WORD_OPERATIONS[mnemonic] : undefined;
  return {
    operation: GROUP_OPERATIONS[`${mnemonic} ${target}`] ?? wordOperation ?? OPERATIONS[mnemonic],
    target: indexOf(target, targetInMemory),
    source: indexOf(source, sourceInMemory),
    sourceToLoad: sourceInMemory,
    targetToLoad: mnemonic === "LD" ? undefined : targetInMemory,
    targetToStore: writesTarget ? targetInMemory : undefined,
    condition: condition ?? ALWAYS,
    length,
    fieldBytes: length - opcodeLength(opcode),
    cycles,
    cyclesIfTaken: isConditionalCall ? cycles + CONDITIONAL_CALL_CYCLES : cycles,
    holdsInterrupts: (writesTarget && (target === "SC" || target === "NB")) || mnemonic === "RETE",
    nextTable: Math.max(TABLE_PREFIXES.indexOf(opcode), 0) * TABLE_LENGTH,
  };
}

/** One table of opcodes for no prefix, one for CE and one for CF. */
export const DECODED: readonly Decoded[] = TABLE_PREFIXES.flatMap((prefix) =>
  Array.from({ length: TABLE_LENGTH }, (_, opcode) => decode(instructionFor((prefix << 8) | opcode))),
);
