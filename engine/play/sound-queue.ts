const CAPACITY_SECONDS = 0.5;
const LEAST_TARGET_SECONDS = 0.03;
const GREATEST_TARGET_SECONDS = 0.15;
/** Each time the queue runs dry it keeps this much more in hand, and gives it back over the next minute. */
const TARGET_STEP_SECONDS = 0.015;
const TARGET_RELAX_SECONDS = 60;
/** Sound that has piled up this far beyond the target is skipped, to stay with the picture. */
const MAX_SURPLUS_SECONDS = 0.08;
/** The time constant with which a jump in the waveform is smoothed away. */
const GLIDE_SECONDS = 0.003;
const INAUDIBLE = 1e-6;

/**
 * Samples on their way from the emulator to the sound card. Wherever the stream breaks (a pause, a stall,
 * a skip), the output glides from its last level instead of jumping, which would click.
 */
export class SoundQueue {
  private readonly ring: Float32Array;
  private readonly glide: number;
  private start = 0;
  private length = 0;
  private targetSeconds = LEAST_TARGET_SECONDS;
  private playing = false;
  private broken = false;
  private offset = 0;
  private lastOutput = 0;

  constructor(private readonly sampleRate: number) {
    this.ring = new Float32Array(Math.ceil(CAPACITY_SECONDS * sampleRate));
    this.glide = Math.exp(-1 / (GLIDE_SECONDS * sampleRate));
  }

  /** Seconds buffered beyond the target; negative when short. */
  get surplus(): number {
    return this.length / this.sampleRate - this.targetSeconds;
  }

  push(samples: Float32Array): void {
    for (const sample of samples) {
      if (this.length === this.ring.length) this.skip(1);
      this.ring[(this.start + this.length++) % this.ring.length] = sample;
    }
  }

  /** The stream has ended on purpose, so the silence that follows is no stall. */
  end(): void {
    this.skip(this.length);
    this.playing = false;
  }

  pull(output: Float32Array): void {
    if (!this.playing && this.surplus >= 0) {
      this.playing = true;
      this.broken = true;
    }
    if (this.surplus > MAX_SURPLUS_SECONDS) this.skip(Math.floor(this.surplus * this.sampleRate));
    for (let index = 0; index < output.length; index++) output[index] = this.smooth(this.next());
    const relaxed = (TARGET_STEP_SECONDS * output.length) / (TARGET_RELAX_SECONDS * this.sampleRate);
    this.targetSeconds = Math.max(LEAST_TARGET_SECONDS, this.targetSeconds - relaxed);
  }

  private next(): number {
    if (this.playing && this.length === 0) {
      this.end();
      this.targetSeconds = Math.min(GREATEST_TARGET_SECONDS, this.targetSeconds + TARGET_STEP_SECONDS);
    }
    if (!this.playing) return 0;
    const sample = this.ring[this.start];
    this.start = (this.start + 1) % this.ring.length;
    this.length--;
    return sample;
  }

  private smooth(sample: number): number {
    if (this.broken) this.offset = this.lastOutput - sample;
    this.broken = false;
    this.offset = Math.abs(this.offset) < INAUDIBLE ? 0 : this.offset * this.glide;
    this.lastOutput = sample + this.offset;
    return this.lastOutput;
  }

  private skip(count: number): void {
    this.start = (this.start + count) % this.ring.length;
    this.length -= count;
    this.broken = true;
  }
}
