import type { Arena } from "../../kit/arena.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { ArmModel } from "./model.ts";
import {
  ABORT_MODE,
  CONTROL_MASK,
  FIQ_DISABLED,
  FIQ_MODE,
  FLAGS_SHIFT,
  IRQ_DISABLED,
  IRQ_MODE,
  MODE_32_BIT,
  MODE_MASK,
  SUPERVISOR_MODE,
  SYSTEM_MODE,
  THUMB,
  UNDEFINED_MODE,
  USER_MODE,
} from "./status.ts";

export const SP = 13;
export const LR = 14;
/** What R15 reads as during an instruction. Writing this slot does not branch. */
export const R15 = 15;

// The slots of `Registers.r` that follow R0 to R15.
/** The address of the instruction that is running, or else of the one that will run next. */
export const PC = 16;
/** Where the running instruction leads. */
export const NEXT_PC = 17;
/** The address bits that the program counter has in the present state and mode. */
export const PC_MASK = 18;
export const FLAGS = 19;
export const CONTROL = 20;
/** How many instructions wait in the prefetch queue. A branch empties it. */
export const PREFETCHED = 21;
const SLOTS = 22;

export const PC_MASK_THUMB = ~1;
export const PC_MASK_ARM = ~3;
export const PC_MASK_26_BIT = 0x03fffffc;
/** How far I and F move between the control byte and a 26-bit R15. */
export const MASKS_SHIFT_26_BIT = 20;

const FIRST_FIQ_REGISTER = 8;
const BANK_NAMES = ["usr", "fiq", "irq", "svc", "abt", "und"] as const;
export type BankName = (typeof BANK_NAMES)[number];
export const USER_BANK = 0;
const FIQ_BANK = 1;
/** A bank's slots have the numbers of its registers; its SPSR stands in place of R15. */
const BANK_SLOTS = 16;
const SPSR = 15;

const NO_BANK = -1;
const BANK_OF_MODE = new Int8Array(MODE_MASK + 1).fill(NO_BANK);
for (const [bank, mode] of [USER_MODE, FIQ_MODE, IRQ_MODE, SUPERVISOR_MODE].entries()) {
  BANK_OF_MODE[mode] = bank;
  BANK_OF_MODE[mode & ~MODE_32_BIT] = bank;
}
BANK_OF_MODE[ABORT_MODE] = bankNamed("abt");
BANK_OF_MODE[UNDEFINED_MODE] = bankNamed("und");
BANK_OF_MODE[SYSTEM_MODE] = USER_BANK;

export function bankNamed(name: BankName): number {
  return BANK_NAMES.indexOf(name);
}

/** The general and status registers of every mode. */
export class Registers implements Stateful {
  /** R0 to R15 of the present mode, then the slots named above. */
  readonly r: Int32Array;
  private readonly banks: Int32Array;
  private bank = USER_BANK;
  /** The bits that a status register has. */
  readonly statusMask: number;

  constructor(
    private readonly model: ArmModel,
    arena: Arena,
  ) {
    this.r = arena.int32(SLOTS);
    this.banks = arena.int32(BANK_NAMES.length * BANK_SLOTS);
    this.statusMask =
      (0xf << FLAGS_SHIFT) | (model.architecture === 3 ? CONTROL_MASK & ~THUMB : CONTROL_MASK);
    this.r[CONTROL] = USER_MODE;
  }

  get cpsr(): number {
    return (this.r[FLAGS] << FLAGS_SHIFT) | this.r[CONTROL];
  }

  /** User and System mode have no SPSR: there it reads as the CPSR and ignores writes. */
  get spsr(): number {
    return this.bank === USER_BANK ? this.cpsr : this.savedStatus(this.bank);
  }

  set spsr(value: number) {
    if (this.bank !== USER_BANK) this.setSavedStatus(this.bank, value);
  }

  get hasSpsr(): boolean {
    return this.bank !== USER_BANK;
  }

  get privileged(): boolean {
    return (this.r[CONTROL] & MODE_MASK & ~MODE_32_BIT) !== 0;
  }

  get thumb(): boolean {
    return (this.r[CONTROL] & THUMB) !== 0;
  }

  get in26BitMode(): boolean {
    return (this.r[CONTROL] & MODE_32_BIT) === 0;
  }

  /** An address as R15 holds it: in a 26-bit mode, with the flags, masks and mode around it. */
  withStatus(address: number): number {
    if (!this.in26BitMode) return address;
    const control = this.r[CONTROL];
    const masks = (control & (IRQ_DISABLED | FIQ_DISABLED)) << MASKS_SHIFT_26_BIT;
    return (this.r[FLAGS] << FLAGS_SHIFT) | masks | (address & PC_MASK_26_BIT) | (control & MODE_MASK);
  }

  /** Switches banks. A mode that the core lacks would wreck real hardware; here the old mode stays. */
  setControl(requested: number): void {
    const r = this.r;
    let control = requested & this.statusMask & CONTROL_MASK;
    if (this.model.architecture === 4) control |= MODE_32_BIT;
    if (!this.hasMode(control & MODE_MASK)) control = (control & ~MODE_MASK) | (r[CONTROL] & MODE_MASK);
    r[CONTROL] = control;
    r[PC_MASK] = this.thumb ? PC_MASK_THUMB : this.in26BitMode ? PC_MASK_26_BIT : PC_MASK_ARM;
    const bank = BANK_OF_MODE[control & MODE_MASK];
    if (bank === this.bank) return;
    this.storeBank();
    this.bank = bank;
    for (let index = FIRST_FIQ_REGISTER; index <= LR; index++) r[index] = this.banks[slotOf(bank, index)];
  }

  /** One of R0 to R14 as the modes of `bank` see it, whatever the present mode is. */
  banked(bank: number, index: number): number {
    return this.isCurrent(bank, index) ? this.r[index] : this.banks[slotOf(bank, index)];
  }

  setBanked(bank: number, index: number, value: number): void {
    if (this.isCurrent(bank, index)) this.r[index] = value;
    else this.banks[slotOf(bank, index)] = value;
  }

  savedStatus(bank: number): number {
    return this.banks[bank * BANK_SLOTS + SPSR];
  }

  setSavedStatus(bank: number, value: number): void {
    this.banks[bank * BANK_SLOTS + SPSR] = value & this.statusMask;
  }

  /** The present mode's registers appear twice, plainly and in their bank; on loading, the plain ones win. */
  describeState(state: StateVisitor): void {
    const r = this.r;
    const word = (name: string, value: number): number => state.uint(name, 32, value >>> 0);
    const current = Array.from(r.subarray(0, R15), (value, index) => word(`r${index}`, value));
    const pc = word("pc", r[PC]);
    const cpsr = word("cpsr", this.cpsr);
    this.setControl(cpsr);
    r[FLAGS] = cpsr >>> FLAGS_SHIFT;
    r[PC] = pc & r[PC_MASK];
    for (const [bank, name] of BANK_NAMES.entries()) {
      for (let index = bank <= FIQ_BANK ? FIRST_FIQ_REGISTER : SP; index <= LR; index++)
        this.setBanked(bank, index, word(`${name}.r${index}`, this.banked(bank, index)));
      if (bank !== USER_BANK) this.setSavedStatus(bank, word(`${name}.spsr`, this.savedStatus(bank)));
    }
    r.set(current);
  }

  private hasMode(mode: number): boolean {
    return BANK_OF_MODE[mode] !== NO_BANK && (mode !== SYSTEM_MODE || this.model.architecture === 4);
  }

  private isCurrent(bank: number, index: number): boolean {
    return index < FIRST_FIQ_REGISTER || slotOf(bank, index) === slotOf(this.bank, index);
  }

  private storeBank(): void {
    for (let index = FIRST_FIQ_REGISTER; index <= LR; index++)
      this.banks[slotOf(this.bank, index)] = this.r[index];
  }
}

/** Every mode but FIQ shares R8 to R12 with User mode. */
function slotOf(bank: number, index: number): number {
  return (index >= SP || bank === FIQ_BANK ? bank : USER_BANK) * BANK_SLOTS + index;
}
