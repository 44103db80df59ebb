import type { Clock } from "../../kit/clock.ts";
import { NEVER } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Waveform } from "../../kit/speaker.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { groupRegisters, type IoRegisters, type Peripheral, pinNames, steady } from "./peripheral.ts";

export const R_PINS: readonly string[] = pinNames("r", 5);

const R4 = 0xf0000;
const R43 = 0x80000;
const ALWAYS_DRIVEN_GROUP = 4;

/** What a mask option puts on a pin in place of its latch. */
export interface PinFunction {
  readonly wave: Waveform;
  /** If set, the wave runs only while the latch is 0, and the pin otherwise rests at this level. */
  readonly restingLevel?: number;
}

/** R00-R43. A floating pin's signal is 0, unless the pin is an open drain, which is taken to be pulled up. */
export class OutputPorts implements Peripheral {
  readonly registers: IoRegisters = steady({
    ...groupRegisters(
      0xf50,
      5,
      () => this.latches,
      (bits, mask) => this.change((this.latches & ~mask) | bits, this.driven),
    ),
    0xf7b: { peek: () => this.driven, write: (nibble) => this.change(this.latches, nibble) },
  });
  readonly signals: readonly Signal[] = R_PINS.map(
    (name, pin) => new Signal(name, () => this.levelAt(pin, this.clock.now)),
  );
  latches = 0;
  private driven = 0;
  private traced = 0;
  private readonly wavePins: readonly number[];

  constructor(
    private readonly clock: Clock,
    private readonly functions: Readonly<Record<string, PinFunction | undefined>>,
    private readonly openDrains: number,
    private readonly onR43: (low: boolean) => void,
  ) {
    this.wavePins = [...R_PINS.keys()].filter((pin) => functions[R_PINS[pin]] !== undefined);
  }

  /** Reports the edges of watched pins that carry a wave. Must be called before any wave changes. */
  catchUp(until: number): void {
    if (until <= this.traced) return;
    for (const pin of this.wavePins) {
      const signal = this.signals[pin];
      if (!signal.watched) continue;
      const wave = this.functions[R_PINS[pin]]?.wave;
      for (let tick = this.traced; tick < until; tick = wave?.nextChange(tick) ?? NEVER) {
        signal.report(this.levelAt(pin, tick), tick);
      }
    }
    this.traced = until;
  }

  reset(): void {
    this.change(this.latches | R4, 0);
  }

  describeState(state: StateVisitor): void {
    this.latches = state.uint("latches", R_PINS.length, this.latches);
    this.driven = state.uint("driven", 4, this.driven);
    if (state.loading) this.traced = this.clock.now;
  }

  private levelAt(pin: number, tick: number): number {
    const group = pin >> 2;
    if (group !== ALWAYS_DRIVEN_GROUP && ((this.driven >> group) & 1) === 0)
      return (this.openDrains >> pin) & 1;
    const latch = (this.latches >> pin) & 1;
    const special = this.functions[R_PINS[pin]];
    if (special === undefined) return latch;
    return latch === 1 && special.restingLevel !== undefined
      ? special.restingLevel
      : special.wave.levelAt(tick);
  }

  private change(latches: number, driven: number): void {
    if (latches === this.latches && driven === this.driven) return;
    this.latches = latches;
    this.driven = driven;
    this.onR43((latches & R43) === 0);
    for (const signal of this.signals) signal.update(this.clock.now);
  }
}
