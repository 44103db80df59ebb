import { type Core, REFILL_CYCLES } from "./core.ts";
import { branchOffsetOf, rmOf } from "./fields.ts";
import { CONTROL, LR, NEXT_PC, R15 } from "./registers.ts";
import { THUMB } from "./status.ts";

/** How far the first half of a Thumb BL shifts its offset. */
export const CALL_HIGH_SHIFT = 12;
const BRANCH_CYCLES = 1 + REFILL_CYCLES;

export function branch(core: Core, word: number): number {
  core.branch((core.r[R15] + (branchOffsetOf(word) << 2)) | 0);
  return BRANCH_CYCLES;
}

export function branchAndLink(core: Core, word: number): number {
  core.r[LR] = core.registers.withStatus(core.r[NEXT_PC]);
  return branch(core, word);
}

export function branchAndExchange(core: Core, word: number): number {
  exchange(core, core.r[rmOf(word)]);
  return BRANCH_CYCLES;
}

/** Branches, to Thumb state if bit 0 is set and else to ARM state. */
export function exchange(core: Core, target: number): void {
  const control = core.r[CONTROL];
  const wanted = (target & 1) !== 0 ? control | THUMB : control & ~THUMB;
  if (wanted !== control) core.registers.setControl(wanted);
  core.branch(target);
}

export function thumbBranch(core: Core, word: number): number {
  core.branch((core.r[R15] + (branchOffsetOf(word) << 1)) | 0);
  return BRANCH_CYCLES;
}

export function thumbCallHigh({ r }: Core, word: number): number {
  r[LR] = r[R15] + (branchOffsetOf(word) << CALL_HIGH_SHIFT);
  return 1;
}

export function thumbCallLow(core: Core, word: number): number {
  const target = (core.r[LR] + (branchOffsetOf(word) << 1)) | 0;
  core.r[LR] = core.r[NEXT_PC] | 1;
  core.branch(target);
  return BRANCH_CYCLES;
}
