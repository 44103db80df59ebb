/** What an observer is told of the registers, and of each instruction. */
import { flagFields, type RegisterDescription } from "../../kit/inspector.ts";
import { ALL_REGISTERS, Flow } from "../../kit/step.ts";
import { CONDITIONS } from "./conditions.ts";
import { TABLE_LENGTH, TABLE_PREFIXES } from "./decode.ts";
import { type Instruction, instructionFor, type Mnemonic, PREFIX_CE, PREFIX_CF } from "./instructions.ts";
import * as R from "./registers.ts";

function halves(low: string, high: string): RegisterDescription["fields"] {
  return [low, high].map((name, index) => ({ name, shift: 8 * index, bits: 8 }));
}

const STATUS_FIELDS = [
  ...flagFields(["z", "c", "v", "n", "d", "u"]),
  { name: "i", shift: R.INTERRUPT_MASK_SHIFT, bits: 2 },
];

/** The 16-bit registers come first, in the order of the register file. */
export const REGISTERS: readonly (RegisterDescription & { readonly offset: number })[] = [
  { name: "ba", bits: 16, offset: R.BA, fields: halves("a", "b") },
  { name: "hl", bits: 16, offset: R.HL, fields: halves("l", "h") },
  { name: "ix", bits: 16, offset: R.IX },
  { name: "iy", bits: 16, offset: R.IY },
  { name: "sp", bits: 16, offset: R.SP },
  { name: "sc", bits: 8, offset: R.SC, fields: STATUS_FIELDS },
  { name: "br", bits: 8, offset: R.BR },
  { name: "ep", bits: 8, offset: R.EP },
  { name: "xp", bits: 8, offset: R.XP },
  { name: "yp", bits: 8, offset: R.YP },
  { name: "nb", bits: 8, offset: R.NB },
  { name: "cb", bits: 8, offset: R.CB },
  { name: "pc", bits: 16, offset: R.PC },
];
export const STACK_POINTER = R.SP >> 1;

const FLOWS: Partial<Record<Mnemonic, Flow>> = {
  ...{ JRS: Flow.Jump, JRL: Flow.Jump, JP: Flow.Jump, DJR: Flow.Jump },
  ...{ CARS: Flow.Call, CARL: Flow.Call, CALL: Flow.Call, INT: Flow.Trap },
  ...{ RET: Flow.Return, RETE: Flow.Return, RETS: Flow.Return },
};

export const UNCONDITIONAL = -1;

export interface Traits {
  readonly opcode: number;
  readonly length: number;
  readonly flow: Flow;
  /** A truth table over N, V, C and Z. */
  readonly condition: number;
  readonly divides: boolean;
  readonly touched: number;
}

/** A bit for each of these registers, or for those that they are parts of. */
function bitsOf(...names: string[]): number {
  const holds = (register: RegisterDescription): boolean =>
    [register, ...(register.fields ?? [])].some(({ name }) => names.includes(name));
  return REGISTERS.reduce((bits, register, index) => (holds(register) ? bits | (1 << index) : bits), 0);
}

/** Most instructions change only their first operand and the flags. */
function touchedBy({ mnemonic, operands, documented }: Instruction): number {
  if (mnemonic === "JRS" || mnemonic === "JRL" || mnemonic === "DJR") return bitsOf("ba", "sc", "nb", "cb");
  const isPlain = documented && FLOWS[mnemonic] === undefined && !["EX", "PUSH", "POP"].includes(mnemonic);
  const target = operands.at(0)?.toLowerCase();
  if (!isPlain || target === undefined) return ALL_REGISTERS;
  return target.startsWith("[") || bitsOf(target) !== 0 ? bitsOf(target, "sc") : ALL_REGISTERS;
}

function traitsOf(instruction: Instruction, opcode: number): Traits {
  const { mnemonic, operands, length, documented } = instruction;
  return {
    opcode,
    length,
    flow: documented ? (FLOWS[mnemonic] ?? Flow.Plain) : Flow.Undefined,
    condition: CONDITIONS[operands[0]] ?? UNCONDITIONAL,
    divides: mnemonic === "DIV",
    touched: touchedBy(instruction),
  };
}

export class OpcodeTable {
  /** As `Inspector.opcodes`. */
  readonly names: string[] = [];
  private readonly traits: Traits[] = [];

  constructor() {
    const { names } = this;
    for (const prefix of TABLE_PREFIXES) {
      for (let byte = 0; byte < TABLE_LENGTH; byte++) {
        const instruction = instructionFor((prefix << 8) | byte);
        const { documented, mnemonic, operands } = instruction;
        const name = documented ? `${mnemonic} ${operands.join(",")}`.trimEnd() : "undefined";
        if (!names.includes(name)) names.push(name);
        this.traits.push(traitsOf(instruction, names.indexOf(name)));
      }
    }
  }

  /** `code` begins with the instruction's first byte, lowest. */
  find(code: number): Traits {
    const first = code & 0xff;
    const table = first === PREFIX_CE ? 1 : first === PREFIX_CF ? 2 : 0;
    return this.traits[table === 0 ? first : table * TABLE_LENGTH + ((code >> 8) & 0xff)];
  }
}

let sharedTable: OpcodeTable | undefined;

/** Built when first needed, since most runs are not watched. */
export function opcodeTable(): OpcodeTable {
  sharedTable ??= new OpcodeTable();
  return sharedTable;
}
