/** 64 ticks to a clock of the 32,768 Hz crystal. Tick counts then stay below 2^52 for 68 years. */
export const TICKS_PER_SECOND = 2 ** 21;

/**
 * A clock of any whole rate up to TICKS_PER_SECOND. Edge n falls at exactly n / hz seconds and is seen at
 * the tick that holds that moment, so rounding never adds up and the phase needs no state.
 */
export class Oscillator {
  /** Where that is a whole number, as it is for the crystal, and else 0. */
  private readonly ticksPerEdge: number;

  constructor(readonly hz: number) {
    this.ticksPerEdge = TICKS_PER_SECOND % hz === 0 ? TICKS_PER_SECOND / hz : 0;
  }

  /** The number of the first edge at or after `tick`. */
  edgeFrom(tick: number): number {
    if (this.ticksPerEdge !== 0) return Math.ceil(tick / this.ticksPerEdge);
    // Whole seconds are set aside to keep the products exact.
    const seconds = Math.floor(tick / TICKS_PER_SECOND);
    return seconds * this.hz + Math.ceil((tick / TICKS_PER_SECOND - seconds) * this.hz);
  }

  tickOf(edge: number): number {
    if (this.ticksPerEdge !== 0) return edge * this.ticksPerEdge;
    const seconds = Math.floor(edge / this.hz);
    return seconds * TICKS_PER_SECOND + Math.floor(((edge - seconds * this.hz) * TICKS_PER_SECOND) / this.hz);
  }
}
