import {
  ALIASES,
  decode,
  type Field,
  fieldValue,
  type InstructionForm,
  indexByWord,
  Op,
  REGISTER_NAMES,
} from "./instructions.ts";
import { Address } from "./registers.ts";

let aliasesByWord: readonly (InstructionForm | undefined)[] | undefined;

/** One word in Epson's syntax. With `label`, a branch names it in place of its step. */
export function disassembleWord(word: number, label?: string): string {
  aliasesByWord ??= indexByWord(ALIASES);
  const form = aliasesByWord[word] ?? decode(word);
  if (form === undefined) return `.codeword ${number(word)}`;
  const operands = form.operands.map((operand) =>
    typeof operand === "string" ? operand : formatField(operand, fieldValue(form, operand, word), label),
  );
  return operands.length === 0 ? form.mnemonic : `${form.mnemonic} ${operands.join(",")}`;
}

/**
 * Where the JP, CALL or CALZ at `address` leads if it is reached from the word before it, which may be a
 * PSET. Undefined for any other word.
 */
export function branchTarget(address: number, word: number, previousWord?: number): number | undefined {
  const afterPset = previousWord !== undefined && decode(previousWord)?.op === Op.SetPage;
  const newPage = (afterPset ? previousWord << 8 : address) & (Address.Bank | Address.Page);
  switch (decode(word)?.op) {
    case Op.Jump:
    case Op.JumpIfCarry:
    case Op.JumpIfNoCarry:
    case Op.JumpIfZero:
    case Op.JumpIfNotZero:
      return newPage | (word & Address.Step);
    case Op.Call:
      return (address & Address.Bank) | (newPage & Address.Page) | (word & Address.Step);
    case Op.CallPageZero:
      return (address & Address.Bank) | (word & Address.Step);
    default:
      return undefined;
  }
}

function formatField({ kind }: Field, value: number, label: string | undefined): string {
  if (kind === "register") return REGISTER_NAMES[value];
  if (kind === "memory") return `m${value.toString(16)}`;
  return kind === "step" && label !== undefined ? label : number(value);
}

function number(value: number): string {
  return `0x${value.toString(16)}`;
}
