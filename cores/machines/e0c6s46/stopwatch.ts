import type { Clock } from "../../kit/clock.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { fallAfter, fallsBy, TICKS_256_HZ } from "./divider.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import { byteRegisters, type IoRegisters, type Peripheral } from "./peripheral.ts";

const SWRUN = 1;
const SWRST = 2;
const ISW0 = 1;
const ISW1 = 2;
/** The tenths that last 26 steps. The others last 25. */
const LONG_TENTHS = [0, 1, 4, 5, 8, 9];

/** The two BCD digits at each of a second's 256 steps. A hundredth lasts 3 steps or 2, by turns. */
function readings(): number[] {
  const digits: number[] = [];
  for (let tenth = 0; tenth < 10; tenth++) {
    for (let hundredth = 0; hundredth < 10; hundredth++) {
      const long = hundredth % 2 === 0 || (hundredth === 1 && LONG_TENTHS.includes(tenth));
      for (let step = 0; step < (long ? 3 : 2); step++) digits.push((tenth << 4) | hundredth);
    }
  }
  return digits;
}

/** Counts tenths and hundredths of a second, made unevenly out of 256 Hz. */
export class Stopwatch implements Peripheral {
  readonly registers: IoRegisters = {
    ...byteRegisters(0xf22, () => this.readings[this.stepAt(this.clock.now)]),
    0xf77: { peek: () => (this.running ? SWRUN : 0), write: (nibble) => this.writeControl(nibble) },
  };
  private readonly readings = readings();
  private readonly clock: Clock;
  private readonly tenth: TimedEvent;
  private running = false;
  /** The step within the second, as it was at the tick `since`. */
  private step = 0;
  private since = 0;

  constructor(
    scheduler: Scheduler,
    private readonly interrupts: Interrupts,
  ) {
    this.clock = scheduler.clock;
    this.tenth = scheduler.addEvent("stopwatch", (due) => {
      this.interrupts.raise(Source.Stopwatch, this.stepAt(due) === 0 ? ISW0 | ISW1 : ISW0, due);
      this.scheduleTenth(due);
    });
  }

  reset(): void {
    this.writeControl(SWRST);
  }

  describeState(state: StateVisitor): void {
    this.step = state.uint("step", 8, this.stepAt(this.clock.now));
    this.since = this.clock.now;
    this.running = state.flag("running", this.running);
  }

  private stepAt(tick: number): number {
    if (!this.running) return this.step;
    return (this.step + fallsBy(tick, TICKS_256_HZ) - fallsBy(this.since, TICKS_256_HZ)) & 0xff;
  }

  private writeControl(nibble: number): void {
    const now = this.clock.now;
    this.step = (nibble & SWRST) === 0 ? this.stepAt(now) : 0;
    this.since = now;
    this.running = (nibble & SWRUN) !== 0;
    if (this.running) this.scheduleTenth(now);
    else this.tenth.cancel();
  }

  private scheduleTenth(tick: number): void {
    const step = this.stepAt(tick);
    const nextTenth = this.readings.indexOf((this.readings[step] & 0xf0) + 0x10);
    const end = nextTenth < 0 ? this.readings.length : nextTenth;
    this.tenth.scheduleAt(fallAfter(tick, TICKS_256_HZ, end - step));
  }
}
