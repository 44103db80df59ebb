import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { Variable } from "../../../compiler/wasm/function-builder.ts";
import {
  and,
  equal,
  load,
  notEqual,
  or,
  select,
  shiftLeft,
  shiftRight,
  type Value,
  type Width,
} from "../../../compiler/wasm/values.ts";
import { Access } from "../../../kit/step.ts";
import { type Core, REFILL_CYCLES } from "../core.ts";
import { CONTROL, MASKS_SHIFT_26_BIT, PC_MASK_26_BIT, R15 } from "../registers.ts";
import { FIQ_DISABLED, IRQ_DISABLED, MODE_26_MASK } from "../status.ts";
import { USER_TABLE } from "../tlb.ts";
import { type Context, Slot } from "./context.ts";
import { Flags } from "./flags.ts";
import { addressOf, isNarrow, keyAt, sizeOf } from "./keys.ts";
import { RegisterCache } from "./register-cache.ts";

export const INTERRUPT_MASKS = IRQ_DISABLED | FIQ_DISABLED;

/** `Core` for compiled code: what the instruction that is being translated acts on. */
export class Datapath {
  readonly registers: RegisterCache;
  readonly flags: Flags;
  /** As the context's. Compiled code never changes the mode. */
  readonly table: Variable;
  key = 0;
  /** What R15 reads as. */
  r15 = 0;
  private conditional = false;

  constructor(
    readonly code: RegionBuilder,
    readonly core: Core,
    readonly context: Context,
  ) {
    this.registers = new RegisterCache(code, core.r);
    this.flags = new Flags(code, context);
    this.table = code.register(context.offsetOf(Slot.Table), 4);
  }

  get inUserMode(): Value {
    return equal(this.table, USER_TABLE);
  }

  /** Its T bit is brought up to date only when compiled code ends. */
  get control(): Value {
    return load(4, this.registers.offsetOf(CONTROL));
  }

  beginBlock(): void {
    this.registers.clear();
    this.flags.pending = {};
  }

  beginInstruction(key: number): void {
    this.key = key;
    this.r15 = (addressOf(key) + 2 * sizeOf(key)) | 0;
    this.code.spend(1);
  }

  read(index: number): Value {
    return index === R15 ? this.r15 : this.registers.read(index);
  }

  /** An address as R15 holds it: in a 26-bit mode, with the flags, masks and mode around it. */
  withStatus(address: number): Value {
    if (!isNarrow(this.key)) return address | 0;
    const masks = shiftLeft(and(this.control, INTERRUPT_MASKS), MASKS_SHIFT_26_BIT);
    const status = or(this.flags.packed, or(masks, and(this.control, MODE_26_MASK)));
    return this.code.keep(or(status, address & PC_MASK_26_BIT));
  }

  /** For a 26-bit mode. It declines unless only the flags change, so call it before any other effect. */
  restoreStatus(r15: Value): void {
    const control = or(and(shiftRight(r15, MASKS_SHIFT_26_BIT), INTERRUPT_MASKS), and(r15, MODE_26_MASK));
    this.declineIf(select(this.inUserMode, 0, notEqual(control, this.control)));
    this.flags.setPacked(r15);
  }

  /** For a trace. The data must be at `offset` in the arena: call it before a load, or after a store. */
  noteAccess(address: Value, width: Width, offset: Value, written: boolean): void {
    this.code.trace?.noteAccess(address, written ? width | Access.Write : width, load(width, 0, offset));
  }

  /** Cycles beyond the one that every instruction takes. Nothing may decline afterwards. */
  spend(cycles: Value): void {
    if (typeof cycles === "number" && !this.conditional) this.code.spend(cycles);
    else this.code.spendMore(cycles);
  }

  /** Writes the part of an instruction that runs only if its condition holds. */
  when(condition: Value, setsFlags: boolean, write: () => void): void {
    const { flags } = this;
    const holds = this.code.keep(condition);
    if (setsFlags) flags.settle();
    const { pending } = flags;
    this.conditional = true;
    this.registers.when(holds, () => {
      write();
      if (setsFlags) flags.settle();
    });
    this.conditional = false;
    flags.pending = pending;
  }

  /** Leaves the instruction, which must have changed nothing yet, to the interpreter. */
  declineIf(condition: Value): void {
    this.registers.settle();
    this.code.when(condition, () => {
      this.flags.store();
      this.code.decline();
    });
  }

  /** Within the present state. */
  branch(address: Value): void {
    this.jump(keyAt(this.key, address));
  }

  jump(key: Value): void {
    this.settle();
    this.code.jump(key, REFILL_CYCLES);
  }

  settle(): void {
    this.registers.settle();
    this.flags.settle();
  }
}
