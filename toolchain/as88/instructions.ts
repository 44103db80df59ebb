import { INSTRUCTIONS, type Instruction, opcodeLength } from "../../cores/cpu/s1c88/instructions.ts";
import { OPERAND_FORMS, type Operand } from "../../cores/cpu/s1c88/operands.ts";
import { SourceError } from "../source/diagnostics.ts";
import { hexLiteral } from "../source/literals.ts";
import { quote, splitAtCommas, type Token, word } from "../source/tokens.ts";
import { logicalAddress, MAX_IMAGE_BYTES, PAGE_BYTES } from "./addresses.ts";

/** Stands for the value in the shape of an operand, as in `[br:*]`. */
const VALUE = "*";
const ZERO: Token = { kind: "number", text: "0", space: "" };

function shapeOf(operand: Operand): string {
  const { field } = OPERAND_FORMS[operand];
  return (field ? operand.replace(field.placeholder, VALUE) : operand).toLowerCase();
}

const DOCUMENTED = INSTRUCTIONS.filter((instruction) => instruction.documented);
const MNEMONICS = new Set(DOCUMENTED.map(({ mnemonic }) => mnemonic.toLowerCase()));
const BY_SHAPE = new Map(
  DOCUMENTED.map((each) => [`${each.mnemonic.toLowerCase()} ${each.operands.map(shapeOf)}`, each]),
);
const SHAPES = new Set(DOCUMENTED.flatMap(({ operands }) => operands.map(shapeOf)));
const REGISTERS = new Set(
  DOCUMENTED.flatMap(({ operands }) => operands)
    .filter((operand) => OPERAND_FORMS[operand].kind === "register")
    .map(shapeOf),
);

export function isMnemonic(name: string): boolean {
  return MNEMONICS.has(name.toLowerCase());
}

export function isRegister(name: string): boolean {
  return REGISTERS.has(name.toLowerCase());
}

interface Reading {
  readonly shape: string;
  readonly value?: readonly Token[];
}

/** The ways to read an operand, likeliest first: `P` is a condition or a label, and `[SP]` is `[SP+0]`. */
function readingsOf(tokens: readonly Token[]): Reading[] {
  const text = tokens.map(word).join("");
  if (tokens[0]?.text === "#") return [{ shape: "#*", value: tokens.slice(1) }];
  if (text === "[sp]") return [{ shape: "[sp+*]", value: [ZERO] }];
  const isBracketed = tokens[0]?.text === "[" && tokens.at(-1)?.text === "]";
  if (SHAPES.has(text) && !text.includes(VALUE)) {
    return isBracketed || isRegister(text)
      ? [{ shape: text }]
      : [{ shape: text }, { shape: VALUE, value: tokens }];
  }
  if (!isBracketed) return [{ shape: VALUE, value: tokens }];

  const inside = tokens.slice(1, -1);
  const [base, joiner] = [word(inside[0]), word(inside[1])];
  if (!isRegister(base)) return [{ shape: "[*]", value: inside }];
  if (joiner === "+" || joiner === "-") return [{ shape: `[${base}+*]`, value: [ZERO, ...inside.slice(1)] }];
  return [{ shape: `[${base}${joiner}*]`, value: inside.slice(2) }];
}

export interface Match {
  readonly instruction: Instruction;
  /** The text of each operand's value; undefined where it has none. */
  readonly values: readonly (readonly Token[] | undefined)[];
}

export function matchInstruction([operation, ...rest]: readonly Token[]): Match {
  if (!isMnemonic(operation.text)) throw new SourceError(`Unknown mnemonic ${operation.text}`);
  const operands = splitAtCommas(rest);
  let candidates: Reading[][] = [[]];
  // No instruction has three operands, so a third is enough to make the search fail.
  for (const operand of operands.slice(0, 3)) {
    candidates = candidates.flatMap((earlier) => readingsOf(operand).map((reading) => [...earlier, reading]));
  }
  for (const readings of candidates) {
    const instruction = BY_SHAPE.get(`${word(operation)} ${readings.map(({ shape }) => shape)}`);
    if (instruction !== undefined) return { instruction, values: readings.map(({ value }) => value) };
  }
  const cause = rest.length === 0 ? "needs an operand" : `does not take ${quote(rest)}`;
  throw new SourceError(`Illegal syntax: ${operation.text} ${cause}`);
}

export function checkRange(value: number, lowest: number, highest: number, hint = ""): number {
  if (value >= lowest && value <= highest) return value;
  const range = `${hexLiteral(lowest)} to ${hexLiteral(highest)}`;
  throw new SourceError(`Expression out of range: ${hexLiteral(value)} is not in ${range}${hint}`);
}

/** Low byte first. The value may be signed or unsigned. */
export function littleEndian(value: number, bytes: number): number[] {
  const span = 2 ** (8 * bytes);
  const hint = bytes === 2 && value >= span ? "; for a far address use offset() or logical()" : "";
  checkRange(value, -span / 2, span - 1, hint);
  return Array.from({ length: bytes }, (_, index) => (value >> (8 * index)) & 0xff);
}

export function encode(instruction: Instruction, values: readonly number[], address: number): number[] {
  const { opcode, operands, length } = instruction;
  const fields = operands.flatMap((operand, index) =>
    encodeField(operand, values[index], address + length - 1),
  );
  return [...littleEndian(opcode, opcodeLength(opcode)).reverse(), ...fields];
}

function encodeField(operand: Operand, value: number, lastByte: number): number[] {
  const { kind, field } = OPERAND_FORMS[operand];
  if (field === undefined) return [];
  if (kind === "relative") return littleEndian(branchDistance(value, lastByte, field.bytes), field.bytes);
  // BR supplies the high byte, so a register or a variable can be named by its whole address.
  if (operand === "[BR:ll]") return [checkRange(value, 0, PAGE_BYTES - 1) & 0xff];
  if (field.signed) checkRange(value, -0x80, 0x7f);
  else if (kind === "memory" && value < 0) checkRange(value, 0, 2 ** (8 * field.bytes) - 1);
  return littleEndian(value, field.bytes);
}

function branchDistance(target: number, lastByte: number, bytes: number): number {
  checkRange(target, 0, MAX_IMAGE_BYTES - 1);
  // The PC wraps at 16 bits.
  const distance = ((logicalAddress(target) - logicalAddress(lastByte)) << 16) >> 16;
  if (bytes === 1 && (distance < -0x80 || distance > 0x7f)) {
    throw new SourceError(
      `Branch out of range: the target is ${distance} bytes away, and -128 to 127 fit; use JRL or CARL`,
    );
  }
  return distance;
}
