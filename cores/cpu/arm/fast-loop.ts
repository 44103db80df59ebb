import { keyOf } from "./arm-instructions.ts";
import { PAGE_BITS } from "./bus.ts";
import { type Core, REFILL_CYCLES } from "./core.ts";
import { SHIFT_FIELD } from "./data-processing.ts";
import {
  BYTE_SIZED,
  branchOffsetOf,
  conditionOf,
  HALFWORD_SIZED,
  halfwordOffsetOf,
  IMMEDIATE_OFFSET,
  IMMEDIATE_OPERAND,
  immediateOf,
  isComparison,
  LOADS,
  offsetOf,
  PRE_INDEXED,
  REGISTER_OFFSET,
  rdOf,
  rmOf,
  rnOf,
  rotateRight,
  rotationOf,
  SETS_FLAGS,
  Shift,
  SIGNED_TRANSFER,
  shiftAmountOf,
  shiftOf,
  UPWARDS,
  WRITES_BACK,
} from "./fields.ts";
import { Form } from "./forms.ts";
import { MISS } from "./memory.ts";
import { FLAGS, LR, PC, PC_MASK, PREFETCHED, R15 } from "./registers.ts";
import { LOAD_CYCLES, STORE_CYCLES } from "./single-transfer.ts";
import { ALWAYS, conditionHolds, FLAG_C, FLAG_V, signAndZero, sumFlags } from "./status.ts";
import { THUMB_FORMS, THUMB_WORDS } from "./thumb-instructions.ts";
import { BYTE_TAG, HALFWORD_TAG, READ, WORD_TAG, WRITE } from "./tlb.ts";

/** Stands for the carry when the flags are to come from the adder instead. */
const FROM_ADDER = -1;
const NO_PAGE = -1;

/**
 * A short cut for the plain cases of the commonest instructions: data processing, single transfers that hit
 * the TLB, and branches. It stops, having changed nothing, at any other instruction, and the executors remain
 * the definition of all of them. It is one function because V8 keeps its state in machine registers only
 * while the loop makes no call that is not inlined.
 *
 * Starts instructions until `budget` cycles are spent, counts them in `executed`, and returns their cycles.
 */
export function runPlainInstructions(
  core: Core,
  forms: Uint8Array,
  budget: number,
  executed: Float64Array,
): number {
  const { r, memory, registers } = core;
  if (r[PREFETCHED] !== 0 || memory.bigEndian) return 0;
  const { words, halfwords, bytes } = memory;
  const { thumb, in26BitMode } = registers;
  const size = thumb ? 2 : 4;
  const pcMask = r[PC_MASK];
  let pc = r[PC];
  let flags = r[FLAGS];
  let codePage = NO_PAGE;
  let codeDisplacement = 0;
  let cycles = 0;
  let count = 0;

  for (; cycles < budget; count++) {
    if (pc >>> PAGE_BITS !== codePage) {
      const offset = memory.hit(READ, pc, BYTE_TAG);
      if (offset === MISS) break;
      codePage = pc >>> PAGE_BITS;
      codeDisplacement = (offset - pc) | 0;
    }
    let word: number;
    let form: Form;
    if (thumb) {
      const halfword = halfwords[(pc + codeDisplacement) >> 1];
      word = THUMB_WORDS[halfword];
      form = THUMB_FORMS[halfword];
      if (word === 0) break;
    } else {
      word = words[(pc + codeDisplacement) >> 2];
      form = forms[keyOf(word)];
    }
    let next = (pc + size) | 0;
    const r15 = (next + size) | 0;
    const rd = rdOf(word);
    const rn = rnOf(word);
    const rm = rmOf(word);
    r[R15] = form === Form.ThumbLoadLiteral ? r15 & ~3 : r15;

    if (conditionOf(word) !== ALWAYS && !conditionHolds(conditionOf(word), flags)) {
      cycles++;
    } else if (form <= Form.Mvn) {
      if (rd === R15) break;
      const carryIn = (flags & FLAG_C) >> 1;
      let carry = carryIn;
      let first = r[rn];
      let second: number;
      if ((word & IMMEDIATE_OPERAND) !== 0) {
        second = immediateOf(word);
        if (rotationOf(word) !== 0) carry = (second >> 31) & 1;
      } else {
        if (rm === R15) break;
        second = r[rm];
        if ((word & SHIFT_FIELD) !== 0) {
          const amount = shiftAmountOf(word);
          const shift = shiftOf(word);
          if (amount === 0) break;
          carry = (second >> (shift === Shift.Lsl ? 32 - amount : amount - 1)) & 1;
          if (shift === Shift.Lsl) second <<= amount;
          else if (shift === Shift.Lsr) second = (second >>> amount) | 0;
          else second = shift === Shift.Asr ? second >> amount : rotateRight(second, amount);
        }
      }

      let result: number;
      switch (form) {
        case Form.And:
        case Form.Tst:
          result = first & second;
          break;
        case Form.Eor:
        case Form.Teq:
          result = first ^ second;
          break;
        case Form.Orr:
          result = first | second;
          break;
        case Form.Bic:
          result = first & ~second;
          break;
        case Form.Mov:
          result = second;
          break;
        case Form.Mvn:
          result = ~second;
          break;
        case Form.Add:
        case Form.Cmn:
        case Form.Adc:
          result = (first + second + (form === Form.Adc ? carryIn : 0)) | 0;
          carry = FROM_ADDER;
          break;
        case Form.Sub:
        case Form.Cmp:
        case Form.Sbc:
          second = ~second;
          result = (first + second + (form === Form.Sbc ? carryIn : 1)) | 0;
          carry = FROM_ADDER;
          break;
        default:
          first = ~first;
          result = (first + second + (form === Form.Rsc ? carryIn : 1)) | 0;
          carry = FROM_ADDER;
      }
      if ((word & SETS_FLAGS) !== 0) {
        const carryAndOverflow =
          carry === FROM_ADDER ? sumFlags(first, second, result) : (carry << 1) | (flags & FLAG_V);
        flags = signAndZero(result) | carryAndOverflow;
      }
      if (!isComparison(word)) r[rd] = result;
      cycles++;
    } else if (form <= Form.StoreHalfword) {
      if (rd === R15) break;
      const narrow = form >= Form.LoadNarrow;
      let offset: number;
      if (narrow) offset = (word & IMMEDIATE_OFFSET) !== 0 ? halfwordOffsetOf(word) : r[rm];
      else if ((word & REGISTER_OFFSET) === 0) offset = offsetOf(word);
      else if (shiftOf(word) === Shift.Lsl) offset = r[rm] << shiftAmountOf(word);
      else break;
      const base = r[rn];
      const indexed = (word & UPWARDS) !== 0 ? (base + offset) | 0 : (base - offset) | 0;
      const address = (word & PRE_INDEXED) !== 0 ? indexed : base;
      const loads = (word & LOADS) !== 0;
      let tag = (word & BYTE_SIZED) !== 0 ? BYTE_TAG : WORD_TAG;
      if (narrow) tag = (word & HALFWORD_SIZED) !== 0 ? HALFWORD_TAG : BYTE_TAG;
      const at = memory.hit(loads ? READ : WRITE, address, tag);
      if (at === MISS) break;

      const stored = r[rd];
      if ((word & (PRE_INDEXED | WRITES_BACK)) !== PRE_INDEXED) r[rn] = indexed;
      if (loads) {
        const signed = narrow && (word & SIGNED_TRANSFER) !== 0;
        if (tag === WORD_TAG) r[rd] = words[at >> 2];
        else if (tag === BYTE_TAG) r[rd] = signed ? (bytes[at] << 24) >> 24 : bytes[at];
        else r[rd] = signed ? (halfwords[at >> 1] << 16) >> 16 : halfwords[at >> 1];
        cycles += LOAD_CYCLES;
      } else {
        if (tag === WORD_TAG) words[at >> 2] = stored;
        else if (tag === BYTE_TAG) bytes[at] = stored;
        else halfwords[at >> 1] = stored;
        cycles += STORE_CYCLES;
      }
    } else if (form <= Form.BranchAndLink) {
      if (form === Form.BranchAndLink) {
        if (in26BitMode) break;
        r[LR] = next;
      }
      next = (r15 + (branchOffsetOf(word) << (thumb ? 1 : 2))) | 0;
      cycles += 1 + REFILL_CYCLES;
    } else {
      break;
    }
    pc = next & pcMask;
  }

  r[PC] = pc;
  r[FLAGS] = flags;
  executed[0] += count;
  return cycles;
}
