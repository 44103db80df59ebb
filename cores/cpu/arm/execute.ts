import { loadMultiple, storeMultiple } from "./block-transfer.ts";
import { type Core, REFILL_CYCLES } from "./core.ts";
import { processData, secondRegister } from "./data-processing.ts";
import { SOFTWARE_INTERRUPT, UNDEFINED_INSTRUCTION } from "./exceptions.ts";
import { branchOffsetOf, immediateOf, rmOf } from "./fields.ts";
import { Form } from "./forms.ts";
import { multiply, multiplyLong } from "./multiply.ts";
import { CONTROL, LR, NEXT_PC, R15 } from "./registers.ts";
import { shiftByImmediate, shiftByRegister } from "./shifter.ts";
import { load, loadNarrow, store, storeHalfword, swap, transferAsUser } from "./single-transfer.ts";
import { THUMB } from "./status.ts";
import { readStatus, transferCoprocessorRegister, writeStatus } from "./system-transfer.ts";
import { CALL_HIGH_SHIFT } from "./thumb-instructions.ts";

const BRANCH_CYCLES = 1 + REFILL_CYCLES;

/** Runs an instruction whose condition holds, with R15 and NEXT_PC set for it. Returns its cycles. */
export function executeForm(core: Core, form: Form, word: number): number {
  const r = core.r;
  switch (form) {
    case Form.DataImmediate:
      return processData(core, word, immediateOf(word));
    case Form.DataShiftedByImmediate:
      return processData(core, word, shiftByImmediate(r, word, secondRegister(core, word)));
    case Form.DataShiftedByRegister:
      r[R15] += 4; // The operands are read a cycle later.
      return 1 + processData(core, word, shiftByRegister(r, word, secondRegister(core, word)));
    case Form.Multiply:
      return multiply(core, word);
    case Form.MultiplyLong:
      return multiplyLong(core, word);
    case Form.Load:
      return load(core, word);
    case Form.Store:
      return store(core, word);
    case Form.TransferAsUser:
      return transferAsUser(core, word);
    case Form.LoadNarrow:
      return loadNarrow(core, word);
    case Form.StoreHalfword:
      return storeHalfword(core, word);
    case Form.Swap:
      return swap(core, word);
    case Form.LoadMultiple:
      return loadMultiple(core, word);
    case Form.StoreMultiple:
      return storeMultiple(core, word);
    case Form.Branch:
      return branch(core, r[R15] + (branchOffsetOf(word) << 2));
    case Form.BranchAndLink:
      r[LR] = core.registers.withStatus(r[NEXT_PC]);
      return branch(core, r[R15] + (branchOffsetOf(word) << 2));
    case Form.BranchAndExchange:
      return branchAndExchange(core, r[rmOf(word)]);
    case Form.ReadStatus:
      return readStatus(core, word);
    case Form.WriteStatus:
      return writeStatus(core, word);
    case Form.CoprocessorRegister:
      return transferCoprocessorRegister(core, word);
    case Form.SoftwareInterrupt:
      return core.raise(SOFTWARE_INTERRUPT);
    case Form.ThumbLoadLiteral:
      r[R15] &= ~3;
      return load(core, word);
    case Form.ThumbAddress:
      r[R15] &= ~3;
      return processData(core, word, immediateOf(word));
    case Form.ThumbBranch:
      return branch(core, r[R15] + (branchOffsetOf(word) << 1));
    case Form.ThumbCallHigh:
      r[LR] = r[R15] + (branchOffsetOf(word) << CALL_HIGH_SHIFT);
      return 1;
    case Form.ThumbCallLow: {
      const target = r[LR] + (branchOffsetOf(word) << 1);
      r[LR] = r[NEXT_PC] | 1;
      return branch(core, target);
    }
    default:
      return core.raise(UNDEFINED_INSTRUCTION);
  }
}

function branch(core: Core, target: number): number {
  core.branch(target | 0);
  return BRANCH_CYCLES;
}

export function branchAndExchange(core: Core, target: number): number {
  const control = core.r[CONTROL];
  const wanted = (target & 1) !== 0 ? control | THUMB : control & ~THUMB;
  if (wanted !== control) core.registers.setControl(wanted);
  return branch(core, target);
}
