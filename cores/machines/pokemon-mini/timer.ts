import { NEVER, type Scheduler, type TimedEvent } from "../../kit/scheduler.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "../../kit/state.ts";
import { DownCounter } from "./down-counter.ts";
import type { Interrupts, Source } from "./interrupts.ts";
import type { Oscillators } from "./oscillators.ts";

// Each half has four bits of the prescaler register and one of the source register.
const RATIO = 0x07;
const CLOCK_ON = 0x08;
export const FEED_OSC3 = 0x20;
export const FEED_OSC1 = 0x10;

export const SIXTEEN_BIT = 0x80;
export const LOAD = 0x02;
const RUN = 0x04;

const LOW = 0;
const HIGH = 1;

export interface TimerSources {
  readonly low?: Source;
  readonly high: Source;
  readonly pivot?: Source;
}

/** One of a timer's interrupt flags, and how to find when it is next set. */
interface Alarm {
  readonly source: Source;
  readonly event: TimedEvent;
  readonly next: (time: number) => number;
}

/**
 * A programmable timer: two 8-bit down-counters, or one of 16 bits. The registers may be changed only
 * between `settle` and `restart`.
 */
export class Timer implements Stateful {
  prescaler = 0;
  sources = 0;
  /** The oscillator feed bits, which all three timers share. */
  feeds = 0;
  controlLow = 0;
  controlHigh = 0;
  preset = 0xffff;
  pivot = 0;

  /** The interrupt flags that this timer sets. */
  readonly flags: number = 0;
  private settledCount = 0xffff;
  private settledAt = 0;
  /** In 16-bit mode `high` is the whole counter, and `low` stands still. */
  private readonly low = new DownCounter();
  private readonly high = new DownCounter();
  private readonly alarms: Alarm[] = [];

  constructor(
    name: string,
    { low, high, pivot }: TimerSources,
    scheduler: Scheduler,
    private readonly oscillators: Oscillators,
    private readonly interrupts: Interrupts,
  ) {
    const causes: [string, Source | undefined, Alarm["next"]][] = [
      ["Low", low, (time) => this.low.nextUnderflow(time)],
      ["High", high, (time) => this.high.nextUnderflow(time)],
      ["Pivot", pivot, (time) => this.high.nextArrival(time, this.comparedPivot)],
    ];
    for (const [cause, source, next] of causes) {
      if (source === undefined) continue;
      this.alarms.push({
        source,
        next,
        event: scheduler.addEvent(name + cause, () => interrupts.raise(source)),
      });
      this.flags |= 1 << source;
    }
    this.configure();
  }

  get count(): number {
    const time = this.oscillators.now;
    const high = this.high.countAt(time);
    return this.controlLow & SIXTEEN_BIT ? high : (high << 8) | this.low.countAt(time);
  }

  /** The output that drives the speaker. Disputed: minimon.js and the MiSTer core put equality on the other side. */
  outputAt(time: number): boolean {
    return this.high.countAt(time) <= this.comparedPivot;
  }

  nextOutputChange(time: number): number {
    const pivot = this.comparedPivot;
    if (!this.outputAt(time)) return this.high.nextArrival(time, pivot);
    return this.high.preset > pivot ? this.high.nextUnderflow(time) : NEVER;
  }

  settle(): void {
    this.settledCount = this.count;
    this.settledAt = this.oscillators.now;
  }

  /** Copies the preset's bits under `mask` into the count. */
  load(mask: number): void {
    this.settledCount = (this.settledCount & ~mask) | (this.preset & mask);
  }

  restart(): void {
    this.configure();
    this.schedule();
  }

  /** A flag that is already set needs no event, so a fast timer that nobody serves costs nothing. */
  schedule(): void {
    const time = this.oscillators.now;
    for (const { source, event, next } of this.alarms) {
      event.scheduleAt(this.interrupts.isSet(source) ? NEVER : this.oscillators.tickAt(next(time)));
    }
  }

  describeState(state: StateVisitor): void {
    this.prescaler = state.uint("prescaler", 8, this.prescaler);
    this.sources = state.uint("sources", 2, this.sources);
    this.feeds = state.upTo("feeds", FEED_OSC3 | FEED_OSC1, this.feeds);
    this.controlLow = state.uint("controlLow", 8, this.controlLow);
    this.controlHigh = state.uint("controlHigh", 4, this.controlHigh);
    this.preset = state.uint("preset", 16, this.preset);
    this.pivot = state.uint("pivot", 16, this.pivot);
    this.settledCount = state.uint("settledCount", 16, this.settledCount);
    this.settledAt = Math.min(state.uint("settledAt", COUNTER_BITS, this.settledAt), this.oscillators.now);
    if (state.loading) this.configure();
  }

  /** Disputed: in 8-bit mode minimon.js compares the low halves; the hardware notes and MAME, the high. */
  private get comparedPivot(): number {
    return this.controlLow & SIXTEEN_BIT ? this.pivot : this.pivot >> 8;
  }

  private configure(): void {
    const { preset, settledCount } = this;
    if (this.controlLow & SIXTEEN_BIT) {
      this.drive(this.high, LOW, preset, settledCount);
      this.low.running = false;
    } else {
      this.drive(this.low, LOW, preset & 0xff, settledCount & 0xff);
      this.drive(this.high, HIGH, preset >> 8, settledCount >> 8);
    }
  }

  /** Starts a counter under the settings of one half. */
  private drive(counter: DownCounter, half: number, preset: number, count: number): void {
    const prescaler = this.prescaler >> (half * 4);
    const control = half === LOW ? this.controlLow : this.controlHigh;
    const fromOsc1 = ((this.sources >> half) & 1) === 1;
    const fed = (this.feeds & (fromOsc1 ? FEED_OSC1 : FEED_OSC3)) !== 0;
    counter.running = fed && (prescaler & CLOCK_ON) !== 0 && (control & RUN) !== 0;
    counter.preset = preset;
    counter.start(fromOsc1, prescaler & RATIO, count, this.settledAt);
  }
}
