import { Listeners, type StopListening } from "./listeners.ts";

export type SignalListener = (level: number, tick: number) => void;

/** A named pin or line, 0 or 1. It holds no state of its own: the level is read from its peripheral. */
export class Signal {
  private readonly listeners = new Listeners<SignalListener>();
  private reported = 0;

  constructor(
    readonly name: string,
    readonly read: () => number,
    /** Present on lines that the outside can drive. Front ends reach it through a `signal` input. */
    readonly drive?: (level: number) => void,
  ) {}

  get watched(): boolean {
    return this.listeners.any;
  }

  watch(listener: SignalListener): StopListening {
    this.reported = this.read();
    return this.listeners.add(listener);
  }

  /** Called by the peripheral wherever the level may have changed. */
  update(tick: number): void {
    if (this.listeners.any) this.report(this.read(), tick);
  }

  /** For a line whose edges are worked out after the fact. */
  report(level: number, tick: number): void {
    if (level === this.reported) return;
    this.reported = level;
    for (const listener of this.listeners.all) listener(level, tick);
  }
}
