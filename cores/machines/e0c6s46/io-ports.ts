import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { groupRegisters, type IoRegisters, type Peripheral, pinNames, withBit } from "./peripheral.ts";

export const P_PINS: readonly string[] = pinNames("p", 4);

/** Masks of the 16 pins. */
export interface IoPortWiring {
  readonly openDrains: number;
  readonly outputsOnly: number;
  /** The pin of a contact line to another unit, or 0. It is low while either unit pulls it low. */
  readonly link: number;
}

/** Widens one bit for each group into one for each pin. */
function pinsOf(groups: number): number {
  let pins = 0;
  for (let group = 0; group < 4; group++) if (((groups >> group) & 1) !== 0) pins |= 15 << (group * 4);
  return pins;
}

/** P00-P33. A pin that nothing drives or pulls up reads 0. */
export class IoPorts implements Peripheral {
  readonly registers: IoRegisters = {
    ...groupRegisters(
      0xf60,
      4,
      () => this.levels,
      (bits, mask) => {
        this.latches = (this.latches & ~mask) | bits;
        this.report();
      },
    ),
    0xf7d: { peek: () => this.outputs, write: (nibble) => this.configure(nibble, this.pullUpsOff) },
    0xf7e: { peek: () => this.pullUpsOff, write: (nibble) => this.configure(this.outputs, nibble) },
  };
  readonly signals: Signal[] = P_PINS.map(
    (name, pin) =>
      new Signal(
        name,
        () => (this.levels >> pin) & 1,
        (level) => this.drive(pin, level),
      ),
  );
  latches = 0;
  private outputs = 0;
  private pullUpsOff = 0;
  private outsideDriven = 0;
  private outsideLevels = 0;

  constructor(
    private readonly clock: Clock,
    private readonly wiring: IoPortWiring,
  ) {
    const link = wiring.link;
    if (link === 0) return;
    // One unit's link-out goes to the other's link-in. Joining the pins themselves would latch low.
    this.signals.push(
      new Signal("link-out", () => ((this.outputPins & ~this.latches & link) === 0 ? 1 : 0)),
      new Signal(
        "link-in",
        () => ((this.outsideLows & link) === 0 ? 1 : 0),
        (level) => this.drive(Math.log2(link), level),
      ),
    );
  }

  reset(): void {
    this.configure(0, 0);
  }

  describeState(state: StateVisitor): void {
    this.latches = state.uint("latches", P_PINS.length, this.latches);
    this.outputs = state.uint("outputs", 4, this.outputs);
    this.pullUpsOff = state.uint("pullUpsOff", 4, this.pullUpsOff);
    this.outsideDriven = state.uint("outsideDriven", P_PINS.length, this.outsideDriven);
    this.outsideLevels = state.uint("outsideLevels", P_PINS.length, this.outsideLevels);
  }

  private get outputPins(): number {
    return pinsOf(this.outputs) | this.wiring.outputsOnly;
  }

  private get outsideLows(): number {
    return this.outsideDriven & ~this.outsideLevels;
  }

  private get levels(): number {
    const outputs = this.outputPins;
    const asInputs = (pinsOf(~this.pullUpsOff) | this.outsideDriven) & ~this.outsideLows;
    const asOutputs = this.latches & ~(this.outsideLows & (this.wiring.openDrains | this.wiring.link));
    return (asOutputs & outputs) | (asInputs & ~outputs);
  }

  private configure(outputs: number, pullUpsOff: number): void {
    this.outputs = outputs;
    this.pullUpsOff = pullUpsOff;
    this.report();
  }

  private drive(pin: number, level: number): void {
    this.outsideDriven |= 1 << pin;
    this.outsideLevels = withBit(this.outsideLevels, pin, level);
    this.report();
  }

  private report(): void {
    for (const signal of this.signals) signal.update(this.clock.now);
  }
}
