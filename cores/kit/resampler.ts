import type { LevelSink } from "./speaker.ts";

const BLOCK_SAMPLES = 4096;
/** Corner of the high-pass filter that removes DC, as the coupling to a speaker does. */
const DC_CORNER_HZ = 20;
/** A full swing overshoots after the filter; this keeps it clear of clipping. */
const GAIN = 0.5;
/** Far below one step of 16-bit sound. Ending the filter's tail here avoids slow denormal arithmetic. */
const INAUDIBLE = 1e-9;

/** The block is reused: copy what must outlive the call. */
export type SampleListener = (samples: Float32Array) => void;

/**
 * Turns an output level into host samples by averaging it over each one. Narrow pulses and samples
 * played on an ultrasonic carrier survive this; a tone generator would lose them.
 */
export class Resampler implements LevelSink {
  private readonly block = new Float32Array(BLOCK_SAMPLES);
  private readonly decay: number;
  private filled = 0;
  // Spans are counted in 1 / (ticksPerSecond * sampleRate) s, where ticks and samples are both whole.
  private spanLeft: number;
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
    this.spanLeft = ticksPerSecond - (((startTick % ticksPerSecond) * sampleRate) % ticksPerSecond);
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

  /** Hands over the samples that are complete. */
  flush(): void {
    const filled = this.filled;
    this.filled = 0;
    if (filled > 0) this.listener(this.block.subarray(0, filled));
  }

  private emit(mean: number): void {
    const output = mean - this.lastInput + this.decay * this.lastOutput;
    this.lastInput = mean;
    this.lastOutput = Math.abs(output) < INAUDIBLE ? 0 : output;
    this.block[this.filled++] = this.lastOutput * GAIN;
    if (this.filled === BLOCK_SAMPLES) this.flush();
  }
}
