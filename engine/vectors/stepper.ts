import { EAGER_TUNING } from "../../cores/compiler/tuning.ts";
import type { Clock } from "../../cores/kit/clock.ts";
import type { Processor } from "../../cores/kit/processor.ts";

/** Runs the instruction of one case. Returns whether it ran as compiled code. */
export type Stepper = () => boolean;

/** With `compile`, the instruction is translated alone. Those that a front end declines are interpreted. */
export function stepperFor(cpu: Processor, clock: Clock, compile: boolean): Stepper {
  const options = { ticksPerSecond: 1, tuning: { ...EAGER_TUNING, regionShare: 0 } };
  const compiler = compile ? cpu.createCompiler?.(options) : undefined;
  return () => {
    if (compiler === undefined) {
      cpu.execute();
      return false;
    }
    const before = compiler.compiledInstructions;
    compiler.forget();
    clock.deadline = clock.now + 1;
    compiler.run();
    return compiler.compiledInstructions > before;
  };
}
