import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import {
  groupRegisters,
  type IoRegisters,
  type Peripheral,
  pinNames,
  steady,
  withBit,
} from "./peripheral.ts";

export const K_PINS: readonly string[] = pinNames("k", 2);

const K0 = 0x0f;
const K1 = 0xf0;

/**
 * K00-K03 and K10-K13. A group interrupts when its first enabled pin leaves its resting level, so a second
 * key raises nothing while one is held, and a write to a mask can raise the flag.
 */
export class KeyInputs implements Peripheral {
  readonly registers: IoRegisters = steady({
    ...groupRegisters(
      0xf14,
      2,
      () => this.enabled,
      (bits, mask) => this.change(this.levels, (this.enabled & ~mask) | bits, this.k0Resting),
    ),
    0xf40: { peek: () => this.levels & K0 },
    0xf41: { peek: () => this.k0Resting, write: (nibble) => this.change(this.levels, this.enabled, nibble) },
    0xf42: { peek: () => this.levels >> 4 },
  });
  readonly signals: readonly Signal[] = K_PINS.map(
    (name, pin) =>
      new Signal(
        name,
        () => (this.levels >> pin) & 1,
        (level) => this.drive(pin, level),
      ),
  );
  private levels: number;
  private enabled = 0;
  private k0Resting = K0;

  constructor(
    private readonly clock: Clock,
    private readonly interrupts: Interrupts,
    /** The pins' levels while no key is down. */
    private readonly released: number,
    private readonly onLevels: (levels: number) => void,
  ) {
    this.levels = released;
  }

  setKey(pin: number, down: boolean): void {
    this.drive(pin, ((this.released >> pin) & 1) ^ (down ? 1 : 0));
  }

  reset(): void {
    this.enabled = 0;
    this.k0Resting = K0;
  }

  describeState(state: StateVisitor): void {
    this.levels = state.uint("levels", 8, this.levels);
    this.enabled = state.uint("enabled", 8, this.enabled);
    this.k0Resting = state.uint("k0Resting", 4, this.k0Resting);
  }

  private get active(): number {
    return (this.levels ^ (K1 | this.k0Resting)) & this.enabled;
  }

  private drive(pin: number, level: number): void {
    this.change(withBit(this.levels, pin, level), this.enabled, this.k0Resting);
    this.signals[pin].update(this.clock.now);
    this.onLevels(this.levels);
  }

  private change(levels: number, enabled: number, k0Resting: number): void {
    const before = this.active;
    this.levels = levels;
    this.enabled = enabled;
    this.k0Resting = k0Resting;
    if ((before & K0) === 0 && (this.active & K0) !== 0) this.interrupts.raise(Source.K0, 1, this.clock.now);
    if ((before & K1) === 0 && (this.active & K1) !== 0) this.interrupts.raise(Source.K1, 1, this.clock.now);
  }
}
