import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { IoMap } from "./io-map.ts";

export const CONTRAST_AND_BUS = 0x2000;
export const CLOCK_AND_POWER = 0x2002;
const BATTERY = 0x2010;
const BATTERY_LOW = 0x20;

/**
 * Name, address and the bits that exist. The bus enables and the CPU's clock selection are storage too, as
 * in PokeMini: FreeBIOS starts games with a value that, taken literally, would run the CPU at 32 kHz.
 */
const STORED: readonly (readonly [string, number, number])[] = [
  ["contrastAndBus", CONTRAST_AND_BUS, 0xff],
  ["biosMode", 0x2001, 0xff],
  ["clockAndPower", CLOCK_AND_POWER, 0xff],
  ["batteryDetector", BATTERY, 0x1f],
  ["unknown44", 0x2044, 0xf7],
  ["unknown45", 0x2045, 0x0f],
  ["unknown46", 0x2046, 0xff],
  ["unknown47", 0x2047, 0x0f],
  ["keyDebounce", 0x2054, 0x77],
  ["slotDebounce", 0x2055, 0x07],
  ["unknown62", 0x2062, 0xf0],
];
/** First and last address of the ranges that read 0 and not open bus. */
const ZERO_RANGES: readonly (readonly [number, number])[] = [
  [0x208b, 0x208f],
  [0x20f0, 0x20f7],
];

/** Registers that only hold a value, and the battery detector. */
export class SystemRegisters implements Stateful {
  readonly batterySignal: Signal;
  private readonly values = new Uint8Array(STORED.length);
  private batteryLow = false;

  constructor(io: IoMap, clock: Clock) {
    STORED.forEach(([, address, mask], index) => {
      io.add(address, {
        read: () => this.values[index] | (address === BATTERY && this.batteryLow ? BATTERY_LOW : 0),
        write: (value) => {
          this.values[index] = value & mask;
        },
      });
    });
    for (const [first, last] of ZERO_RANGES) {
      for (let address = first; address <= last; address++) io.add(address, { read: () => 0 });
    }
    this.batterySignal = new Signal(
      "battery-low",
      () => Number(this.batteryLow),
      (level) => {
        this.batteryLow = level === 1;
        this.batterySignal.update(clock.now);
      },
    );
  }

  describeState(state: StateVisitor): void {
    STORED.forEach(([name, , mask], index) => {
      this.values[index] = state.upTo(name, mask, this.values[index]) & mask;
    });
    this.batteryLow = state.flag("batteryLow", this.batteryLow);
  }
}
