import type { LevelSink } from "./speaker.ts";

const BLOCK_SAMPLES = 4096;
/** More than the slowest instruction lasts, at any sample rate. */
export const MAX_HELD_SAMPLES = 512;
/** Corner of the high-pass filter that removes DC, as the coupling to a speaker does. */
const DC_CORNER_HZ = 20;
/** A full swing overshoots after the filter; this keeps it clear of clipping. */
const GAIN = 0.5;
/** Far below one step of 16-bit sound. Ending the filter's tail here avoids slow denormal arithmetic. */
const INAUDIBLE = 1e-9;

/** The block is reused: copy what must outlive the call. */
export type SampleListener = (samples: Float32Array) => void;

/** What the next samples depend on besides the machine. It belongs to the listener, so no hash covers it. */
export interface ResamplerState {
  readonly sampleRate: number;
  /** The level summed over the part of the present sample that has passed. */
  readonly area: number;
  readonly lastInput: number;
  readonly lastOutput: number;
  /** Complete, but not yet handed over. */
  readonly held: readonly number[];
}

/**
 * Turns an output level into host samples by averaging it over each one. Narrow pulses and samples
 * played on an ultrasonic carrier survive this; a tone generator would lose them.
 */
export class Resampler implements LevelSink {
  private readonly block = new Float32Array(BLOCK_SAMPLES);
  private readonly decay: number;
  private filled = 0;
  // Spans are counted in 1 / (ticksPerSecond * sampleRate) s, where ticks and samples are both whole.
  private spanLeft = 0;
  private area = 0;
  private lastInput = 0;
  private lastOutput = 0;

  /** Sample boundaries are fixed in emulated time, so `startTick` may fall inside a sample. */
  constructor(
    private readonly ticksPerSecond: number,
    private readonly sampleRate: number,
    startTick: number,
    private readonly listener: SampleListener,
  ) {
    this.decay = Math.exp((-2 * Math.PI * DC_CORNER_HZ) / sampleRate);
    this.moveTo(startTick);
  }

  get state(): ResamplerState {
    const { sampleRate, area, lastInput, lastOutput } = this;
    return { sampleRate, area, lastInput, lastOutput, held: [...this.block.subarray(0, this.filled)] };
  }

  /** Carries on at another tick: exactly from a state of the same rate, and without a click from another. */
  moveTo(tick: number, state?: ResamplerState): void {
    const { ticksPerSecond, sampleRate } = this;
    const passed = ((tick % ticksPerSecond) * sampleRate) % ticksPerSecond;
    const exact = state?.sampleRate === sampleRate ? state : undefined;
    this.spanLeft = ticksPerSecond - passed;
    this.lastInput = state?.lastInput ?? this.lastInput;
    this.lastOutput = state?.lastOutput ?? this.lastOutput;
    this.area = exact?.area ?? this.lastInput * passed;
    this.block.set(exact?.held ?? []);
    this.filled = exact?.held.length ?? 0;
  }

  hold(level: number, ticks: number): void {
    let span = ticks * this.sampleRate;
    while (span >= this.spanLeft) {
      span -= this.spanLeft;
      this.emit((this.area + level * this.spanLeft) / this.ticksPerSecond);
      this.area = 0;
      this.spanLeft = this.ticksPerSecond;
    }
    this.area += level * span;
    this.spanLeft -= span;
  }

  /** Hands over the complete samples, but for those that end in the last `ticksAhead`. */
  flush(ticksAhead = 0): void {
    const passed = this.ticksPerSecond - this.spanLeft;
    const samplesAhead = Math.ceil((ticksAhead * this.sampleRate - passed) / this.ticksPerSecond);
    this.handOverAllBut(Math.max(0, Math.min(samplesAhead, MAX_HELD_SAMPLES)));
  }

  private handOverAllBut(held: number): void {
    const count = this.filled - held;
    if (count <= 0) return;
    this.listener(this.block.subarray(0, count));
    this.block.copyWithin(0, count, this.filled);
    this.filled = held;
  }

  private emit(mean: number): void {
    const output = mean - this.lastInput + this.decay * this.lastOutput;
    this.lastInput = mean;
    this.lastOutput = Math.abs(output) < INAUDIBLE ? 0 : output;
    this.block[this.filled++] = this.lastOutput * GAIN;
    if (this.filled === BLOCK_SAMPLES) this.handOverAllBut(MAX_HELD_SAMPLES);
  }
}
