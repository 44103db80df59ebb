import type { Clock } from "../../kit/clock.ts";
import { NEVER } from "../../kit/scheduler.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "../../kit/state.ts";

/** The machine's tick is one period of OSC3. */
export const OSC3_HZ = 4_000_000;
export const OSC1_HZ = 32_768;
export const TICKS_PER_CYCLE = 4;

// The two crystals come back into step after this many ticks and pulses: 1/256 s.
const ROUND_TICKS = 15_625;
const ROUND_PULSES = 128;

/** How many OSC1 pulses have come by `time`. Whole rounds are taken out first to keep the product exact. */
export function osc1Pulses(time: number): number {
  const rounds = Math.floor(time / ROUND_TICKS);
  return rounds * ROUND_PULSES + Math.floor(((time - rounds * ROUND_TICKS) * ROUND_PULSES) / ROUND_TICKS);
}

/** The first time by which `pulses` have come. */
export function timeOfOsc1Pulse(pulses: number): number {
  const rounds = Math.floor(pulses / ROUND_PULSES);
  return rounds * ROUND_TICKS + Math.ceil(((pulses - rounds * ROUND_PULSES) * ROUND_TICKS) / ROUND_PULSES);
}

/** Peripherals count in oscillator time: the machine's ticks, less those spent stopped by SLP. */
export class Oscillators implements Stateful {
  private stopped = false;
  private stoppedAt = 0;
  private ticksLost = 0;

  constructor(private readonly clock: Clock) {}

  get running(): boolean {
    return !this.stopped;
  }

  get now(): number {
    return this.timeAt(this.clock.now);
  }

  timeAt(tick: number): number {
    return Math.max(0, (this.stopped ? this.stoppedAt : tick) - this.ticksLost);
  }

  /** The machine's tick for an oscillator time still to come. */
  tickAt(time: number): number {
    return this.stopped ? NEVER : Math.min(NEVER, time + this.ticksLost);
  }

  /** Every peripheral must schedule its events again after this. */
  setRunning(running: boolean): void {
    if (running) this.ticksLost = this.clock.now - this.now;
    else this.stoppedAt = this.clock.now;
    this.stopped = !running;
  }

  describeState(state: StateVisitor): void {
    this.stopped = state.flag("stopped", this.stopped);
    this.stoppedAt = Math.min(state.uint("stoppedAt", COUNTER_BITS, this.stoppedAt), this.clock.now);
    this.ticksLost = Math.min(state.uint("ticksLost", COUNTER_BITS, this.ticksLost), this.clock.now);
  }
}
