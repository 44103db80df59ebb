import type { Emulator } from "../emulator.ts";

/** Programs pulse the motor to make it weaker, so its strength is the share of the time that it is on. */
export class RumbleMeter {
  private level: number;
  private since: number;
  private lastEdge: number;
  private ticksOn = 0;

  /** Undefined for a machine with no motor. */
  static of(emulator: Emulator): RumbleMeter | undefined {
    const signal = emulator.machine.signals.find(({ name }) => name === "rumble");
    if (signal === undefined) return undefined;
    const meter = new RumbleMeter(emulator, signal.read());
    let stopWatching = signal.watch((level, tick) => meter.advance(level, tick));
    emulator.afterJump(() => {
      // A load moves the line without an edge, so the watch starts again from its new level.
      stopWatching();
      stopWatching = signal.watch((level, tick) => meter.advance(level, tick));
      meter.level = signal.read();
      meter.restart();
    });
    return meter;
  }

  private constructor(
    private readonly emulator: Emulator,
    level: number,
  ) {
    this.level = level;
    this.since = emulator.tick;
    this.lastEdge = emulator.tick;
  }

  /** From 0 to 1, over the time since it was last taken. */
  take(): number {
    const { tick } = this.emulator;
    this.advance(this.level, tick);
    const strength = tick > this.since ? Math.min(1, this.ticksOn / (tick - this.since)) : 0;
    this.restart();
    return strength;
  }

  private advance(level: number, tick: number): void {
    this.ticksOn += this.level * Math.max(0, tick - this.lastEdge);
    this.level = level;
    this.lastEdge = tick;
  }

  private restart(): void {
    this.since = this.emulator.tick;
    this.lastEdge = this.emulator.tick;
    this.ticksOn = 0;
  }
}
