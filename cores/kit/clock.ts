import type { Arena } from "./arena.ts";

/** Slots of `Clock.time`, for CPU loops that read the array directly. */
export const NOW = 0;
export const DEADLINE = 1;

/** Emulated time, as a whole number of the machine's own ticks since power-on. */
export class Clock {
  readonly time: Float64Array;

  constructor(arena: Arena) {
    this.time = arena.float64(2);
  }

  /** While an instruction runs, this is the tick at which it began. */
  get now(): number {
    return this.time[NOW];
  }

  set now(tick: number) {
    this.time[NOW] = tick;
  }

  /** The CPU starts no instruction at or after this tick. A bus access may pull it earlier. */
  get deadline(): number {
    return this.time[DEADLINE];
  }

  set deadline(tick: number) {
    this.time[DEADLINE] = tick;
  }

  /** Makes the CPU hand back control after the current instruction. */
  endBurst(): void {
    this.time[DEADLINE] = 0;
  }
}
