import type { Translator } from "../../../compiler/front-end.ts";
import { add } from "../../../compiler/wasm/values.ts";
import { CALL_HIGH_SHIFT } from "../branches.ts";
import { branchOffsetOf, conditionOf, rmOf } from "../fields.ts";
import { Form } from "../forms.ts";
import { LR } from "../registers.ts";
import { ALWAYS } from "../status.ts";
import { USER_TABLE } from "../tlb.ts";
import { processData, processDataIf } from "./data-processing.ts";
import type { Datapath } from "./datapath.ts";
import { type ArmOperation, setsFlags } from "./decode.ts";
import { keyAfterExchange, THUMB_KEY } from "./keys.ts";
import { multiply, multiplyLong } from "./multiply.ts";
import { readStatus, writeStatus } from "./status-transfer.ts";
import { describeStep } from "./step.ts";
import { loadMultiple, storeMultiple, swap, transferNarrow, transferWordOrByte } from "./transfers.ts";

/** Serves ARM and Thumb alike, since a Thumb instruction is decoded to the ARM one that it stands for. */
export class ArmTranslator implements Translator<ArmOperation> {
  /** Whether the block has made sure that the mode is privileged. */
  private guarded = false;

  constructor(private readonly cpu: Datapath) {}

  endBlock(): void {
    this.cpu.settle();
  }

  translate(operation: ArmOperation, startsBlock: boolean): void {
    const { cpu } = this;
    const { trace } = cpu.code;
    const { key, word, form, next, privilegedOnly } = operation;
    if (startsBlock) {
      cpu.beginBlock();
      this.guarded = false;
    }
    cpu.beginInstruction(key);
    trace?.begin(describeStep(cpu, operation));
    if (privilegedOnly && !this.guarded) cpu.declineIf(cpu.inUserMode);
    this.guarded ||= privilegedOnly;

    const condition = cpu.flags.holds(conditionOf(word));
    if (conditionOf(word) !== ALWAYS) trace?.noteCondition(condition);
    if (condition === 0) return;
    if (condition === 1 && (next === undefined || !operation.leaves)) this.perform(operation);
    else if (form > Form.Mvn || !processDataIf(cpu, word, condition))
      cpu.when(condition, !operation.leaves && setsFlags(operation), () => this.perform(operation));
  }

  private perform({ word, form, target, interpreted }: ArmOperation): void {
    const { cpu } = this;
    if (interpreted) cpu.declineIf(1);
    else if (target === undefined) (BY_FORM[form] ?? processData)(cpu, word);
    else {
      if (form === Form.BranchAndLink) cpu.registers.write(LR, cpu.withStatus(cpu.r15 - 4));
      cpu.jump(target);
    }
  }
}

type Emitter = (cpu: Datapath, word: number) => void;

function withAlignedR15(emitter: Emitter): Emitter {
  return (cpu, word) => {
    cpu.r15 &= ~3;
    emitter(cpu, word);
  };
}

/** The shift takes a cycle, and the operands are read after it. */
function shiftedByRegister(cpu: Datapath, word: number): void {
  cpu.r15 = (cpu.r15 + 4) | 0;
  processData(cpu, word, 1);
}

function thumbCallHigh(cpu: Datapath, word: number): void {
  cpu.registers.write(LR, add(cpu.r15, branchOffsetOf(word) << CALL_HIGH_SHIFT));
}

function thumbCallLow(cpu: Datapath, word: number): void {
  const target = cpu.code.keep(add(cpu.read(LR), branchOffsetOf(word) << 1));
  cpu.registers.write(LR, (cpu.r15 - 2) | THUMB_KEY);
  cpu.branch(target);
}

/** All but plain data processing, branches with a known target, and what is always interpreted. */
const BY_FORM: Readonly<Partial<Record<Form, Emitter>>> = {
  [Form.ShiftedByRegister]: shiftedByRegister,
  [Form.Multiply]: multiply,
  [Form.MultiplyLong]: multiplyLong,
  [Form.Load]: transferWordOrByte,
  [Form.Store]: transferWordOrByte,
  [Form.TransferAsUser]: (cpu, word) => transferWordOrByte(cpu, word, USER_TABLE),
  [Form.LoadNarrow]: transferNarrow,
  [Form.StoreHalfword]: transferNarrow,
  [Form.Swap]: swap,
  [Form.LoadMultiple]: loadMultiple,
  [Form.StoreMultiple]: storeMultiple,
  [Form.BranchAndExchange]: (cpu, word) => cpu.jump(keyAfterExchange(cpu.read(rmOf(word)))),
  [Form.ReadStatus]: readStatus,
  [Form.WriteStatus]: writeStatus,
  [Form.ThumbLoadLiteral]: withAlignedR15(transferWordOrByte),
  [Form.ThumbAddress]: withAlignedR15(processData),
  [Form.ThumbCallHigh]: thumbCallHigh,
  [Form.ThumbCallLow]: thumbCallLow,
};
