import { NEVER, type Scheduler, type TimedEvent } from "../../kit/scheduler.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "../../kit/state.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { IoMap } from "./io-map.ts";
import { OSC3_HZ, type Oscillators } from "./oscillators.ts";

const CONTROL = 0x2040;
const COUNT = 0x2041;
const RUN = 0x01;
const CLEAR = 0x02;

const STEPS_PER_SECOND = 256;
/** 128 pulses of OSC1, which is a whole number of ticks. */
const TICKS_PER_STEP = OSC3_HZ / STEPS_PER_SECOND;
const STEPS_AT_32_HZ = STEPS_PER_SECOND / 32;
const STEPS_AT_8_HZ = STEPS_PER_SECOND / 8;
const STEPS_AT_2_HZ = STEPS_PER_SECOND / 2;

/** The 256 Hz up-counter, with its interrupts at 32, 8, 2 and 1 Hz. */
export class ClockTimer implements Stateful {
  private running = false;
  private settledCount = 0;
  private settledAt = 0;
  private readonly event: TimedEvent;

  constructor(
    io: IoMap,
    scheduler: Scheduler,
    private readonly oscillators: Oscillators,
    private readonly interrupts: Interrupts,
  ) {
    this.event = scheduler.addEvent("clockTimer", () => this.raiseFlags());
    io.add(CONTROL, { read: () => (this.running ? RUN : 0), write: (value) => this.control(value) });
    io.add(COUNT, { read: () => this.count });
  }

  schedule(): void {
    const steps =
      Math.floor(this.oscillators.now / TICKS_PER_STEP) + STEPS_AT_32_HZ - (this.count % STEPS_AT_32_HZ);
    this.event.scheduleAt(this.running ? this.oscillators.tickAt(steps * TICKS_PER_STEP) : NEVER);
  }

  describeState(state: StateVisitor): void {
    this.running = state.flag("running", this.running);
    this.settledCount = state.uint("settledCount", 8, this.settledCount);
    this.settledAt = Math.min(state.uint("settledAt", COUNTER_BITS, this.settledAt), this.oscillators.now);
  }

  private get count(): number {
    if (!this.running) return this.settledCount;
    const steps =
      Math.floor(this.oscillators.now / TICKS_PER_STEP) - Math.floor(this.settledAt / TICKS_PER_STEP);
    return (this.settledCount + steps) & 0xff;
  }

  private control(value: number): void {
    this.settledCount = value & CLEAR ? 0 : this.count;
    this.settledAt = this.oscillators.now;
    this.running = (value & RUN) !== 0;
    this.schedule();
  }

  private raiseFlags(): void {
    const count = this.count;
    this.interrupts.raise(Source.Clock32Hz);
    if (count % STEPS_AT_8_HZ === 0) this.interrupts.raise(Source.Clock8Hz);
    if (count % STEPS_AT_2_HZ === 0) this.interrupts.raise(Source.Clock2Hz);
    if (count === 0) this.interrupts.raise(Source.Clock1Hz);
    this.schedule();
  }
}
