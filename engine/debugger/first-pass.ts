import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Probe } from "../../cores/kit/probe.ts";
import type { Step } from "../../cores/kit/step.ts";
import type { Trace } from "../../cores/kit/trace.ts";
import type { Debugger } from "./debugger.ts";

export interface Counter extends Probe {
  afterStep(step: Step): boolean;
  afterSteps(trace: Trace, firstRow?: number): void;
  /** The next step does not follow from the one before. */
  breakOff?(): void;
}

/**
 * Shows a counter each step of a debugged machine once, however often the run goes back and passes it again.
 * After an edit in the past the steps are new ones, and count.
 */
export class FirstPass<Recorder extends Counter> implements Probe {
  /** Steps before this tick are not counted any more. */
  private from: number;
  private ticksBefore = 0;
  private readonly subscriptions: readonly StopListening[];

  constructor(
    private readonly debug: Debugger,
    readonly recorder: Recorder,
  ) {
    const { emulator, target, forgetters } = debug;
    this.from = target.now;
    this.subscriptions = [
      emulator.watch(this),
      emulator.beforeJump(() => this.closeAt(target.now)),
      emulator.afterJump(() => target.now > this.from && this.startHere()),
      forgetters.add((tick) => {
        this.closeAt(tick);
        this.startHere();
      }),
    ];
  }

  /** The emulated time that has been counted. */
  get seconds(): number {
    const { emulator, target } = this.debug;
    return emulator.toSeconds(this.ticksBefore + Math.max(0, target.now - this.from));
  }

  close(): void {
    for (const stop of this.subscriptions) stop();
  }

  afterStep(step: Step): boolean {
    return step.tick >= this.from && this.recorder.afterStep(step);
  }

  afterSteps(trace: Trace): void {
    this.recorder.afterSteps(trace, trace.rowAt(this.from));
  }

  afterIdle(fromTick: number, untilTick: number): void {
    if (untilTick > this.from) this.recorder.afterIdle?.(Math.max(fromTick, this.from), untilTick);
  }

  private closeAt(tick: number): void {
    if (tick <= this.from) return;
    this.ticksBefore += tick - this.from;
    this.from = tick;
  }

  private startHere(): void {
    this.from = this.debug.target.now;
    this.recorder.breakOff?.();
  }
}
