import type { Clock } from "./clock.ts";
import { COUNTER_BITS, type Stateful, type StateVisitor } from "./state.ts";

/** A tick that never comes. */
export const NEVER = Number.MAX_SAFE_INTEGER;
/** The end of a machine's life, which leaves room to schedule events beyond it exactly. */
export const LAST_TICK = 2 ** (COUNTER_BITS - 1) - 1;
/** Far more ticks than a CPU's own instructions take. */
const LONG_INSTRUCTION = 0x1000;
const MOST_EVENTS = 32;

/** Something that a peripheral does at a known tick. It fires once for each time it is scheduled. */
export class TimedEvent {
  constructor(
    readonly name: string,
    /** Gets the tick that it was due at. The clock may be later by the rest of an instruction. */
    readonly fire: (due: number) => void,
    private readonly clock: Clock,
    private readonly dues: Float64Array,
    private readonly index: number,
  ) {}

  get due(): number {
    return this.dues[this.index];
  }

  get pending(): boolean {
    return this.due !== NEVER;
  }

  scheduleAt(tick: number): void {
    this.dues[this.index] = tick;
    if (tick < this.clock.deadline) this.clock.deadline = tick;
  }

  cancel(): void {
    this.dues[this.index] = NEVER;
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
  /** When each event is due. They lie side by side because they are scanned after every burst. */
  private readonly dues = new Float64Array(MOST_EVENTS).fill(NEVER);

  constructor(
    readonly clock: Clock,
    private readonly longestInstruction: number = LONG_INSTRUCTION,
  ) {}

  /** Events due at the same tick fire in the order in which they were added. */
  addEvent(name: string, fire: (due: number) => void): TimedEvent {
    if (this.events.length === MOST_EVENTS) throw new Error(`There is no room for the event ${name}.`);
    const event = new TimedEvent(name, fire, this.clock, this.dues, this.events.length);
    this.events.push(event);
    return event;
  }

  /** Fires all that is due, oldest first, and returns the tick of the next event. */
  fireDue(): number {
    const { dues, events } = this;
    const count = events.length;
    for (;;) {
      let earliest = 0;
      let due = dues[0];
      for (let index = 1; index < count; index++) {
        if (dues[index] >= due) continue;
        earliest = index;
        due = dues[index];
      }
      if (due > this.clock.now) return due;
      dues[earliest] = NEVER;
      events[earliest].fire(due);
    }
  }

  /** Declare this part first: other parts rebuild their caches from the time. */
  describeState(state: StateVisitor): void {
    this.clock.now = state.upTo("now", LAST_TICK, this.clock.now);
    this.reached = Math.min(state.upTo("reached", LAST_TICK, this.reached), this.clock.now);
    // The machine would stand still until the runs had caught up with its clock.
    if (state.loading) this.reached = Math.max(this.reached, this.clock.now - this.longestInstruction);
    for (const [index, { name, due }] of this.events.entries()) {
      const stored = state.uint(`events.${name}`, COUNTER_BITS, due);
      // A periodic event left far in the past would fire for ever to catch up.
      this.dues[index] = state.loading ? Math.max(stored, this.clock.now) : stored;
    }
  }
}
