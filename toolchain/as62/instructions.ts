import {
  ALIASES,
  type Field,
  INSTRUCTIONS,
  type InstructionForm,
  type Operand,
  REGISTER_NAMES,
} from "../../cores/cpu/s1c6200/instructions.ts";
import { SourceError } from "../source/diagnostics.ts";
import { quote, splitAtCommas, type Token, word } from "../source/tokens.ts";

const FORMS: readonly InstructionForm[] = [...INSTRUCTIONS, ...ALIASES];
const MNEMONICS = new Set(FORMS.map(({ mnemonic }) => mnemonic));
const MEMORY_NAMES = Array.from({ length: 16 }, (_, address) => `m${address.toString(16)}`);
const RESERVED = new Set<Operand>([
  ...REGISTER_NAMES,
  ...MEMORY_NAMES,
  ...FORMS.flatMap(({ operands }) => operands),
]);

export function isMnemonic(name: string): boolean {
  return MNEMONICS.has(name.toLowerCase());
}

/** A register, a memory register or a condition. */
export function isReserved(name: string): boolean {
  return RESERVED.has(name.toLowerCase());
}

export interface Match {
  /** With 0 in place of the value. */
  readonly word: number;
  /** No instruction has more than one value, and it is always in the low bits. */
  readonly value?: { readonly field: Field; readonly tokens: readonly Token[] };
}

export function matchInstruction([operation, ...rest]: readonly Token[]): Match {
  const mnemonic = word(operation);
  if (!MNEMONICS.has(mnemonic)) throw new SourceError(`Unknown mnemonic ${operation.text}`);
  const operands = splitAtCommas(rest);
  for (const form of FORMS) {
    const match = form.mnemonic === mnemonic ? matchForm(form, operands) : undefined;
    if (match !== undefined) return match;
  }
  if (rest.some((token, index) => index > 0 && token.space !== "" && isMnemonic(token.text))) {
    throw new SourceError("Multiple statements on the same line");
  }
  const cause = rest.length === 0 ? "needs an operand" : `does not take ${quote(rest)}`;
  throw new SourceError(`Illegal syntax: ${operation.text} ${cause}`);
}

function matchForm(form: InstructionForm, operands: readonly Token[][]): Match | undefined {
  if (form.operands.length !== operands.length) return undefined;
  let encoded = form.base;
  let value: Match["value"];
  for (const [index, expected] of form.operands.entries()) {
    const tokens = operands[index];
    const name = tokens.length === 1 ? word(tokens[0]) : "";
    if (typeof expected === "string") {
      if (name !== expected) return undefined;
    } else if (expected.kind === "register" || expected.kind === "memory") {
      const number = (expected.kind === "register" ? REGISTER_NAMES : MEMORY_NAMES).indexOf(name);
      if (number < 0) return undefined;
      encoded += number * expected.weight;
    } else if (tokens.some((token) => isReserved(token.text))) return undefined;
    else value = { field: expected, tokens };
  }
  return { word: encoded, value };
}
