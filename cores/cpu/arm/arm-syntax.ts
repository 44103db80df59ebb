import { hex } from "../../kit/hex.ts";
import {
  ACCUMULATES,
  BYTE_SIZED,
  branchOffsetOf,
  commentOf,
  conditionOf,
  coprocessorOpcodeOf,
  HALFWORD_SIZED,
  halfwordOffsetOf,
  IMMEDIATE_OFFSET,
  IMMEDIATE_OPERAND,
  immediateOf,
  isComparison,
  LINKS,
  LOADS,
  offsetOf,
  operationOf,
  PRE_INDEXED,
  REGISTER_OFFSET,
  rdOf,
  registerListOf,
  rmOf,
  rnOf,
  rotateRight,
  rotationOf,
  rsOf,
  SETS_FLAGS,
  SHIFT_BY_REGISTER,
  Shift,
  SIGNED_MULTIPLY,
  SIGNED_TRANSFER,
  shiftAmountOf,
  shiftOf,
  UPWARDS,
  USER_OR_STATUS,
  USES_SPSR,
  WRITES_BACK,
} from "./fields.ts";
import { Form } from "./forms.ts";
import { R15, SP } from "./registers.ts";
import { CONDITIONS } from "./status.ts";

/** Writes an instruction in the GNU assembler's unified syntax. */
export type Printer = (word: number, address: number) => string;

export const REGISTER_NAMES = [...Array.from({ length: SP }, (_, index) => `r${index}`), "sp", "lr", "pc"];
const OPERATION_NAMES = "and eor sub rsb add adc sbc rsc tst teq cmp cmn orr mov bic mvn".split(" ");
const SHIFT_NAMES = ["lsl", "lsr", "asr", "ror"];
/** By the P and U bits. */
const BLOCK_MODES = ["da", "", "db", "ib"];
const STATUS_FIELDS = ["f", "s", "x", "c"];
const LARGEST_DECIMAL = 255;

export function constant(value: number): string {
  return value >>> 0 <= LARGEST_DECIMAL ? `${value}` : `0x${hex(value, 1)}`;
}

export function target(address: number): string {
  return `0x${hex(address, 8)}`;
}

export function registerList(list: number): string {
  return `{${REGISTER_NAMES.filter((_, index) => (list >> index) & 1).join(", ")}}`;
}

function line(word: number, mnemonic: string, ...operands: string[]): string {
  return `${mnemonic}${CONDITIONS[conditionOf(word)][0]} ${operands.join(", ")}`;
}

/** `text` if the bit is set. */
function when(word: number, bit: number, text: string, otherwise = ""): string {
  return (word & bit) !== 0 ? text : otherwise;
}

function names(word: number, ...fields: ((word: number) => number)[]): string[] {
  return fields.map((field) => REGISTER_NAMES[field(word)]);
}

/** An assembler picks the least rotation. Any other is spelled out, because it can change the carry. */
function immediate(word: number): string {
  const value = immediateOf(word);
  let least = 0;
  while (rotateRight(value, 32 - least) >>> 0 > 0xff) least += 2;
  return least === rotationOf(word) ? `#${constant(value)}` : `#${word & 0xff}, ${rotationOf(word)}`;
}

/** The shift's name and amount, or nothing for a plain register. */
function shift(word: number): string[] {
  const name = SHIFT_NAMES[shiftOf(word)];
  if ((word & SHIFT_BY_REGISTER) !== 0) return [name, REGISTER_NAMES[rsOf(word)]];
  const amount = shiftAmountOf(word);
  if (amount === 0 && shiftOf(word) === Shift.Lsl) return [];
  return amount === 0 && shiftOf(word) === Shift.Ror ? ["rrx"] : [name, `#${amount || 32}`];
}

function shiftedRegister(word: number): string {
  return [REGISTER_NAMES[rmOf(word)], shift(word).join(" ")].filter(Boolean).join(", ");
}

/** `offset` is a byte count or the text of a register. */
function memoryOperand(word: number, address: number, offset: number | string): string {
  const base = REGISTER_NAMES[rnOf(word)];
  const sign = when(word, UPWARDS, "", "-");
  const text = typeof offset === "number" ? `#${sign}${constant(offset)}` : sign + offset;
  if ((word & PRE_INDEXED) === 0) return `[${base}], ${text}`;
  if ((word & WRITES_BACK) !== 0) return `[${base}, ${text}]!`;
  const operand = text === "#0" ? `[${base}]` : `[${base}, ${text}]`;
  if (rnOf(word) !== R15 || typeof offset !== "number") return operand;
  return `${operand} @ ${target(address + 8 + (sign === "" ? offset : -offset))}`;
}

export function dataProcessing(word: number): string {
  const operation = operationOf(word);
  const name = OPERATION_NAMES[operation];
  const isImmediate = (word & IMMEDIATE_OPERAND) !== 0;
  const operand = isImmediate ? immediate(word) : shiftedRegister(word);
  if (isComparison(word))
    return line(word, rdOf(word) === R15 ? `${name}p` : name, ...names(word, rnOf), operand);
  const suffix = when(word, SETS_FLAGS, "s");
  const [shiftName, ...amount] = shift(word);
  if (operation === Form.Mov && !isImmediate && shiftName !== undefined)
    return line(word, shiftName + suffix, ...names(word, rdOf, rmOf), ...amount);
  const moves = operation === Form.Mov || operation === Form.Mvn;
  return line(word, name + suffix, ...(moves ? names(word, rdOf) : names(word, rdOf, rnOf)), operand);
}

export function multiply(word: number): string {
  const mnemonic = when(word, ACCUMULATES, "mla", "mul") + when(word, SETS_FLAGS, "s");
  const addend = (word & ACCUMULATES) !== 0 ? names(word, rdOf) : [];
  return line(word, mnemonic, ...names(word, rnOf, rmOf, rsOf), ...addend);
}

export function multiplyLong(word: number): string {
  const name = when(word, SIGNED_MULTIPLY, "s", "u") + when(word, ACCUMULATES, "mlal", "mull");
  return line(word, name + when(word, SETS_FLAGS, "s"), ...names(word, rdOf, rnOf, rmOf, rsOf));
}

export function swap(word: number): string {
  const mnemonic = when(word, BYTE_SIZED, "swpb", "swp");
  return line(word, mnemonic, ...names(word, rdOf, rmOf), `[${REGISTER_NAMES[rnOf(word)]}]`);
}

export function singleTransfer(word: number, address: number): string {
  const asUser = (word & (PRE_INDEXED | WRITES_BACK)) === WRITES_BACK;
  const mnemonic = when(word, LOADS, "ldr", "str") + when(word, BYTE_SIZED, "b") + (asUser ? "t" : "");
  const offset = (word & REGISTER_OFFSET) !== 0 ? shiftedRegister(word) : offsetOf(word);
  return line(word, mnemonic, ...names(word, rdOf), memoryOperand(word, address, offset));
}

export function narrowTransfer(word: number, address: number): string {
  const size = when(word, SIGNED_TRANSFER, "s") + when(word, HALFWORD_SIZED, "h", "b");
  const offset = (word & IMMEDIATE_OFFSET) !== 0 ? halfwordOffsetOf(word) : REGISTER_NAMES[rmOf(word)];
  const mnemonic = when(word, LOADS, "ldr", "str") + size;
  return line(word, mnemonic, ...names(word, rdOf), memoryOperand(word, address, offset));
}

export function blockTransfer(word: number): string {
  const mnemonic = when(word, LOADS, "ldm", "stm") + BLOCK_MODES[(word >> 23) & 3];
  const base = REGISTER_NAMES[rnOf(word)] + when(word, WRITES_BACK, "!");
  const list = registerList(registerListOf(word)) + when(word, USER_OR_STATUS, "^");
  // An assembler turns a push or pop of one register into STR or LDR.
  const usesStack = base === "sp!" && list.includes(",") && (word & USER_OR_STATUS) === 0;
  if (usesStack && mnemonic === "stmdb") return line(word, "push", list);
  if (usesStack && mnemonic === "ldm") return line(word, "pop", list);
  return line(word, mnemonic, base, list);
}

export function branch(word: number, address: number): string {
  return line(word, when(word, LINKS, "bl", "b"), target(address + 8 + 4 * branchOffsetOf(word)));
}

export function branchAndExchange(word: number): string {
  return line(word, "bx", ...names(word, rmOf));
}

export function readStatus(word: number): string {
  return line(word, "mrs", ...names(word, rdOf), when(word, USES_SPSR, "spsr", "cpsr"));
}

export function writeStatus(word: number): string {
  const fields = STATUS_FIELDS.filter((_, index) => (rnOf(word) << index) & 8).join("");
  const source = (word & IMMEDIATE_OPERAND) !== 0 ? immediate(word) : REGISTER_NAMES[rmOf(word)];
  return line(word, "msr", `${when(word, USES_SPSR, "spsr", "cpsr")}_${fields}`, source);
}

export function coprocessorTransfer(word: number, address: number): string {
  const mnemonic = when(word, LOADS, "ldc", "stc") + when(word, BYTE_SIZED, "l");
  const unindexed = (word & (PRE_INDEXED | WRITES_BACK)) === 0;
  const operand = unindexed
    ? `[${REGISTER_NAMES[rnOf(word)]}], {${word & 0xff}}`
    : memoryOperand(word, address, 4 * (word & 0xff));
  return line(word, mnemonic, `p${rsOf(word)}`, `c${rdOf(word)}`, operand);
}

function coprocessorLine(word: number, mnemonic: string, opcode: number, destination: string): string {
  const sources = [`c${rnOf(word)}`, `c${rmOf(word)}`, `${coprocessorOpcodeOf(word)}`];
  return line(word, mnemonic, `p${rsOf(word)}`, `${opcode}`, destination, ...sources);
}

export function coprocessorOperation(word: number): string {
  return coprocessorLine(word, "cdp", (word >> 20) & 0xf, `c${rdOf(word)}`);
}

export function coprocessorRegister(word: number): string {
  return coprocessorLine(word, when(word, LOADS, "mrc", "mcr"), (word >> 21) & 7, REGISTER_NAMES[rdOf(word)]);
}

export function softwareInterrupt(word: number): string {
  return line(word, "svc", `0x${hex(commentOf(word), 1)}`);
}

export function undefinedWord(word: number): string {
  return `.word 0x${hex(word, 8)}`;
}
