import type { Clock } from "../../kit/clock.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { fallAfter, fallsBy, TICKS_256_HZ } from "./divider.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import { byteRegisters, type IoRegisters, type Peripheral } from "./peripheral.ts";

const TMRST = 2;
const IT32 = 1;
const IT8 = 2;
const IT2 = 4;
const IT1 = 8;
const STEPS_AT_32_HZ = 8;

/**
 * TM, a byte that counts at 256 Hz and cannot be stopped. Epson warns that TMRST can raise factor flags;
 * here it raises none, and it leaves the divider running.
 */
export class ClockTimer implements Peripheral {
  readonly registers: IoRegisters = {
    ...byteRegisters(0xf20, () => this.countAt(this.clock.now)),
    0xf76: {
      peek: () => 0,
      write: (nibble) => {
        if ((nibble & TMRST) !== 0) this.reset();
      },
    },
  };
  private readonly clock: Clock;
  private readonly fall: TimedEvent;
  /** The divider's count when TM was 0. */
  private origin = 0;

  constructor(
    scheduler: Scheduler,
    private readonly interrupts: Interrupts,
    private readonly onSecond: () => void,
  ) {
    this.clock = scheduler.clock;
    this.fall = scheduler.addEvent("clockTimer", (due) => this.raiseFactors(due));
  }

  reset(): void {
    this.origin = fallsBy(this.clock.now, TICKS_256_HZ);
    this.fall.scheduleAt(fallAfter(this.clock.now, TICKS_256_HZ, STEPS_AT_32_HZ));
  }

  describeState(state: StateVisitor): void {
    const count = state.uint("count", 8, this.countAt(this.clock.now));
    if (state.loading) this.origin = fallsBy(this.clock.now, TICKS_256_HZ) - count;
  }

  private countAt(tick: number): number {
    return (fallsBy(tick, TICKS_256_HZ) - this.origin) & 0xff;
  }

  /** The factors are the falling edges of TM2, TM4, TM6 and TM7. */
  private raiseFactors(tick: number): void {
    const count = this.countAt(tick);
    let factors = IT32;
    if (count % 32 === 0) factors |= IT8;
    if (count % 128 === 0) factors |= IT2;
    if (count === 0) factors |= IT1;
    this.interrupts.raise(Source.ClockTimer, factors, tick);
    this.fall.scheduleAt(tick + STEPS_AT_32_HZ * TICKS_256_HZ);
    if (count === 0) this.onSecond();
  }
}
