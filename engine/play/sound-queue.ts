const CAPACITY_SECONDS = 0.5;
/** A sound card takes about 10 ms at a time, and the worker gives about 5. */
const LEAST_TARGET_SECONDS = 0.016;
const GREATEST_TARGET_SECONDS = 0.1;
/** Each time the queue is heard to run dry it keeps this much more in hand, and slowly gives it back. */
const TARGET_STEP_SECONDS = 0.01;
const TARGET_RELAX_SECONDS = 20;
/** The level is a sawtooth; its mean over this long is smooth. */
const LEVEL_SECONDS = 0.25;
/** Sound that has piled up this far beyond the target is skipped at once, to stay with the picture. */
const MAX_SURPLUS_SECONDS = 0.08;
/** A smaller surplus is skipped if it lasts, and any surplus if nobody would hear that. */
const MAX_LASTING_SURPLUS_SECONDS = 0.012;
/** The time constant with which a jump in the waveform is smoothed away. */
const GLIDE_SECONDS = 0.003;
const SILENT = 1e-4;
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
  /** How many of the samples that were pushed last are silent. */
  private silentRun = 0;
  private surplusSum = 0;
  private samplesSummed = 0;

  /** `report` is given the mean surplus a few times a second, for the pace to make up. */
  constructor(
    private readonly sampleRate: number,
    private readonly report: (surplus: number) => void = () => {},
  ) {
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
      this.silentRun = Math.abs(sample) < SILENT ? this.silentRun + 1 : 0;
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
    if (this.surplus > MAX_SURPLUS_SECONDS) this.skipSeconds(this.surplus);
    this.watchLevel(output.length);
    for (let index = 0; index < output.length; index++) output[index] = this.smooth(this.next());
    const relaxed = (TARGET_STEP_SECONDS * output.length) / (TARGET_RELAX_SECONDS * this.sampleRate);
    this.targetSeconds = Math.max(LEAST_TARGET_SECONDS, this.targetSeconds - relaxed);
  }

  private get silent(): boolean {
    return this.silentRun > this.length + GLIDE_SECONDS * this.sampleRate;
  }

  private watchLevel(samples: number): void {
    if (this.playing) this.surplusSum += this.surplus * samples;
    this.samplesSummed += samples;
    if (this.samplesSummed < LEVEL_SECONDS * this.sampleRate) return;
    const mean = this.surplusSum / this.samplesSummed;
    this.surplusSum = 0;
    this.samplesSummed = 0;
    const skips = mean > (this.silent ? 0 : MAX_LASTING_SURPLUS_SECONDS);
    const pads = mean < 0 && this.silent;
    if (skips) this.skipSeconds(Math.min(mean, Math.max(0, this.surplus)));
    else if (pads) this.push(new Float32Array(Math.floor(-mean * this.sampleRate)));
    this.report(skips || pads ? 0 : mean);
  }

  private next(): number {
    if (this.playing && this.length === 0) {
      const step = this.silent ? 0 : TARGET_STEP_SECONDS;
      this.targetSeconds = Math.min(GREATEST_TARGET_SECONDS, this.targetSeconds + step);
      this.end();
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

  private skipSeconds(seconds: number): void {
    this.skip(Math.floor(seconds * this.sampleRate));
  }

  private skip(count: number): void {
    this.start = (this.start + count) % this.ring.length;
    this.length -= count;
    this.broken = true;
  }
}
