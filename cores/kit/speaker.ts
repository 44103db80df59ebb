import type { Clock } from "./clock.ts";
import { Listeners, type StopListening } from "./listeners.ts";
import { NEVER } from "./scheduler.ts";
import { Signal } from "./signal.ts";

/** The output level over time as the registers now stand. Neither method has side effects. */
export interface Waveform {
  /** From -1 to 1; a buzzer pin uses 0 to 1. */
  levelAt(tick: number): number;
  /** The first tick after `tick` at which the level may differ, or NEVER. */
  nextChange(tick: number): number;
  /** The buzzer pin, 0 or 1, where other sound is mixed into the level. */
  pinAt?(tick: number): number;
}

export const SILENCE: Waveform = { levelAt: () => 0, nextChange: () => NEVER };

export interface LevelSink {
  /** The output stood at `level` for the next `ticks`. */
  hold(level: number, ticks: number): void;
}

/** Traces a machine's waveform for whoever listens, and does nothing when nobody does. */
export class Speaker {
  /** The buzzer pin, or else high while the level is above zero. Its edges are reported at each catch-up. */
  readonly signal: Signal;
  private readonly sinks = new Listeners<LevelSink>();
  private traced = 0;

  constructor(
    private readonly clock: Clock,
    private readonly waveform: Waveform,
  ) {
    this.signal = new Signal("buzzer", () => this.pinAt(clock.now));
  }

  listen(sink: LevelSink): StopListening {
    return this.sinks.add(sink);
  }

  /** Silences it until the returned function is called. */
  suspend(): () => void {
    return this.sinks.suspend();
  }

  /** Must be called before anything changes the waveform, with the tick of that change. */
  catchUp(until: number): void {
    if (until <= this.traced) return;
    if (this.sinks.any || this.signal.watched) this.trace(until);
    this.traced = until;
  }

  /** Must be called when loading a state has moved the clock. */
  resynchronise(): void {
    this.traced = this.clock.now;
  }

  private pinAt(tick: number): number {
    return this.waveform.pinAt?.(tick) ?? (this.waveform.levelAt(tick) > 0 ? 1 : 0);
  }

  private trace(until: number): void {
    for (let tick = this.traced; tick < until; ) {
      const level = this.waveform.levelAt(tick);
      const next = Math.min(until, this.waveform.nextChange(tick));
      if (this.signal.watched) this.signal.report(this.pinAt(tick), tick);
      for (const sink of this.sinks.all) sink.hold(level, next - tick);
      tick = next;
    }
  }
}
