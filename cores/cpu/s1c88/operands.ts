/**
 * The operands of the S1C88 in the notation of Epson's manual. Lower-case letters stand for a field
 * that is encoded in the instruction; upper-case text is written as it stands.
 */

export type OperandKind =
  | "register"
  /** Several registers that PUSH and POP move at once. */
  | "registerGroup"
  | "condition"
  | "immediate"
  | "memory"
  /** A branch target, encoded as its distance from the instruction's last byte. */
  | "relative";

/** A value stored after the opcode, low byte first. Fields follow in the order of their operands. */
export interface OperandField {
  /** The letters that the value replaces in the operand's notation. */
  readonly placeholder: string;
  readonly bytes: 1 | 2;
  readonly signed: boolean;
}

export interface OperandForm {
  readonly kind: OperandKind;
  /** True for a 16-bit register. Memory and immediates are as wide as the register beside them. */
  readonly wide?: boolean;
  readonly field?: OperandField;
}

const BYTE_REGISTER: OperandForm = { kind: "register" };
const WORD_REGISTER: OperandForm = { kind: "register", wide: true };
const REGISTER_GROUP: OperandForm = { kind: "registerGroup" };
const CONDITION: OperandForm = { kind: "condition" };
const INDIRECT: OperandForm = { kind: "memory" };

function unsigned(kind: OperandKind, placeholder: string, bytes: 1 | 2): OperandForm {
  return { kind, field: { placeholder, bytes, signed: false } };
}

function signed(kind: OperandKind, placeholder: string, bytes: 1 | 2): OperandForm {
  return { kind, field: { placeholder, bytes, signed: true } };
}

const FORMS = {
  A: BYTE_REGISTER,
  B: BYTE_REGISTER,
  L: BYTE_REGISTER,
  H: BYTE_REGISTER,
  BR: BYTE_REGISTER,
  SC: BYTE_REGISTER,
  NB: BYTE_REGISTER,
  EP: BYTE_REGISTER,
  XP: BYTE_REGISTER,
  YP: BYTE_REGISTER,
  // Only undocumented instructions name CB and the high bytes of IX and IY.
  CB: BYTE_REGISTER,
  IXH: BYTE_REGISTER,
  IYH: BYTE_REGISTER,

  BA: WORD_REGISTER,
  HL: WORD_REGISTER,
  IX: WORD_REGISTER,
  IY: WORD_REGISTER,
  SP: WORD_REGISTER,
  PC: WORD_REGISTER,
  /** XP in the high byte and YP in the low. */
  IP: WORD_REGISTER,

  /** BA, HL, IX, IY and BR. */
  ALL: REGISTER_GROUP,
  /** ALL, then EP and IP. */
  ALE: REGISTER_GROUP,

  C: CONDITION,
  NC: CONDITION,
  Z: CONDITION,
  NZ: CONDITION,
  LT: CONDITION,
  LE: CONDITION,
  GT: CONDITION,
  GE: CONDITION,
  V: CONDITION,
  NV: CONDITION,
  P: CONDITION,
  M: CONDITION,
  F0: CONDITION,
  F1: CONDITION,
  F2: CONDITION,
  F3: CONDITION,
  NF0: CONDITION,
  NF1: CONDITION,
  NF2: CONDITION,
  NF3: CONDITION,

  "#nn": unsigned("immediate", "nn", 1),
  "#hh": unsigned("immediate", "hh", 1),
  "#bb": unsigned("immediate", "bb", 1),
  "#pp": unsigned("immediate", "pp", 1),
  "#mmnn": unsigned("immediate", "mmnn", 2),

  "[HL]": INDIRECT,
  "[IX]": INDIRECT,
  "[IY]": INDIRECT,
  "[IX+L]": INDIRECT,
  "[IY+L]": INDIRECT,
  "[IX+dd]": signed("memory", "dd", 1),
  "[IY+dd]": signed("memory", "dd", 1),
  "[SP+dd]": signed("memory", "dd", 1),
  "[BR:ll]": unsigned("memory", "ll", 1),
  "[hhll]": unsigned("memory", "hhll", 2),
  /** A vector in the first 256 bytes of memory. */
  "[kk]": unsigned("memory", "kk", 1),

  rr: signed("relative", "rr", 1),
  qqrr: signed("relative", "qqrr", 2),
} satisfies Record<string, OperandForm>;

export type Operand = keyof typeof FORMS;

export const OPERAND_FORMS: Readonly<Record<Operand, OperandForm>> = FORMS;
