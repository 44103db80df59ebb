import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Eeprom } from "./eeprom.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { IoMap } from "./io-map.ts";

const DIRECTION = 0x2060;
const DATA = 0x2061;

const IR_RECEIVE = 0x01;
const IR_TRANSMIT = 0x02;
const SDA = 0x04;
const SCL = 0x08;
const RUMBLE = 0x10;
const IR_POWER_DOWN = 0x20;
const SHOCK = 0x40;

/**
 * The eight pins that serve the infrared unit, the EEPROM, the rumble motor and the shock sensor. Left as
 * inputs, SDA and the shock pin rest high and the others low, which is how a console reads at start-up.
 */
export class Port implements Stateful {
  readonly signals: readonly Signal[];
  /** 1 = output. */
  private direction = 0;
  private data = 0;
  private lightArriving = false;
  private shaken = false;

  constructor(
    io: IoMap,
    private readonly clock: Clock,
    private readonly interrupts: Interrupts,
    private readonly eeprom: Eeprom,
  ) {
    io.add(DIRECTION, { read: () => this.direction, write: (value) => this.setOutputs(value, this.data) });
    io.add(DATA, {
      read: () => this.drivenHigh | (this.inputLevels & ~this.direction),
      write: (value) => this.setOutputs(this.direction, value),
    });
    this.signals = [
      new Signal("sda", () => Number(eeprom.dataHigh)),
      new Signal("scl", () => Number((this.drivenHigh & SCL) !== 0)),
      new Signal("rumble", () => Number((this.drivenHigh & RUMBLE) !== 0)),
      new Signal("ir-out", () => Number(this.infraredPowered && (this.drivenHigh & IR_TRANSMIT) !== 0)),
      new Signal(
        "ir-in",
        () => Number(this.lightArriving),
        (level) => this.setLight(level === 1),
      ),
      new Signal(
        "shock",
        () => Number(!this.shaken),
        (level) => this.setShaken(level === 0),
      ),
    ];
  }

  setShaken(shaken: boolean): void {
    if (shaken && !this.shaken) this.interrupts.raise(Source.Shock);
    this.shaken = shaken;
    this.updateSignals();
  }

  describeState(state: StateVisitor): void {
    this.direction = state.uint("direction", 8, this.direction);
    this.data = state.uint("data", 8, this.data);
    this.lightArriving = state.flag("lightArriving", this.lightArriving);
    this.shaken = state.flag("shaken", this.shaken);
  }

  private get drivenHigh(): number {
    return this.data & this.direction;
  }

  private get infraredPowered(): boolean {
    return (this.drivenHigh & IR_POWER_DOWN) === 0;
  }

  private get inputLevels(): number {
    const infrared = this.lightArriving && this.infraredPowered ? IR_RECEIVE : 0;
    return infrared | (this.eeprom.dataHigh ? SDA : 0) | (this.shaken ? 0 : SHOCK);
  }

  private setOutputs(direction: number, data: number): void {
    this.direction = direction;
    this.data = data;
    this.eeprom.setLines(((data | ~direction) & SDA) !== 0, (this.drivenHigh & SCL) !== 0);
    this.updateSignals();
  }

  private setLight(arriving: boolean): void {
    if (arriving && !this.lightArriving && this.infraredPowered) this.interrupts.raise(Source.Infrared);
    this.lightArriving = arriving;
    this.updateSignals();
  }

  private updateSignals(): void {
    for (const signal of this.signals) signal.update(this.clock.now);
  }
}
