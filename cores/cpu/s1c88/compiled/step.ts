/** What the inspector tells of a step, as code that writes it to a trace. */
import type { StepBeginning, StepEnding } from "../../../compiler/trace-writer.ts";
import type { Value } from "../../../compiler/wasm/values.ts";
import { opcodeTable, REGISTERS, UNCONDITIONAL } from "../classify.ts";
import { CB, NB, PC, SC, SP } from "../registers.ts";
import type { Fetched } from "./decode.ts";
import { addressOf, emitBanksOf } from "./keys.ts";
import type { Operands } from "./operands.ts";
import { movesStack } from "./stack.ts";

export function isConditional(code: number): boolean {
  return opcodeTable().find(code).condition !== UNCONDITIONAL;
}

export function describeStep(operands: Operands, instruction: Fetched): StepBeginning {
  const { key, code } = instruction;
  const { length, opcode, flow } = opcodeTable().find(code);
  return {
    address: addressOf(key),
    length,
    code,
    opcode,
    flow,
    stackBefore: operands.cell(SP, 2),
    end: (nextKey) => ({ registers: registersAfter(operands, instruction, nextKey) }),
  };
}

function registersAfter(
  operands: Operands,
  { key, decoded }: Fetched,
  nextKey: Value,
): StepEnding["registers"] {
  const [before, after] = [key, nextKey].map(emitBanksOf);
  const { written } = operands;
  const newValue = (offset: number, width: 1 | 2): Value | undefined => {
    if (offset === PC) return undefined;
    if (offset === CB) return after.bank === before.bank ? undefined : after.bank;
    if (offset === NB) return after.newBank === before.newBank ? undefined : after.newBank;
    const isImplied = offset === SC || (offset === SP && movesStack(decoded.operation));
    const mayChange = isImplied || written.has(offset) || written.has(offset + width - 1);
    return mayChange ? operands.read(offset, width) : undefined;
  };
  return REGISTERS.flatMap(({ offset, bits }, index) => {
    const value = newValue(offset, bits === 16 ? 2 : 1);
    return value === undefined ? [] : [{ index, value }];
  });
}
