import type { Clock } from "../../kit/clock.ts";
import { Speaker, type Waveform } from "../../kit/speaker.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { CodecWiring } from "../arm7100/codec.ts";

const A_LAW_SILENCE = 0xd5;
const A_LAW_INVERTED_BITS = 0x55;
const A_LAW_FULL_SCALE = 4096;
const VOLUME_STEPS = 4;
/** The buzzer and the codec share the output's range. Their real balance is unknown. */
const SHARE = 0.5;

/** ITU-T G.711, to a level from -1 to 1. */
function decodeALaw(byte: number): number {
  const code = byte ^ A_LAW_INVERTED_BITS;
  const segment = (code >> 4) & 7;
  const step = (code & 0xf) * 2 + 1;
  const magnitude = segment === 0 ? step : (step + 32) << (segment - 1);
  return (code & 0x80 ? magnitude : -magnitude) / A_LAW_FULL_SCALE;
}

/** The A-law codec and its amplifier, mixed with the buzzer. The microphone hears silence. */
export class Sound implements CodecWiring, Stateful {
  readonly speaker: Speaker;
  private sample = A_LAW_SILENCE;
  /** From 0, for a codec or an amplifier that is off, to VOLUME_STEPS. */
  private volume = 0;

  constructor(
    private readonly clock: Clock,
    buzzer: Waveform,
  ) {
    this.speaker = new Speaker(clock, {
      levelAt: (tick) =>
        SHARE * (buzzer.levelAt(tick) + (decodeALaw(this.sample) * this.volume) / VOLUME_STEPS),
      pinAt: (tick) => buzzer.levelAt(tick),
      nextChange: (tick) => buzzer.nextChange(tick),
    });
  }

  play(byte: number, tick: number): void {
    this.speaker.catchUp(tick);
    this.sample = byte;
  }

  record(): number {
    return A_LAW_SILENCE;
  }

  setAmplifier(on: boolean, attenuation: number): void {
    const volume = on ? VOLUME_STEPS - attenuation : 0;
    if (volume === this.volume) return;
    this.speaker.catchUp(this.clock.now);
    this.volume = volume;
  }

  describeState(state: StateVisitor): void {
    this.sample = state.uint("sample", 8, this.sample);
    this.volume = state.upTo("volume", VOLUME_STEPS, this.volume);
    if (state.loading) this.speaker.resynchronise();
  }
}
