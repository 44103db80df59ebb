import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { type Interrupts, Source } from "./interrupts.ts";

const TICK_HZ = 64;

/** The watch crystal's chain: the 64 Hz tick, its watchdog, the seconds and the alarm. It never stops. */
export class RealTimeClock implements Stateful {
  seconds = 0;
  match = 0;
  /** 64ths since the last second. The data sheet has its bits reversed; emulators that run EPOC do not. */
  divider = 0;
  private readonly period: number;
  private readonly tick: TimedEvent;

  constructor(
    scheduler: Scheduler,
    ticksPerSecond: number,
    private readonly interrupts: Interrupts,
  ) {
    this.period = ticksPerSecond / TICK_HZ;
    this.tick = scheduler.addEvent("tick", (due) => this.advance(due));
    this.tick.scheduleAt(this.period);
  }

  acknowledgeTick(): void {
    this.interrupts.set(Source.tint, false);
    this.interrupts.set(Source.weint, false);
  }

  describeState(state: StateVisitor): void {
    this.seconds = state.uint("seconds", 32, this.seconds);
    this.match = state.uint("match", 32, this.match);
    this.divider = state.upTo("divider", TICK_HZ - 1, this.divider);
  }

  private advance(due: number): void {
    this.tick.scheduleAt(due + this.period);
    const missedTheLast = this.interrupts.isActive(Source.tint);
    this.interrupts.set(missedTheLast ? Source.weint : Source.tint, true, due);

    this.divider = (this.divider + 1) % TICK_HZ;
    if (this.divider !== 0) return;
    // The alarm comes at the end of the second that matches.
    if (this.seconds === this.match) this.interrupts.set(Source.rtcmi, true, due);
    this.seconds = (this.seconds + 1) >>> 0;
  }
}
