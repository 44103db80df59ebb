import { Flow, type Step } from "../../../cores/kit/step.ts";
import { CallStack } from "../../debugger/call-stack.ts";
import { findPlace } from "../../program-access.ts";
import { formatSeconds } from "../outcome.ts";
import type { Wanted } from "../schema.ts";
import type { Judge, SpecRun } from "../spec-run.ts";

const NONE = Number.POSITIVE_INFINITY;

/** Times each call of one routine, from its first instruction to its return, less interrupts that came between. */
class Stopwatch {
  calls = 0;
  worstCycles = 0;
  worstTick = 0;
  private readonly stack: CallStack;
  // The depths of the call stack inside the routine, and inside an interrupt of it.
  private routineDepth = NONE;
  private interruptDepth = NONE;
  private cycles = 0;

  constructor(
    private readonly entry: number,
    stackPointerBits: number,
  ) {
    this.stack = new CallStack(stackPointerBits);
  }

  afterStep(step: Step): boolean {
    const { stack } = this;
    const isInterrupt = step.flow === Flow.Interrupt;
    if (this.routineDepth === NONE && step.address === this.entry && !isInterrupt) {
      this.routineDepth = stack.depth;
      this.cycles = 0;
    }
    stack.follow(step);
    if (this.routineDepth === NONE) return false;
    if (isInterrupt) this.interruptDepth = Math.min(this.interruptDepth, stack.depth);
    if (this.interruptDepth === NONE) this.cycles += step.cycles;
    else if (stack.depth < this.interruptDepth) this.interruptDepth = NONE;
    if (stack.depth < this.routineDepth) this.finishCall(step.tick);
    return false;
  }

  private finishCall(tick: number): void {
    this.calls++;
    this.routineDepth = NONE;
    if (this.cycles <= this.worstCycles) return;
    this.worstCycles = this.cycles;
    this.worstTick = tick;
  }
}

export function judgeRoutine(
  run: SpecRun,
  { name, maxCycles }: Exclude<Wanted<"routine">, readonly unknown[]>,
): Judge {
  const { machine, emulator, program } = run;
  const { registers, stackPointer } = machine.processor.inspect();
  const stopwatch = new Stopwatch(
    findPlace(machine, program.symbols(), name).address,
    registers[stackPointer].bits,
  );
  const stop = emulator.watch(stopwatch);
  return {
    check() {
      const { calls, worstCycles, worstTick } = stopwatch;
      if (calls > 0 && worstCycles <= maxCycles) return undefined;
      const when = formatSeconds(emulator.toSeconds(worstTick));
      return {
        expected: `every call of ${name} to take at most ${maxCycles} cycles`,
        found:
          calls === 0
            ? "no call of it has returned"
            : `${worstCycles} cycles in the call that ended at ${when}`,
      };
    },
    accept: stop,
  };
}
