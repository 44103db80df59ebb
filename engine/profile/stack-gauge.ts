import { Access, Flow, type Step } from "../../cores/kit/step.ts";

/** A larger move of the stack pointer is a change to another stack. */
const LARGEST_FRAME = 0x100000;
/** More levels than the call stack keeps. */
const LEVELS = 0x2000;

/** How many cells of stack the calls in progress use. It follows moves, so it needs no stack top. */
export class StackGauge {
  used = 0;
  /** What was in use when the call at each level was made. */
  private readonly atCall = new Int32Array(LEVELS);
  private readonly spareBits: number;

  constructor(stackPointerBits: number) {
    this.spareBits = 32 - stackPointerBits;
  }

  /** For a step that neither entered nor left a call. */
  move(step: Step): void {
    const growth = this.growth(step);
    if (Math.abs(growth) < LARGEST_FRAME) this.used = Math.max(0, this.used + growth);
  }

  /** `level` is the new frame's. `dropped` says that it replaces frames that never returned. */
  enter(step: Step, level: number, dropped: boolean): void {
    if (dropped) this.leave(level);
    this.atCall[level] = this.used;
    // An ARM exception changes to its own stack, and pushes nothing.
    if (step.flow === Flow.Call || step.accessCount > 0) this.move(step);
  }

  /** `level` is that of the outermost frame that ended. */
  leave(level: number): void {
    this.used = this.atCall[level];
  }

  /** Start-up code moves the stack pointer about, so a depth counts only once the stack is written to. */
  isWritten({ accessCount, accessKinds, accessAddresses, stackAfter }: Step): boolean {
    for (let index = 0; index < accessCount; index++) {
      const height = accessAddresses[index] - stackAfter;
      if ((accessKinds[index] & Access.Write) !== 0 && height >= 0 && height < this.used) return true;
    }
    return false;
  }

  private growth(step: Step): number {
    return ((step.stackBefore - step.stackAfter) << this.spareBits) >> this.spareBits;
  }
}
