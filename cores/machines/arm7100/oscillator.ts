import { NEVER, type Scheduler, type TimedEvent } from "../../kit/scheduler.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "../../kit/state.ts";

/** The main oscillator, which standby stops. Its time is in ticks and leaves out those spent in standby. */
export class Oscillator implements Stateful {
  running = true;
  private lostTicks = 0;
  private stoppedAt = 0;
  private readonly events: OscillatorEvent[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    readonly hz: number,
  ) {}

  get now(): number {
    return this.timeAt(this.scheduler.clock.now);
  }

  timeAt(tick: number): number {
    return this.running ? tick - this.lostTicks : this.stoppedAt;
  }

  /** The machine's tick at which the oscillator gets to `time`, if it keeps running. */
  tickAt(time: number): number {
    return this.running ? Math.min(time + this.lostTicks, NEVER) : NEVER;
  }

  /** `fire` gets the oscillator's time at which the event was due. */
  addEvent(name: string, fire: (time: number) => void): OscillatorEvent {
    const timed = this.scheduler.addEvent(name, (due) => {
      if (this.running) fire(this.timeAt(due));
    });
    const event = new OscillatorEvent(this, timed);
    this.events.push(event);
    return event;
  }

  stop(): void {
    if (!this.running) return;
    for (const event of this.events) event.park();
    this.stoppedAt = this.now;
    this.running = false;
  }

  start(): void {
    if (this.running) return;
    this.lostTicks = this.scheduler.clock.now - this.stoppedAt;
    this.running = true;
    for (const event of this.events) event.resume();
  }

  describeState(state: StateVisitor): void {
    const now = this.scheduler.clock.now;
    this.running = state.flag("running", this.running);
    this.lostTicks = Math.min(state.uint("lostTicks", COUNTER_BITS, this.lostTicks), now);
    this.stoppedAt = Math.min(state.uint("stoppedAt", COUNTER_BITS, this.stoppedAt), now);
    for (const event of this.events) event.describeState(state);
  }
}

/** An event in the oscillator's time: standby puts it off. */
export class OscillatorEvent implements Stateful {
  private parkedFor = NEVER;

  constructor(
    private readonly oscillator: Oscillator,
    private readonly timed: TimedEvent,
  ) {}

  get pending(): boolean {
    return this.timed.pending || this.parkedFor !== NEVER;
  }

  scheduleAt(time: number): void {
    if (this.oscillator.running) this.timed.scheduleAt(this.oscillator.tickAt(time));
    else this.parkedFor = time;
  }

  cancel(): void {
    this.timed.cancel();
    this.parkedFor = NEVER;
  }

  park(): void {
    this.parkedFor = this.timed.pending ? this.oscillator.timeAt(this.timed.due) : NEVER;
    this.timed.cancel();
  }

  resume(): void {
    if (this.parkedFor !== NEVER) this.scheduleAt(Math.max(this.parkedFor, this.oscillator.now));
    this.parkedFor = NEVER;
  }

  describeState(state: StateVisitor): void {
    this.parkedFor = state.uint(`parked.${this.timed.name}`, COUNTER_BITS, this.parkedFor);
  }
}
