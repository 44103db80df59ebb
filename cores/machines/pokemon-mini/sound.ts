import type { Clock } from "../../kit/clock.ts";
import { NEVER } from "../../kit/scheduler.ts";
import { Speaker, type Waveform } from "../../kit/speaker.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { IoMap } from "./io-map.ts";
import type { Oscillators } from "./oscillators.ts";
import type { Timer } from "./timer.ts";

const CONTROL = 0x2070;
const VOLUME = 0x2071;
const REGISTER_MASK = 0x07;
const MUTE = 0x03;
const VOLUME_MASK = 0x03;
const LEVELS = [0, 0.5, 0.5, 1];

/** One square wave: timer 3's output, at one of two volumes. */
export class Sound implements Stateful, Waveform {
  readonly speaker: Speaker;
  private control = 0;
  /** Bit 2 cuts the cartridge's power, which no program can observe. */
  private volume = 0;

  constructor(
    io: IoMap,
    private readonly clock: Clock,
    private readonly oscillators: Oscillators,
    private readonly timer: Timer,
  ) {
    this.speaker = new Speaker(clock, this);
    io.add(CONTROL, {
      read: () => this.control,
      write: (value) => {
        this.catchUp();
        this.control = value & REGISTER_MASK;
      },
    });
    io.add(VOLUME, {
      read: () => this.volume,
      write: (value) => {
        this.catchUp();
        this.volume = value & REGISTER_MASK;
      },
    });
  }

  catchUp(): void {
    this.speaker.catchUp(this.clock.now);
  }

  levelAt(tick: number): number {
    return this.timer.outputAt(this.oscillators.timeAt(tick)) ? this.amplitude : 0;
  }

  nextChange(tick: number): number {
    if (this.amplitude === 0) return NEVER;
    return this.oscillators.tickAt(this.timer.nextOutputChange(this.oscillators.timeAt(tick)));
  }

  describeState(state: StateVisitor): void {
    this.control = state.upTo("control", REGISTER_MASK, this.control);
    this.volume = state.upTo("volume", REGISTER_MASK, this.volume);
    if (state.loading) this.speaker.resynchronise();
  }

  private get amplitude(): number {
    return this.control & MUTE ? 0 : LEVELS[this.volume & VOLUME_MASK];
  }
}
