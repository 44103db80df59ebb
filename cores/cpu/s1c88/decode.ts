/** Turns the instruction table into the form that the interpreter executes. */
import { BYTE_BITS, WORD_BITS } from "./alu.ts";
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

export const enum Operation {
  Load,
  Exchange,
  Add,
  AddWithCarry,
  Subtract,
  SubtractWithCarry,
  Compare,
  Increment,
  Decrement,
  Negate,
  Multiply,
  Divide,
  And,
  Or,
  Xor,
  TestBits,
  Complement,
  ShiftLeftArithmetic,
  ShiftLeft,
  ShiftRightArithmetic,
  ShiftRight,
  RotateLeftThroughCarry,
  RotateLeft,
  RotateRightThroughCarry,
  RotateRight,
  Swap,
  Pack,
  Unpack,
  ExtendSign,
  Push,
  Pop,
  PushAll,
  PopAll,
  PushAllAndPages,
  PopAllAndPages,
  JumpRelative,
  Jump,
  DecrementAndJump,
  CallRelative,
  Call,
  Interrupt,
  Return,
  ReturnFromException,
  ReturnAndSkip,
  Nothing,
  Halt,
  Sleep,
  Lock,
}

const OPERATIONS: Readonly<Record<Mnemonic, Operation>> = {
  LD: Operation.Load,
  EX: Operation.Exchange,
  ADD: Operation.Add,
  ADC: Operation.AddWithCarry,
  SUB: Operation.Subtract,
  SBC: Operation.SubtractWithCarry,
  CP: Operation.Compare,
  INC: Operation.Increment,
  DEC: Operation.Decrement,
  NEG: Operation.Negate,
  MLT: Operation.Multiply,
  DIV: Operation.Divide,
  AND: Operation.And,
  OR: Operation.Or,
  XOR: Operation.Xor,
  BIT: Operation.TestBits,
  CPL: Operation.Complement,
  SLA: Operation.ShiftLeftArithmetic,
  SLL: Operation.ShiftLeft,
  SRA: Operation.ShiftRightArithmetic,
  SRL: Operation.ShiftRight,
  RL: Operation.RotateLeftThroughCarry,
  RLC: Operation.RotateLeft,
  RR: Operation.RotateRightThroughCarry,
  RRC: Operation.RotateRight,
  SWAP: Operation.Swap,
  PACK: Operation.Pack,
  UPCK: Operation.Unpack,
  SEP: Operation.ExtendSign,
  PUSH: Operation.Push,
  POP: Operation.Pop,
  JRS: Operation.JumpRelative,
  JRL: Operation.JumpRelative,
  JP: Operation.Jump,
  DJR: Operation.DecrementAndJump,
  CARS: Operation.CallRelative,
  CARL: Operation.CallRelative,
  CALL: Operation.Call,
  INT: Operation.Interrupt,
  RET: Operation.Return,
  RETE: Operation.ReturnFromException,
  RETS: Operation.ReturnAndSkip,
  NOP: Operation.Nothing,
  HALT: Operation.Halt,
  SLP: Operation.Sleep,
  LOCK: Operation.Lock,
};

/** Instructions whose first operand makes them something else. */
const SPECIAL_OPERATIONS: Readonly<Record<string, Operation>> = {
  "PUSH ALL": Operation.PushAll,
  "POP ALL": Operation.PopAll,
  "PUSH ALE": Operation.PushAllAndPages,
  "POP ALE": Operation.PopAllAndPages,
};

/** Where an operand is. Every number here is an offset into the register file. */
export interface Place {
  readonly inMemory: boolean;
  readonly wide: boolean;
  /** The register, or the latched immediate, when it is not in memory. */
  readonly register: number;
  /** In memory, the address is page : (high : low + signed displacement), wrapping inside the page. */
  readonly page: number;
  readonly high: number;
  readonly low: number;
  readonly displacement: number;
}

type Address = readonly [page: number, high: number, low: number, displacement: number];

const NO_ADDRESS: Address = [R.ZERO, R.ZERO, R.ZERO, R.ZERO];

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

interface Flags {
  readonly n: boolean;
  readonly v: boolean;
  readonly c: boolean;
  readonly z: boolean;
}

/** Bit i of the result says whether `holds` is true when the low four bits of SC are i. */
function truthTable(holds: (flags: Flags) => boolean): number {
  let table = 0;
  for (let sc = 0; sc < 16; sc++) {
    const isSet = (flag: number): boolean => (sc & flag) !== 0;
    const flags = {
      n: isSet(R.NEGATIVE_FLAG),
      v: isSet(R.OVERFLOW_FLAG),
      c: isSet(R.CARRY_FLAG),
      z: isSet(R.ZERO_FLAG),
    };
    if (holds(flags)) table |= 1 << sc;
  }
  return table;
}

const ALWAYS = 0xffff;
const NEVER = 0;

const CONDITIONS: Partial<Record<Operand, number>> = {
  C: truthTable(({ c }) => c),
  NC: truthTable(({ c }) => !c),
  Z: truthTable(({ z }) => z),
  NZ: truthTable(({ z }) => !z),
  LT: truthTable(({ n, v }) => n !== v),
  LE: truthTable(({ n, v, z }) => z || n !== v),
  GT: truthTable(({ n, v, z }) => !z && n === v),
  GE: truthTable(({ n, v }) => n === v),
  V: truthTable(({ v }) => v),
  NV: truthTable(({ v }) => !v),
  P: truthTable(({ n }) => !n),
  M: truthTable(({ n }) => n),
  // The Pokémon mini leaves the condition inputs F0-F3 unconnected, and they read 0.
  ...{ F0: NEVER, F1: NEVER, F2: NEVER, F3: NEVER, NF0: ALWAYS, NF1: ALWAYS, NF2: ALWAYS, NF3: ALWAYS },
};

export interface Decoded {
  readonly operation: Operation;
  /** The first operand that is not a condition. */
  readonly target: Place;
  readonly source: Place;
  readonly readsTarget: boolean;
  readonly writesTarget: boolean;
  /** The width of the operation: 8 or 16. */
  readonly bits: number;
  /** A truth table over N, V, C and Z. */
  readonly condition: number;
  /** The number of bytes after the opcode. */
  readonly fieldBytes: number;
  readonly cycles: number;
  readonly cyclesIfTaken: number;
  /** It writes SC or NB, so one more instruction runs before any interrupt. Far jumps depend on this. */
  readonly holdsInterrupts: boolean;
}

function place(operand: Operand | undefined, wide: boolean, field: number): Place {
  const address = operand && ADDRESSES[operand];
  const [page, high, low, displacement] = address ?? NO_ADDRESS;
  const register = operand === undefined ? R.ZERO : (REGISTERS[operand] ?? field);
  return {
    inMemory: address !== undefined,
    wide: wide && operand !== undefined,
    register,
    page,
    high,
    low,
    displacement,
  };
}

/** These take a 16-bit address from memory. */
const THROUGH_VECTOR: readonly Mnemonic[] = ["JP", "CALL", "INT"];
/** These replace their first operand without reading it. */
const OVERWRITING: readonly Mnemonic[] = ["LD", "POP"];
/** These leave their first operand as it is. */
const PRESERVING: readonly Mnemonic[] = [
  "CP",
  "BIT",
  "PUSH",
  "NOP",
  "JRS",
  "JRL",
  "DJR",
  "CARS",
  "CARL",
  ...THROUGH_VECTOR,
];

function decode({ opcode, mnemonic, operands, length, cycles }: Instruction): Decoded {
  const [first, second] = operands.filter((operand) => CONDITIONS[operand] === undefined);
  const wide =
    THROUGH_VECTOR.includes(mnemonic) ||
    operands.some((operand) => OPERAND_FORMS[operand].wide || operand === "qqrr");
  const firstFieldBytes = (first && OPERAND_FORMS[first].field?.bytes) ?? 0;
  const hasTarget = first !== undefined && OPERAND_FORMS[first].kind !== "registerGroup";
  const writesTarget = hasTarget && !PRESERVING.includes(mnemonic);
  const condition = CONDITIONS[operands[0]];
  const isConditionalCall = condition !== undefined && OPERATIONS[mnemonic] === Operation.CallRelative;
  return {
    operation: SPECIAL_OPERATIONS[`${mnemonic} ${first}`] ?? OPERATIONS[mnemonic],
    target: place(first, wide, R.FIELD),
    source: place(second, wide, R.FIELD + firstFieldBytes),
    readsTarget: hasTarget && !OVERWRITING.includes(mnemonic),
    writesTarget,
    bits: wide ? WORD_BITS : BYTE_BITS,
    condition: condition ?? ALWAYS,
    fieldBytes: length - opcodeLength(opcode),
    cycles,
    cyclesIfTaken: isConditionalCall ? cycles + CONDITIONAL_CALL_CYCLES : cycles,
    holdsInterrupts: (writesTarget && (first === "SC" || first === "NB")) || mnemonic === "RETE",
  };
}

/** 256 entries each for no prefix, CE and CF. */
export const DECODED: readonly Decoded[] = [0, PREFIX_CE, PREFIX_CF].flatMap((prefix) =>
  Array.from({ length: 0x100 }, (_, opcode) => decode(instructionFor((prefix << 8) | opcode))),
);
