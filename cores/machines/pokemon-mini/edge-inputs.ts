import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Interrupts, Source } from "./interrupts.ts";
import type { IoMap } from "./io-map.ts";

export interface EdgeInputsLayout {
  /** From bit 0 up. */
  readonly pinNames: readonly string[];
  readonly edgeAddress: number;
  readonly levelAddress: number;
  readonly restingLevels: number;
  /** The interrupt of bit 0. The others follow it. */
  readonly firstSource: Source;
}

/** Input pins that each set a flag once per edge: the keys, and the two pins of the cartridge slot. */
export class EdgeInputs implements Stateful {
  readonly signals: readonly Signal[];
  /** Called after a pin has changed, by an input or by loading a state. */
  onChange?: () => void;

  private readonly mask: number;
  private levels: number;
  /** 1 for the falling edge, which for a key is the press. */
  private edges = 0;

  constructor(
    io: IoMap,
    private readonly clock: Clock,
    private readonly interrupts: Interrupts,
    private readonly layout: EdgeInputsLayout,
  ) {
    this.mask = (1 << layout.pinNames.length) - 1;
    this.levels = layout.restingLevels;
    this.signals = layout.pinNames.map(
      (name, pin) =>
        new Signal(
          name,
          () => this.level(pin),
          (level) => this.drive(pin, level),
        ),
    );
    io.add(layout.levelAddress, { read: () => this.levels });
    io.add(layout.edgeAddress, {
      read: () => this.edges,
      write: (value) => {
        this.edges = value & this.mask;
      },
    });
  }

  level(pin: number): number {
    return (this.levels >> pin) & 1;
  }

  drive(pin: number, level: number): void {
    if (level === this.level(pin)) return;
    this.levels ^= 1 << pin;
    if (level !== ((this.edges >> pin) & 1)) this.interrupts.raise(this.layout.firstSource + pin);
    this.signals[pin].update(this.clock.now);
    this.onChange?.();
  }

  describeState(state: StateVisitor): void {
    const before = this.levels;
    this.levels = state.upTo("levels", this.mask, this.levels);
    this.edges = state.upTo("edges", this.mask, this.edges);
    if (this.levels !== before) this.onChange?.();
  }
}
