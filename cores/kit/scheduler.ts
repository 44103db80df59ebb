import type { Clock } from "./clock.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "./state.ts";

/** A tick that never comes. */
export const NEVER = Number.MAX_SAFE_INTEGER;
/** The end of a machine's life, which leaves room to schedule events beyond it exactly. */
export const LAST_TICK = 2 ** (COUNTER_BITS - 1) - 1;
/** Far more ticks than a CPU's own instructions take. */
const LONG_INSTRUCTION = 0x1000;

/** Something that a peripheral does at a known tick. It fires once for each time it is scheduled. */
export class TimedEvent {
  /** Read it freely; change it through `scheduleAt` and `cancel`. */
  due = NEVER;

  constructor(
    readonly name: string,
    /** Gets the tick that it was due at. The clock may be later by the rest of an instruction. */
    readonly fire: (due: number) => void,
    private readonly clock: Clock,
  ) {}

  get pending(): boolean {
    return this.due !== NEVER;
  }

  scheduleAt(tick: number): void {
    this.due = tick;
    if (tick < this.clock.deadline) this.clock.deadline = tick;
  }

  cancel(): void {
    this.due = NEVER;
  }
}

/** A machine's events. There are a dozen at most, so a scan is faster than a sorted structure. */
export class Scheduler implements Stateful {
  readonly events: TimedEvent[] = [];
  /**
   * The tick that the machine was last asked to reach. The clock overshoots it by part of an instruction;
   * counting from here makes two short runs end exactly where one long run does.
   */
  reached = 0;
  /** Set from outside in mid-run, to end the run early at the next instruction boundary. */
  yielding = false;

  constructor(
    readonly clock: Clock,
    private readonly longestInstruction: number = LONG_INSTRUCTION,
  ) {}

  /** Events due at the same tick fire in the order in which they were added. */
  addEvent(name: string, fire: (due: number) => void): TimedEvent {
    const event = new TimedEvent(name, fire, this.clock);
    this.events.push(event);
    return event;
  }

  /** Fires all that is due, oldest first, and returns the tick of the next event. */
  fireDue(): number {
    for (;;) {
      const event = this.earliest();
      if (event === undefined) return NEVER;
      const due = event.due;
      if (due > this.clock.now) return due;
      event.due = NEVER;
      event.fire(due);
    }
  }

  /** Declare this part first: other parts rebuild their caches from the time. */
  describeState(state: StateVisitor): void {
    this.clock.now = state.upTo("now", LAST_TICK, this.clock.now);
    this.reached = Math.min(state.upTo("reached", LAST_TICK, this.reached), this.clock.now);
    // The machine would stand still until the runs had caught up with its clock.
    if (state.loading) this.reached = Math.max(this.reached, this.clock.now - this.longestInstruction);
    for (const event of this.events) {
      event.due = state.uint(`events.${event.name}`, COUNTER_BITS, event.due);
      // A periodic event left far in the past would fire for ever to catch up.
      if (state.loading) event.due = Math.max(event.due, this.clock.now);
    }
  }

  private earliest(): TimedEvent | undefined {
    const events = this.events;
    let earliest = events[0];
    for (let index = 1; index < events.length; index++) {
      if (events[index].due < earliest.due) earliest = events[index];
    }
    return earliest;
  }
}
