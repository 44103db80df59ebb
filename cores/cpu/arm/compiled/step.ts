/** What the inspector tells of a step, as code that writes it to a trace. */
import type { StepBeginning, StepEnding } from "../../../compiler/trace-writer.ts";
import { and, equal, or, select, type Value } from "../../../compiler/wasm/values.ts";
import { Flow } from "../../../kit/step.ts";
import { flowOf, mayCallThroughRegister, opcodeOf, opcodeTables } from "../classify.ts";
import { USER_OR_STATUS } from "../fields.ts";
import { Form } from "../forms.ts";
import { Index } from "../inspector.ts";
import { LR, PC_MASK_26_BIT, PC_MASK_ARM, PC_MASK_THUMB, SP } from "../registers.ts";
import { THUMB } from "../status.ts";
import type { Datapath } from "./datapath.ts";
import { type ArmOperation, setsFlags } from "./decode.ts";
import { addressOf, isNarrow, isThumb, sizeOf, THUMB_KEY } from "./keys.ts";

export function describeStep(cpu: Datapath, operation: ArmOperation): StepBeginning {
  const { key, code, form, word } = operation;
  const flow = flowOf(form, word);
  cpu.registers.written.clear();
  return {
    address: addressOf(key),
    length: sizeOf(key),
    code,
    opcode: opcodeOf(opcodeTables(cpu.core.model.architecture), code, isThumb(key)),
    flow,
    stackBefore: cpu.registers.peek(SP),
    end: (nextKey) => ({
      registers: registersAfter(cpu, operation, nextKey),
      flow: mayCallThroughRegister(form, flow) ? callOrJump(cpu, key, nextKey) : undefined,
    }),
  };
}

/** Compiled code never changes an SPSR. */
function registersAfter(cpu: Datapath, operation: ArmOperation, nextKey: Value): StepEnding["registers"] {
  const written = [...cpu.registers.written].sort((first, second) => first - second);
  const registers = written.map((index) => ({ index, value: cpu.registers.peek(index) }));
  if (!mayChangeStatus(operation)) return registers;
  const control = or(and(cpu.control, ~THUMB), select(and(nextKey, THUMB_KEY), THUMB, 0));
  return [...registers, { index: Index.Cpsr, value: or(cpu.flags.packed, control) }];
}

function mayChangeStatus(operation: ArmOperation): boolean {
  const { form, word } = operation;
  if (form === Form.LoadMultiple) return (word & USER_OR_STATUS) !== 0;
  return form === Form.BranchAndExchange || setsFlags(operation);
}

function callOrJump(cpu: Datapath, key: number, nextKey: Value): Value {
  const mask = isNarrow(key) ? PC_MASK_26_BIT : select(and(nextKey, THUMB_KEY), PC_MASK_THUMB, PC_MASK_ARM);
  const following = (addressOf(key) + sizeOf(key)) | 0;
  return select(equal(and(cpu.registers.peek(LR), mask), following), Flow.Call, Flow.Jump);
}
