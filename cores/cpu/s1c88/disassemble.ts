import { hex } from "../../kit/hex.ts";
import type { Disassembly } from "../../kit/processor.ts";
import { type Instruction, instructionFor, opcodeLength, PREFIX_CE, PREFIX_CF } from "./instructions.ts";
import { OPERAND_FORMS, type Operand } from "./operands.ts";
import { BANK_SHIFT, BANK_WINDOW, codeAddressOf } from "./registers.ts";

/** The address `distance` bytes on, as PC reaches it while the bank stays the same. */
export function addressAfter(address: number, distance: number): number {
  const pc = address < BANK_WINDOW ? address : BANK_WINDOW | (address & (BANK_WINDOW - 1));
  // Code in the common area does not say which bank is in the window. Bank 1, as after reset, is linear.
  const bank = Math.max(address >> BANK_SHIFT, 1);
  return codeAddressOf((pc + distance) & 0xffff, bank);
}

function formatOperand(
  operand: Operand,
  fields: number[],
  instruction: Instruction,
  address: number,
): string {
  const { kind, field } = OPERAND_FORMS[operand];
  if (field === undefined) return operand;
  const [low, high = 0] = fields.splice(0, field.bytes);
  const value = (high << 8) | low;
  if (!field.signed) return operand.replace(field.placeholder, `0x${hex(value, field.bytes * 2)}`);

  const spareBits = 32 - field.bytes * 8;
  const distance = (value << spareBits) >> spareBits;
  if (kind === "relative") return `0x${hex(addressAfter(address, instruction.length - 1 + distance), 4)}`;
  return operand.replace(
    `+${field.placeholder}`,
    `${distance < 0 ? "-" : "+"}0x${hex(Math.abs(distance), 2)}`,
  );
}

/**
 * The instruction at a physical address, in the syntax of as88. A branch shows the physical address that
 * it reaches if NB was not changed. An undocumented opcode is shown as data, with its effect in a comment.
 */
export function disassemble(address: number, peek: (address: number) => number): Disassembly {
  const byteAt = (index: number): number => peek(addressAfter(address, index));
  const first = byteAt(0);
  const prefixed = first === PREFIX_CE || first === PREFIX_CF;
  const instruction = instructionFor(prefixed ? (first << 8) | byteAt(1) : first);
  const { mnemonic, length } = instruction;
  const bytes = Array.from({ length }, (_, index) => byteAt(index));

  const fields = bytes.slice(opcodeLength(instruction.opcode));
  const operands = instruction.operands.map((operand) =>
    formatOperand(operand, fields, instruction, address),
  );
  const text = `${mnemonic} ${operands.join(",")}`.trimEnd();
  if (instruction.documented) return { text, length };
  return { text: `DB ${bytes.map((byte) => `0x${hex(byte, 2)}`).join(",")} ; ${text}`, length };
}
