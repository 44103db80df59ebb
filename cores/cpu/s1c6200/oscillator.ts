/** 64 ticks to a clock of the 32,768 Hz crystal. Tick counts then stay below 2^52 for 68 years. */
export const TICKS_PER_SECOND = 2 ** 21;

/**
 * A clock of any whole rate up to TICKS_PER_SECOND. Edge n falls at exactly n / hz seconds and is seen at
 * the tick that holds that moment, so rounding never adds up and the phase needs no state.
 */
export class Oscillator {
  constructor(readonly hz: number) {}

  /** The number of the first edge at or after `tick`. */
  edgeFrom(tick: number): number {
    // Whole seconds are set aside to keep the products exact.
    const seconds = Math.floor(tick / TICKS_PER_SECOND);
    return seconds * this.hz + Math.ceil((tick / TICKS_PER_SECOND - seconds) * this.hz);
  }

  tickOf(edge: number): number {
    const seconds = Math.floor(edge / this.hz);
    return seconds * TICKS_PER_SECOND + Math.floor(((edge - seconds * this.hz) * TICKS_PER_SECOND) / this.hz);
  }
}
