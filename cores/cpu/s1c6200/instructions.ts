/** What the interpreter does for a word. Forms that differ only in a register or a condition share one. */
export const enum Op {
  Undefined,
  Jump,
  JumpIfCarry,
  JumpIfNoCarry,
  JumpIfZero,
  JumpIfNotZero,
  JumpBA,
  Call,
  CallPageZero,
  Return,
  ReturnSkip,
  ReturnData,
  SetPage,
  Nop,
  Halt,
  Sleep,
  LoadX,
  LoadY,
  LoadImmediate,
  LoadRegister,
  LoadPointerNibble,
  StorePointerNibble,
  LoadFromLowMemory,
  StoreToLowMemory,
  LoadImmediateStepX,
  LoadImmediateStepY,
  LoadRegisterStepX,
  LoadRegisterStepY,
  LoadByteStepX,
  AddCarryPointerNibble,
  ComparePointerNibble,
  AddImmediate,
  AddRegister,
  AddCarryImmediate,
  AddCarryRegister,
  SubtractRegister,
  SubtractCarryImmediate,
  SubtractCarryRegister,
  AndImmediate,
  AndRegister,
  OrImmediate,
  OrRegister,
  XorImmediate,
  XorRegister,
  CompareImmediate,
  CompareRegister,
  TestImmediate,
  TestRegister,
  RotateLeft,
  RotateRight,
  AddCarryStep,
  SubtractCarryStep,
  IncrementLowMemory,
  DecrementLowMemory,
  SetFlags,
  ResetFlags,
  PushRegister,
  PushPointerNibble,
  PushFlags,
  PopRegister,
  PopPointerNibble,
  PopFlags,
  IncrementStack,
  DecrementStack,
}

export const WORD_COUNT = 0x1000;

/** The values 0 to 3 of a register field. */
export const REGISTER_NAMES: readonly string[] = ["a", "b", "mx", "my"];

/** An operand that is encoded in the word, as its value times `weight`. */
export interface Field {
  /** `step` is a branch target within a page, `page` a bank and page, `memory` one of m0 to mf. */
  readonly kind: "register" | "immediate" | "step" | "page" | "memory";
  readonly bits: number;
  readonly weight: number;
}

/** A string is a fixed operand, such as `xp` or `nz`. */
export type Operand = string | Field;

export interface InstructionForm {
  /** In lower case, like the fixed operands. */
  readonly mnemonic: string;
  readonly operands: readonly Operand[];
  /** The word when every field is 0. */
  readonly base: number;
}

export interface Instruction extends InstructionForm {
  readonly op: Op;
  readonly clocks: 5 | 7 | 12;
}

/** How the tables below write a field. A register field's name ends in its weight. */
const FIELDS: Readonly<Record<string, Field>> = {
  R1: { kind: "register", bits: 2, weight: 1 },
  R4: { kind: "register", bits: 2, weight: 4 },
  // RLC holds its register twice, in bits 3-2 and in bits 1-0.
  R5: { kind: "register", bits: 2, weight: 5 },
  R16: { kind: "register", bits: 2, weight: 16 },
  NIBBLE: { kind: "immediate", bits: 4, weight: 1 },
  BYTE: { kind: "immediate", bits: 8, weight: 1 },
  STEP: { kind: "step", bits: 8, weight: 1 },
  PAGE: { kind: "page", bits: 5, weight: 1 },
  MEMORY: { kind: "memory", bits: 4, weight: 1 },
};

function form(base: number, syntax: string): InstructionForm {
  const [mnemonic, ...operands] = syntax.split(/[ ,]/);
  return { mnemonic, operands: operands.map((operand) => FIELDS[operand] ?? operand), base };
}

function instruction(base: number, syntax: string, clocks: Instruction["clocks"], op: Op): Instruction {
  return { ...form(base, syntax), clocks, op };
}

/** The instruction set. The interpreter, the disassembler and the assembler all work from this table. */
export const INSTRUCTIONS: readonly Instruction[] = [
  instruction(0x000, "jp STEP", 5, Op.Jump),
  instruction(0x100, "retd BYTE", 12, Op.ReturnData),
  instruction(0x200, "jp c,STEP", 5, Op.JumpIfCarry),
  instruction(0x300, "jp nc,STEP", 5, Op.JumpIfNoCarry),
  instruction(0x400, "call STEP", 7, Op.Call),
  instruction(0x500, "calz STEP", 7, Op.CallPageZero),
  instruction(0x600, "jp z,STEP", 5, Op.JumpIfZero),
  instruction(0x700, "jp nz,STEP", 5, Op.JumpIfNotZero),
  instruction(0x800, "ld y,BYTE", 5, Op.LoadY),
  instruction(0x900, "lbpx mx,BYTE", 5, Op.LoadByteStepX),
  instruction(0xa00, "adc xh,NIBBLE", 7, Op.AddCarryPointerNibble),
  instruction(0xa10, "adc xl,NIBBLE", 7, Op.AddCarryPointerNibble),
  instruction(0xa20, "adc yh,NIBBLE", 7, Op.AddCarryPointerNibble),
  instruction(0xa30, "adc yl,NIBBLE", 7, Op.AddCarryPointerNibble),
  instruction(0xa40, "cp xh,NIBBLE", 7, Op.ComparePointerNibble),
  instruction(0xa50, "cp xl,NIBBLE", 7, Op.ComparePointerNibble),
  instruction(0xa60, "cp yh,NIBBLE", 7, Op.ComparePointerNibble),
  instruction(0xa70, "cp yl,NIBBLE", 7, Op.ComparePointerNibble),
  instruction(0xa80, "add R4,R1", 7, Op.AddRegister),
  instruction(0xa90, "adc R4,R1", 7, Op.AddCarryRegister),
  instruction(0xaa0, "sub R4,R1", 7, Op.SubtractRegister),
  instruction(0xab0, "sbc R4,R1", 7, Op.SubtractCarryRegister),
  instruction(0xac0, "and R4,R1", 7, Op.AndRegister),
  instruction(0xad0, "or R4,R1", 7, Op.OrRegister),
  instruction(0xae0, "xor R4,R1", 7, Op.XorRegister),
  instruction(0xaf0, "rlc R5", 7, Op.RotateLeft),
  instruction(0xb00, "ld x,BYTE", 5, Op.LoadX),
  instruction(0xc00, "add R16,NIBBLE", 7, Op.AddImmediate),
  instruction(0xc40, "adc R16,NIBBLE", 7, Op.AddCarryImmediate),
  instruction(0xc80, "and R16,NIBBLE", 7, Op.AndImmediate),
  instruction(0xcc0, "or R16,NIBBLE", 7, Op.OrImmediate),
  instruction(0xd00, "xor R16,NIBBLE", 7, Op.XorImmediate),
  instruction(0xd40, "sbc R16,NIBBLE", 7, Op.SubtractCarryImmediate),
  instruction(0xd80, "fan R16,NIBBLE", 7, Op.TestImmediate),
  instruction(0xdc0, "cp R16,NIBBLE", 7, Op.CompareImmediate),
  instruction(0xe00, "ld R16,NIBBLE", 5, Op.LoadImmediate),
  instruction(0xe40, "pset PAGE", 5, Op.SetPage),
  instruction(0xe60, "ldpx mx,NIBBLE", 5, Op.LoadImmediateStepX),
  instruction(0xe70, "ldpy my,NIBBLE", 5, Op.LoadImmediateStepY),
  instruction(0xe80, "ld xp,R1", 5, Op.LoadPointerNibble),
  instruction(0xe84, "ld xh,R1", 5, Op.LoadPointerNibble),
  instruction(0xe88, "ld xl,R1", 5, Op.LoadPointerNibble),
  instruction(0xe8c, "rrc R1", 5, Op.RotateRight),
  instruction(0xe90, "ld yp,R1", 5, Op.LoadPointerNibble),
  instruction(0xe94, "ld yh,R1", 5, Op.LoadPointerNibble),
  instruction(0xe98, "ld yl,R1", 5, Op.LoadPointerNibble),
  instruction(0xea0, "ld R1,xp", 5, Op.StorePointerNibble),
  instruction(0xea4, "ld R1,xh", 5, Op.StorePointerNibble),
  instruction(0xea8, "ld R1,xl", 5, Op.StorePointerNibble),
  instruction(0xeb0, "ld R1,yp", 5, Op.StorePointerNibble),
  instruction(0xeb4, "ld R1,yh", 5, Op.StorePointerNibble),
  instruction(0xeb8, "ld R1,yl", 5, Op.StorePointerNibble),
  instruction(0xec0, "ld R4,R1", 5, Op.LoadRegister),
  instruction(0xee0, "ldpx R4,R1", 5, Op.LoadRegisterStepX),
  instruction(0xef0, "ldpy R4,R1", 5, Op.LoadRegisterStepY),
  instruction(0xf00, "cp R4,R1", 7, Op.CompareRegister),
  instruction(0xf10, "fan R4,R1", 7, Op.TestRegister),
  instruction(0xf28, "acpx mx,R1", 7, Op.AddCarryStep),
  instruction(0xf2c, "acpy my,R1", 7, Op.AddCarryStep),
  instruction(0xf38, "scpx mx,R1", 7, Op.SubtractCarryStep),
  instruction(0xf3c, "scpy my,R1", 7, Op.SubtractCarryStep),
  instruction(0xf40, "set f,NIBBLE", 7, Op.SetFlags),
  instruction(0xf50, "rst f,NIBBLE", 7, Op.ResetFlags),
  instruction(0xf60, "inc MEMORY", 7, Op.IncrementLowMemory),
  instruction(0xf70, "dec MEMORY", 7, Op.DecrementLowMemory),
  instruction(0xf80, "ld MEMORY,a", 5, Op.StoreToLowMemory),
  instruction(0xf90, "ld MEMORY,b", 5, Op.StoreToLowMemory),
  instruction(0xfa0, "ld a,MEMORY", 5, Op.LoadFromLowMemory),
  instruction(0xfb0, "ld b,MEMORY", 5, Op.LoadFromLowMemory),
  instruction(0xfc0, "push R1", 5, Op.PushRegister),
  instruction(0xfc4, "push xp", 5, Op.PushPointerNibble),
  instruction(0xfc5, "push xh", 5, Op.PushPointerNibble),
  instruction(0xfc6, "push xl", 5, Op.PushPointerNibble),
  instruction(0xfc7, "push yp", 5, Op.PushPointerNibble),
  instruction(0xfc8, "push yh", 5, Op.PushPointerNibble),
  instruction(0xfc9, "push yl", 5, Op.PushPointerNibble),
  instruction(0xfca, "push f", 5, Op.PushFlags),
  instruction(0xfcb, "dec sp", 5, Op.DecrementStack),
  instruction(0xfd0, "pop R1", 5, Op.PopRegister),
  instruction(0xfd4, "pop xp", 5, Op.PopPointerNibble),
  instruction(0xfd5, "pop xh", 5, Op.PopPointerNibble),
  instruction(0xfd6, "pop xl", 5, Op.PopPointerNibble),
  instruction(0xfd7, "pop yp", 5, Op.PopPointerNibble),
  instruction(0xfd8, "pop yh", 5, Op.PopPointerNibble),
  instruction(0xfd9, "pop yl", 5, Op.PopPointerNibble),
  instruction(0xfda, "pop f", 5, Op.PopFlags),
  instruction(0xfdb, "inc sp", 5, Op.IncrementStack),
  instruction(0xfde, "rets", 12, Op.ReturnSkip),
  instruction(0xfdf, "ret", 7, Op.Return),
  instruction(0xfe0, "ld sph,R1", 5, Op.LoadPointerNibble),
  instruction(0xfe4, "ld R1,sph", 5, Op.StorePointerNibble),
  instruction(0xfe8, "jpba", 5, Op.JumpBA),
  instruction(0xff0, "ld spl,R1", 5, Op.LoadPointerNibble),
  instruction(0xff4, "ld R1,spl", 5, Op.StorePointerNibble),
  instruction(0xff8, "halt", 5, Op.Halt),
  instruction(0xff9, "slp", 5, Op.Sleep),
  instruction(0xffb, "nop5", 5, Op.Nop),
  instruction(0xfff, "nop7", 7, Op.Nop),
];

/** Other names for some of those words. The disassembler prefers them. */
export const ALIASES: readonly InstructionForm[] = [
  form(0xd0f, "not R16"),
  form(0xee0, "inc x"),
  form(0xef0, "inc y"),
  form(0xf41, "scf"),
  form(0xf42, "szf"),
  form(0xf44, "sdf"),
  form(0xf48, "ei"),
  form(0xf57, "di"),
  form(0xf5b, "rdf"),
  form(0xf5d, "rzf"),
  form(0xf5e, "rcf"),
];

/** Every word that a form encodes. */
export function wordsOf({ base, operands }: InstructionForm): number[] {
  let words = [base];
  for (const operand of operands) {
    if (typeof operand === "string") continue;
    const fewer = words;
    words = [];
    for (let value = 0; value < 1 << operand.bits; value++) {
      for (const word of fewer) words.push(word + value * operand.weight);
    }
  }
  return words;
}

/** The value of one of a form's fields in a word. */
export function fieldValue({ base }: InstructionForm, field: Field, word: number): number {
  return Math.floor((word - base) / field.weight) & ((1 << field.bits) - 1);
}

/** Indexes forms by word, and fails if two claim the same one. */
export function indexByWord<Form extends InstructionForm>(forms: readonly Form[]): (Form | undefined)[] {
  const index = new Array<Form | undefined>(WORD_COUNT).fill(undefined);
  for (const each of forms) {
    for (const word of wordsOf(each)) {
      if (index[word] !== undefined) throw new Error(`Two instructions claim the word ${word.toString(16)}`);
      index[word] = each;
    }
  }
  return index;
}

let instructionsByWord: readonly (Instruction | undefined)[] | undefined;

/** Undefined for the 73 words that Epson leaves unassigned. */
export function decode(word: number): Instruction | undefined {
  instructionsByWord ??= indexByWord(INSTRUCTIONS);
  return instructionsByWord[word];
}
