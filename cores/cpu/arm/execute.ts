import { loadMultiple, storeMultiple } from "./block-transfer.ts";
import * as branches from "./branches.ts";
import type { Core } from "./core.ts";
import * as data from "./data-processing.ts";
import { SOFTWARE_INTERRUPT, UNDEFINED_INSTRUCTION } from "./exceptions.ts";
import { operationOf } from "./fields.ts";
import { Form } from "./forms.ts";
import { multiply, multiplyLong } from "./multiply.ts";
import { R15 } from "./registers.ts";
import { load, loadNarrow, store, storeHalfword, swap, transferAsUser } from "./single-transfer.ts";
import { readStatus, transferCoprocessorRegister, writeStatus } from "./system-transfer.ts";

/** Runs an instruction whose condition holds, with R15 and NEXT_PC set for it. Returns its cycles. */
export type Executor = (core: Core, word: number) => number;

/** The shift takes a cycle, and the operands are read after it. */
function shiftedByRegister(core: Core, word: number): number {
  core.r[R15] += 4;
  return 1 + EXECUTORS[operationOf(word)](core, word);
}

/** Thumb instructions that address from R15 see it rounded down to a word. */
function withAlignedR15(executor: Executor): Executor {
  return (core, word) => {
    core.r[R15] &= ~3;
    return executor(core, word);
  };
}

const BY_FORM: Readonly<Record<Form, Executor>> = {
  [Form.And]: data.and,
  [Form.Eor]: data.exclusiveOr,
  [Form.Sub]: data.subtract,
  [Form.Rsb]: data.reverseSubtract,
  [Form.Add]: data.add,
  [Form.Adc]: data.addWithCarry,
  [Form.Sbc]: data.subtractWithCarry,
  [Form.Rsc]: data.reverseSubtractWithCarry,
  [Form.Tst]: data.and,
  [Form.Teq]: data.exclusiveOr,
  [Form.Cmp]: data.subtract,
  [Form.Cmn]: data.add,
  [Form.Orr]: data.or,
  [Form.Mov]: data.move,
  [Form.Bic]: data.clearBits,
  [Form.Mvn]: data.moveNot,
  [Form.ShiftedByRegister]: shiftedByRegister,
  [Form.Multiply]: multiply,
  [Form.MultiplyLong]: multiplyLong,
  [Form.Load]: load,
  [Form.Store]: store,
  [Form.TransferAsUser]: transferAsUser,
  [Form.LoadNarrow]: loadNarrow,
  [Form.StoreHalfword]: storeHalfword,
  [Form.Swap]: swap,
  [Form.LoadMultiple]: loadMultiple,
  [Form.StoreMultiple]: storeMultiple,
  [Form.Branch]: branches.branch,
  [Form.BranchAndLink]: branches.branchAndLink,
  [Form.BranchAndExchange]: branches.branchAndExchange,
  [Form.ReadStatus]: readStatus,
  [Form.WriteStatus]: writeStatus,
  [Form.CoprocessorRegister]: transferCoprocessorRegister,
  [Form.SoftwareInterrupt]: (core) => core.raise(SOFTWARE_INTERRUPT),
  [Form.Undefined]: (core) => core.raise(UNDEFINED_INSTRUCTION),
  [Form.ThumbLoadLiteral]: withAlignedR15(load),
  [Form.ThumbAddress]: withAlignedR15(data.add),
  [Form.ThumbBranch]: branches.thumbBranch,
  [Form.ThumbCallHigh]: branches.thumbCallHigh,
  [Form.ThumbCallLow]: branches.thumbCallLow,
};

/** By form. A table is faster than a switch here, because V8 then optimises each executor by itself. */
export const EXECUTORS: readonly Executor[] = Object.values(BY_FORM);
