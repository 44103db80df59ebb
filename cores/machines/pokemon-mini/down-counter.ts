import { NEVER } from "../../kit/scheduler.ts";
import { osc1Pulses, timeOfOsc1Pulse } from "./oscillators.ts";

const OSC3_DIVISORS = [2, 8, 32, 64, 128, 256, 1024, 4096];

/**
 * The arithmetic of one reloading counter, in oscillator time. The dividers run freely and are shared, so
 * the first step after a start can come early.
 */
export class DownCounter {
  running = false;
  preset = 0;
  private startCount = 0;
  private startSteps = 0;
  private fromOsc1 = false;
  private divisor = 1;

  /** Sets the source, and the count that the counter had at `time`. */
  start(fromOsc1: boolean, ratio: number, count: number, time: number): void {
    this.fromOsc1 = fromOsc1;
    this.divisor = fromOsc1 ? 1 << ratio : OSC3_DIVISORS[ratio];
    this.startCount = count;
    this.startSteps = this.stepsBy(time);
  }

  /** A step at 0 reloads the preset, so the period is preset + 1. */
  countAt(time: number): number {
    if (!this.running) return this.startCount;
    const steps = this.stepsBy(time) - this.startSteps;
    if (steps <= this.startCount) return this.startCount - steps;
    return this.preset - ((steps - this.startCount - 1) % (this.preset + 1));
  }

  nextUnderflow(time: number): number {
    return this.timeAfterSteps(time, this.countAt(time) + 1);
  }

  /** When a step next brings the count to `value`. */
  nextArrival(time: number, value: number): number {
    const count = this.countAt(time);
    if (value < count) return this.timeAfterSteps(time, count - value);
    return value <= this.preset ? this.timeAfterSteps(time, count + 1 + this.preset - value) : NEVER;
  }

  private stepsBy(time: number): number {
    return Math.floor((this.fromOsc1 ? osc1Pulses(time) : time) / this.divisor);
  }

  private timeAfterSteps(time: number, steps: number): number {
    if (!this.running) return NEVER;
    const pulses = (this.stepsBy(time) + steps) * this.divisor;
    return this.fromOsc1 ? timeOfOsc1Pulse(pulses) : pulses;
  }
}
