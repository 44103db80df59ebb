import { Condition, Flow, type Step } from "../../cores/kit/step.ts";
import { Column, type Trace, Trait, traitOf } from "../../cores/kit/trace.ts";

/** Past this, the older half is forgotten. */
const MAX_DEPTH = 4096;
/** Epson's RETS returns beyond the instruction after the call, by this many cells at most. */
const LONGEST_SKIP = 2;

const enum Slot {
  Site,
  Length,
  Entry,
  Stack,
  Flow,
  Count,
}

export interface CallFrame {
  readonly kind: "call" | "trap" | "interrupt";
  /** The instruction that made the call, or that the interrupt held up. */
  readonly site: number;
  /** Where the call led. */
  readonly entry: number;
  /** The stack pointer before the call. */
  readonly stack: number;
}

/**
 * The calls that have not returned, worked out from the steps alone, so it needs no debug data. A program
 * that drops frames or switches stacks is followed by its stack pointer.
 */
export class CallStack {
  depth = 0;
  private readonly slots = new Uint32Array(MAX_DEPTH * Slot.Count);
  /** Makes differences of stack pointers signed, so that a stack may wrap. */
  private readonly spareBits: number;

  constructor(stackPointerBits: number) {
    this.spareBits = 32 - stackPointerBits;
  }

  /** Level 0 is the outermost. */
  entryAt(level: number): number {
    return this.slots[level * Slot.Count + Slot.Entry];
  }

  /** Innermost first. */
  get frames(): CallFrame[] {
    return Array.from({ length: this.depth }, (_, index) => {
      const slots = this.slots.subarray((this.depth - 1 - index) * Slot.Count);
      const flow: Flow = slots[Slot.Flow];
      const kind = flow === Flow.Call ? "call" : flow === Flow.Interrupt ? "interrupt" : "trap";
      return { kind, site: slots[Slot.Site], entry: slots[Slot.Entry], stack: slots[Slot.Stack] };
    });
  }

  /** Returns true if the stack changed. Frames may have been dropped before one was added. */
  follow(step: Step): boolean {
    const flow = step.flow;
    if (flow === Flow.Plain || step.condition === Condition.Failed) return false;
    if (flow === Flow.Jump) return this.leaveByJump(step);
    if (flow === Flow.Return) return this.leave(step);
    const trapped = step.next !== step.address + step.length && step.next !== step.address;
    if (flow === Flow.Undefined && !trapped) return false;
    this.enter(step);
    return true;
  }

  followAll(trace: Trace): void {
    const { rows, count } = trace;
    for (let row = 0; row < count; row++) if (this.heeds(rows, row)) this.follow(trace.stepAt(row));
  }

  /** Whether this row of a trace may change the stack. */
  heeds(rows: Trace["rows"], row: number): boolean {
    const flow = traitOf(rows[row * Column.Count + Column.Traits], Trait.Flow);
    if (flow !== Flow.Jump) return flow !== Flow.Plain;
    return this.isReturnAddress(rows[(row + 1) * Column.Count + Column.Address]);
  }

  save(): Uint32Array {
    return this.slots.slice(0, this.depth * Slot.Count);
  }

  restore(saved: Uint32Array): void {
    this.slots.set(saved);
    this.depth = saved.length / Slot.Count;
  }

  private top(slot: Slot): number {
    return this.slots[(this.depth - 1) * Slot.Count + slot];
  }

  /** How far a stack pointer is above where it stood before the innermost call. */
  private aboveTop(stack: number): number {
    return ((stack - this.top(Slot.Stack)) << this.spareBits) >> this.spareBits;
  }

  /** An exception may have a stack of its own, so only calls are compared. */
  private get inCall(): boolean {
    return this.depth > 0 && this.top(Slot.Flow) === Flow.Call;
  }

  private isReturnAddress(address: number): boolean {
    return this.inCall && (address | 0) === ((this.top(Slot.Site) + this.top(Slot.Length)) | 0);
  }

  private enter(step: Step): void {
    while (this.inCall) {
      const above = this.aboveTop(step.stackBefore);
      if (above < 0 || (above === 0 && this.top(Slot.Site) !== step.address)) break;
      this.depth--;
    }
    if (this.depth === MAX_DEPTH) {
      this.depth /= 2;
      this.slots.copyWithin(0, this.depth * Slot.Count);
    }
    const base = this.depth++ * Slot.Count;
    this.slots[base + Slot.Site] = step.address;
    this.slots[base + Slot.Length] = step.length;
    this.slots[base + Slot.Entry] = step.next;
    this.slots[base + Slot.Stack] = step.stackBefore;
    this.slots[base + Slot.Flow] = step.flow;
  }

  private leave(step: Step): boolean {
    const before = this.depth;
    for (let level = before - 1; level >= 0; level--) {
      const beyond = step.next - this.slots[level * Slot.Count + Slot.Site];
      if (beyond < 0 || beyond > this.slots[level * Slot.Count + Slot.Length] + LONGEST_SKIP) continue;
      this.depth = level;
      return true;
    }
    while (this.inCall && this.aboveTop(step.stackAfter) >= 0) this.depth--;
    return this.depth !== before;
  }

  /** Thumb code returns with POP and then BX. */
  private leaveByJump(step: Step): boolean {
    if (!this.isReturnAddress(step.next) || this.aboveTop(step.stackAfter) < 0) return false;
    this.depth--;
    return true;
  }
}
