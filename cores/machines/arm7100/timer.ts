import { NEVER } from "../../kit/scheduler.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "../../kit/state.ts";
import type { Interrupts } from "./interrupts.ts";
import type { Oscillator, OscillatorEvent } from "./oscillator.ts";

const FAST_HZ = 512_000;
const SLOW_HZ = 2_000;
const COUNT_BITS = 16;
const MAX_COUNT = 0xffff;

export interface TimerMode {
  readonly enabled: boolean;
  /** Reloads the written value at each underflow, where free running wraps to 0xFFFF. */
  readonly periodic: boolean;
  readonly fast: boolean;
}

/**
 * A 16-bit down counter, worked out from the time. It underflows on the clock after the one that brings it
 * to zero, so a written N gives a period of N + 1.
 */
export class Timer implements Stateful {
  reload = 0;
  enabled = false;
  periodic = false;
  fast = false;
  // The count, and the output that each underflow toggles, as they stood at one time.
  private anchorTime = 0;
  private anchorCount = 0;
  private anchorOutput = 0;
  /** Scheduled only while the interrupt is clear: later underflows change nothing that needs an event. */
  private readonly underflow: OscillatorEvent;

  constructor(
    name: string,
    private readonly oscillator: Oscillator,
    private readonly interrupts: Interrupts,
    private readonly source: number,
    private readonly beforeChange?: () => void,
  ) {
    this.underflow = oscillator.addEvent(name, (time) =>
      interrupts.set(source, true, oscillator.tickAt(time)),
    );
  }

  get count(): number {
    const clocks = this.clocksUntil(this.oscillator.now);
    if (clocks <= this.anchorCount) return this.anchorCount - clocks;
    return this.period - 1 - ((clocks - this.anchorCount - 1) % this.period);
  }

  load(value: number): void {
    this.anchor();
    this.reload = value & MAX_COUNT;
    this.anchorCount = this.reload;
    this.schedule();
  }

  configure({ enabled, periodic, fast }: TimerMode): void {
    if (enabled === this.enabled && periodic === this.periodic && fast === this.fast) return;
    this.anchor();
    this.enabled = enabled;
    this.periodic = periodic;
    this.fast = fast;
    this.schedule();
  }

  acknowledge(): void {
    this.interrupts.set(this.source, false);
    this.schedule();
  }

  /** 0 or 1, at a time of the oscillator. */
  outputAt(time: number): number {
    return (this.anchorOutput + this.underflowsUntil(time)) % 2;
  }

  nextUnderflow(time: number): number {
    if (!this.enabled) return NEVER;
    const clocks = this.anchorCount + 1 + this.underflowsUntil(time) * this.period;
    return (Math.floor(this.anchorTime / this.ticksPerClock) + clocks) * this.ticksPerClock;
  }

  reset(): void {
    this.configure({ enabled: false, periodic: false, fast: false });
    this.load(0);
    this.anchorOutput = 0;
  }

  describeState(state: StateVisitor): void {
    this.reload = state.uint("reload", COUNT_BITS, this.reload);
    this.enabled = state.flag("enabled", this.enabled);
    this.periodic = state.flag("periodic", this.periodic);
    this.fast = state.flag("fast", this.fast);
    this.anchorTime = Math.min(state.uint("anchorTime", COUNTER_BITS, this.anchorTime), this.oscillator.now);
    this.anchorCount = state.uint("anchorCount", COUNT_BITS, this.anchorCount);
    this.anchorOutput = state.uint("anchorOutput", 1, this.anchorOutput);
  }

  private get ticksPerClock(): number {
    return this.oscillator.hz / (this.fast ? FAST_HZ : SLOW_HZ);
  }

  /** In clocks, from one underflow to the next. */
  private get period(): number {
    return (this.periodic ? this.reload : MAX_COUNT) + 1;
  }

  /** The clock runs freely, so the first one after a write may come at once. */
  private clocksUntil(time: number): number {
    if (!this.enabled) return 0;
    return Math.floor(time / this.ticksPerClock) - Math.floor(this.anchorTime / this.ticksPerClock);
  }

  private underflowsUntil(time: number): number {
    const sinceFirst = this.clocksUntil(time) - this.anchorCount - 1;
    return sinceFirst < 0 ? 0 : 1 + Math.floor(sinceFirst / this.period);
  }

  private anchor(): void {
    this.beforeChange?.();
    const { now } = this.oscillator;
    const count = this.count;
    this.anchorOutput = this.outputAt(now);
    this.anchorCount = count;
    this.anchorTime = now;
  }

  private schedule(): void {
    if (!this.enabled || this.interrupts.isActive(this.source)) this.underflow.cancel();
    else this.underflow.scheduleAt(this.nextUnderflow(this.oscillator.now));
  }
}
