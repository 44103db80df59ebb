import type { Clock } from "../../kit/clock.ts";
import { NEVER, type Scheduler, type TimedEvent } from "../../kit/scheduler.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { fallAfter, fallsBy, TICKS_256_HZ } from "./divider.ts";
import { FACTORS, type Interrupts, Source } from "./interrupts.ts";
import { byteRegisters, type IoRegisters, type Peripheral } from "./peripheral.ts";

const TMRST = 2;
const IT32 = 1;
const IT8 = 2;
const IT2 = 4;
const IT1 = 8;
const STEPS_AT_32_HZ = 8;
const STEPS_AT_8_HZ = 32;
const STEPS_AT_2_HZ = 128;
const STEPS_AT_1_HZ = 256;
const TICKS_32_HZ = STEPS_AT_32_HZ * TICKS_256_HZ;

/** The factors are the falling edges of TM2, TM4, TM6 and TM7. This is for a count at which TM2 falls. */
function factorsAt(count: number): number {
  let factors = IT32;
  if (count % STEPS_AT_8_HZ === 0) factors |= IT8;
  if (count % STEPS_AT_2_HZ === 0) factors |= IT2;
  if (count === 0) factors |= IT1;
  return factors;
}

/** The counts from one fall to the next of the fastest edge in `factors`, or else of the 1 Hz edge. */
function stepsBetween(factors: number): number {
  if ((factors & IT32) !== 0) return STEPS_AT_32_HZ;
  if ((factors & IT8) !== 0) return STEPS_AT_8_HZ;
  return (factors & IT2) !== 0 ? STEPS_AT_2_HZ : STEPS_AT_1_HZ;
}

/**
 * TM, a byte that counts at 256 Hz and cannot be stopped. Epson warns that TMRST can raise factor flags;
 * here it raises none, and it leaves the divider running.
 *
 * A masked edge needs no event. It is passed over, and its factor is worked out when someone looks.
 */
export class ClockTimer implements Peripheral {
  readonly registers: IoRegisters = {
    ...byteRegisters(0xf20, () => this.countAt(this.clock.now)),
    [FACTORS + Source.ClockTimer]: {
      peek: () => this.passedFactors(this.clock.now),
      afterRead: () => this.resume(this.clock.now),
    },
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
  /** The fall of TM2 after the last one that raised its factors, or NEVER if none is being passed over. */
  private firstPassed = NEVER;

  constructor(
    scheduler: Scheduler,
    private readonly interrupts: Interrupts,
    private readonly onSecond: () => void,
  ) {
    this.clock = scheduler.clock;
    this.fall = scheduler.addEvent("clockTimer", (due) => this.raiseFactors(due));
  }

  /** Must be called before the masks or the timer change, and before anyone looks at the state. */
  catchUp(tick: number): void {
    if (this.firstPassed === NEVER) return;
    this.interrupts.raise(Source.ClockTimer, this.passedFactors(tick), tick);
    this.resume(tick);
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

  /** Of the falls that were passed over, up to `tick`. */
  private passedFactors(tick: number): number {
    let factors = 0;
    const last = Math.min(tick, this.fall.due - 1);
    for (let fall = this.firstPassed; fall <= last; fall += TICKS_32_HZ)
      factors |= factorsAt(this.countAt(fall));
    return factors;
  }

  /** Drops the falls that were passed over, and gives the next one its event. */
  private resume(tick: number): void {
    const { firstPassed } = this;
    if (firstPassed === NEVER) return;
    this.firstPassed = NEVER;
    const next = firstPassed + fallAfter(tick - firstPassed, TICKS_32_HZ);
    if (next < this.fall.due) this.fall.scheduleAt(next);
  }

  private raiseFactors(tick: number): void {
    const count = this.countAt(tick);
    this.interrupts.raise(Source.ClockTimer, this.passedFactors(tick) | factorsAt(count), tick);
    const steps = stepsBetween(this.interrupts.maskOf(Source.ClockTimer));
    this.firstPassed = tick + TICKS_32_HZ;
    this.fall.scheduleAt(tick + (steps - (count % steps)) * TICKS_256_HZ);
    if (count === 0) this.onSecond();
  }
}
