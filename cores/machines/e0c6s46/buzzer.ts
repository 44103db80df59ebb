import type { Clock } from "../../kit/clock.ts";
import { NEVER } from "../../kit/scheduler.ts";
import type { Waveform } from "../../kit/speaker.ts";
import { COUNTER_BITS, type StateVisitor } from "../../kit/state.ts";
import { fallAfter, fallsBy, OSC1_TICKS, TICKS_256_HZ } from "./divider.ts";
import type { IoRegisters, Peripheral } from "./peripheral.ts";

const SHOTPW = 8;
const BZFQ = 7;
const BZSHOT = 8;
const ENVRST = 4;
const ENVRT = 2;
const ENVON = 1;
const MAX_FADE = 7;

/** For each BZFQ: the period in OSC1 clocks, and the share of it that is high at full level. */
const TONES = [
  { clocks: 8, high: 8, parts: 16 },
  { clocks: 10, high: 8, parts: 20 },
  { clocks: 12, high: 12, parts: 24 },
  { clocks: 14, high: 12, parts: 28 },
  { clocks: 16, high: 8, parts: 16 },
  { clocks: 20, high: 8, parts: 20 },
  { clocks: 24, high: 12, parts: 24 },
  { clocks: 28, high: 12, parts: 28 },
] as const;

/** Eight pitches, an envelope that narrows the pulse, and a one-shot. All are functions of time: no events. */
export class Buzzer implements Peripheral, Waveform {
  readonly registers: IoRegisters = {
    0xf74: {
      peek: () => this.tone,
      write: (nibble) => {
        this.tone = nibble;
      },
    },
    0xf75: {
      peek: () => this.envelope | (this.shotBusy ? BZSHOT : 0),
      write: (nibble) => this.writeControl(nibble),
    },
  };
  /** The second buzzer pin of a device that drives its piezo from both sides. It rests low too. */
  readonly inverted: Waveform = {
    levelAt: (tick) => (this.soundsAt(tick) ? 1 - this.levelAt(tick) : 0),
    nextChange: (tick) => this.nextChange(tick),
  };
  private tone = 0;
  private envelope = 0;
  private steady = false;
  /** How far the envelope had narrowed the pulse at the tick `fadeSince`. */
  private fade = 0;
  private fadeSince = 0;
  private shotStart = 0;
  private shotEnd = 0;

  constructor(private readonly clock: Clock) {}

  /** R43 low turns the steady tone on. */
  setSteady(steady: boolean): void {
    if (steady !== this.steady) this.fadeFrom(0);
    this.steady = steady;
  }

  levelAt(tick: number): number {
    return this.soundsAt(tick) && tick % this.period < this.highTicksAt(tick) ? 1 : 0;
  }

  nextChange(tick: number): number {
    if (!this.soundsAt(tick)) return tick < this.shotStart ? this.shotStart : NEVER;
    const phase = tick % this.period;
    const high = this.highTicksAt(tick);
    const edge = tick - phase + (phase < high ? high : this.period);
    // The envelope steps, and a one-shot ends, on a fall of 256 Hz.
    return Math.min(edge, fallAfter(tick, TICKS_256_HZ));
  }

  reset(): void {
    this.tone = 0;
    this.envelope = 0;
    this.shotStart = 0;
    this.shotEnd = 0;
    this.fadeFrom(0);
  }

  describeState(state: StateVisitor): void {
    this.tone = state.uint("tone", 4, this.tone);
    this.envelope = state.uint("envelope", 2, this.envelope);
    this.steady = state.flag("steady", this.steady);
    this.fade = state.upTo("fade", MAX_FADE, this.fade);
    this.fadeSince = Math.min(state.uint("fadeSince", COUNTER_BITS, this.fadeSince), this.clock.now);
    this.shotStart = state.uint("shotStart", COUNTER_BITS, this.shotStart);
    this.shotEnd = state.uint("shotEnd", COUNTER_BITS, this.shotEnd);
  }

  private get period(): number {
    return TONES[this.tone & BZFQ].clocks * OSC1_TICKS;
  }

  private get shotBusy(): boolean {
    return this.clock.now < this.shotEnd;
  }

  private soundsAt(tick: number): boolean {
    return this.steady || (tick >= this.shotStart && tick < this.shotEnd);
  }

  private highTicksAt(tick: number): number {
    const { high, parts } = TONES[this.tone & BZFQ];
    return ((high - this.fadeAt(tick)) * this.period) / parts;
  }

  private fadeAt(tick: number): number {
    if ((this.envelope & ENVON) === 0) return 0;
    const falls = fallsBy(tick, TICKS_256_HZ) - fallsBy(this.fadeSince, TICKS_256_HZ);
    const fallsPerStep = (this.envelope & ENVRT) === 0 ? 16 : 32;
    return Math.min(MAX_FADE, this.fade + Math.floor(falls / fallsPerStep));
  }

  private fadeFrom(fade: number): void {
    this.fade = fade;
    this.fadeSince = this.clock.now;
  }

  private writeControl(nibble: number): void {
    const now = this.clock.now;
    const envelope = nibble & (ENVRT | ENVON);
    if ((nibble & ENVRST) !== 0) this.fadeFrom(0);
    else if (envelope !== this.envelope) this.fadeFrom(this.fadeAt(now));
    this.envelope = envelope;
    if ((nibble & BZSHOT) !== 0 && !this.steady && !this.shotBusy) {
      this.shotStart = fallAfter(now, TICKS_256_HZ);
      this.shotEnd = this.shotStart + ((this.tone & SHOTPW) === 0 ? 8 : 16) * TICKS_256_HZ;
    }
  }
}
