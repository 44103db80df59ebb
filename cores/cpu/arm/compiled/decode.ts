import { type Instruction, NO_KEY } from "../../../compiler/front-end.ts";
import { Flow } from "../../../kit/step.ts";
import { keyOf } from "../arm-instructions.ts";
import { PAGE_OFFSET_MASK } from "../bus.ts";
import { flowOf } from "../classify.ts";
import {
  branchOffsetOf,
  conditionOf,
  isComparison,
  PRE_INDEXED,
  rdOf,
  registerListOf,
  rnOf,
  SETS_FLAGS,
  USER_OR_STATUS,
  USES_SPSR,
  WRITES_BACK,
} from "../fields.ts";
import { Form } from "../forms.ts";
import { type Memory, MISS, PRIVILEGED_ONLY } from "../memory.ts";
import { MAX_STEPS_V3 } from "../multiply.ts";
import { R15 } from "../registers.ts";
import { SWAP_CYCLES } from "../single-transfer.ts";
import { ALWAYS } from "../status.ts";
import { learnThumb, THUMB_FORMS, THUMB_WORDS } from "../thumb-instructions.ts";
import { addressOf, isNarrow, isThumb, keyAt, sizeOf } from "./keys.ts";
import { registersIn } from "./transfers.ts";

export interface ArmOperation extends Instruction {
  /** The ARM instruction, or the one that a Thumb instruction stands for. */
  readonly word: number;
  readonly form: Form;
  readonly privilegedOnly: boolean;
  /** Whether it is left to the interpreter whenever its condition holds. */
  readonly interpreted: boolean;
  /** Whether it is interpreted or branches. */
  readonly leaves: boolean;
}

/** The bits of the instruction at `key`, whose page is at `page` in the arena. */
export function readCode(memory: Memory, page: number, key: number): number {
  const offset = page + (addressOf(key) & PAGE_OFFSET_MASK);
  return isThumb(key) ? memory.halfwords[offset >> 1] : memory.words[offset >> 2];
}

export function decodeAt(memory: Memory, forms: Uint8Array, key: number): ArmOperation | undefined {
  const address = addressOf(key);
  const location = memory.locateCode(address);
  if (location === MISS || key === NO_KEY) return undefined;
  const code = readCode(memory, location & ~PRIVILEGED_ONLY, key);
  if (isThumb(key) && THUMB_WORDS[code] === 0) learnThumb(code);
  const word = isThumb(key) ? THUMB_WORDS[code] : code;
  const form: Form = isThumb(key) ? THUMB_FORMS[code] : forms[keyOf(word)];

  const size = sizeOf(key);
  const interpreted = isInterpreted(form, word, isNarrow(key));
  const leaves = interpreted || flowOf(form, word) !== Flow.Plain;
  const isCall = form === Form.BranchAndLink;
  const branches = isCall || form === Form.Branch || form === Form.ThumbBranch;
  return {
    key,
    code,
    word,
    form,
    next: leaves && conditionOf(word) === ALWAYS ? undefined : keyAt(key, address + size),
    target: branches ? keyAt(key, address + (2 + branchOffsetOf(word)) * size) : undefined,
    isCall,
    longestCycles: leaves ? 1 : longestCyclesOf(form, word),
    privilegedOnly: (location & PRIVILEGED_ONLY) !== 0,
    interpreted,
    leaves,
  };
}

export function isDataProcessing(form: Form): boolean {
  return form <= Form.Mvn || form === Form.ShiftedByRegister || form === Form.ThumbAddress;
}

export function setsFlags({ form, word }: ArmOperation): boolean {
  const mayAsk = isDataProcessing(form) || form === Form.Multiply || form === Form.MultiplyLong;
  return form === Form.WriteStatus || (mayAsk && (word & SETS_FLAGS) !== 0);
}

/** Exceptions, CP15, the registers of other modes, and the uses of R15 that the data sheets forbid. */
function isInterpreted(form: Form, word: number, narrow: boolean): boolean {
  if (isDataProcessing(form))
    return rdOf(word) === R15 && (word & SETS_FLAGS) !== 0 && (!narrow || isComparison(word));
  switch (form) {
    case Form.Load:
    case Form.Store:
    case Form.TransferAsUser:
    case Form.LoadNarrow:
    case Form.StoreHalfword:
      return rnOf(word) === R15 && (word & (PRE_INDEXED | WRITES_BACK)) !== PRE_INDEXED;
    case Form.LoadMultiple:
    case Form.StoreMultiple: {
      const returns = form === Form.LoadMultiple && registerListOf(word) >> R15 !== 0;
      const reachesOtherMode = (word & USER_OR_STATUS) !== 0 && !(returns && narrow);
      return reachesOtherMode || rnOf(word) === R15 || registerListOf(word) === 0;
    }
    case Form.Multiply:
    case Form.MultiplyLong:
    case Form.Swap:
      return rnOf(word) === R15 || rdOf(word) === R15;
    case Form.ReadStatus:
      return (word & USES_SPSR) !== 0 || rdOf(word) === R15;
    case Form.WriteStatus:
      return (word & USES_SPSR) !== 0;
    default:
      return form === Form.CoprocessorRegister || form === Form.SoftwareInterrupt || form === Form.Undefined;
  }
}

/** A bound will do: it only decides how near to the deadline a block may start. */
function longestCyclesOf(form: Form, word: number): number {
  if (form <= Form.Mvn) return 1;
  if (form === Form.Multiply || form === Form.MultiplyLong) return 1 + MAX_STEPS_V3;
  if (form === Form.LoadMultiple || form === Form.StoreMultiple) return 2 + registersIn(word).length;
  return SWAP_CYCLES;
}
