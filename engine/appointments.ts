import type { StopListening } from "../cores/kit/listeners.ts";

interface Appointment {
  readonly tick: number;
  readonly action: () => void;
}

/** What is to be done as a run reaches certain ticks. Those of one tick keep their order. */
export class Appointments {
  /** In order of time. */
  private list: readonly Appointment[] = [];

  get nextDue(): number {
    return this.list.length === 0 ? Number.POSITIVE_INFINITY : this.list[0].tick;
  }

  add(tick: number, action: () => void): StopListening {
    const appointment = { tick, action };
    const index = this.list.findLastIndex((other) => other.tick <= tick) + 1;
    this.list = this.list.toSpliced(index, 0, appointment);
    return () => {
      this.list = this.list.filter((other) => other !== appointment);
    };
  }

  keepNext(): void {
    const [next, ...rest] = this.list;
    this.list = rest;
    next.action();
  }

  clear(): void {
    this.list = [];
  }
}
