import type { Arena } from "../../kit/arena.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

export const EEPROM_SIZE = 0x2000;
const ADDRESS_MASK = EEPROM_SIZE - 1;
const ERASED = 0xff;
const SELECT_TO_WRITE = 0xa0;
const SELECT_TO_READ = 0xa1;
const DATA_CLOCKS = 8;
const ACKNOWLEDGE_CLOCK = 9;

/** What the byte now on the bus is. */
const enum Phase {
  Idle,
  Select,
  AddressHigh,
  AddressLow,
  Write,
  Read,
}

/**
 * The console's 8 KiB I2C EEPROM, like a 24xx64. As in PokeMini and minimon.js, a write takes effect at
 * once and runs on across pages; the real part wraps within 32 bytes and is busy for a moment.
 */
export class Eeprom implements Stateful {
  readonly bytes: Uint8Array;
  private phase = Phase.Idle;
  private address = 0;
  private shifter = 0;
  /** Rising clock edges so far in this byte. */
  private clocks = 0;
  private pullsLow = false;
  private clockHigh = false;
  private hostDataHigh = true;

  constructor(arena: Arena) {
    this.bytes = arena.uint8(EEPROM_SIZE).fill(ERASED);
  }

  /** SDA is low if either side pulls it low. */
  get dataHigh(): boolean {
    return this.hostDataHigh && !this.pullsLow;
  }

  /** A change of SDA counts before a change of SCL made by the same write. */
  setLines(dataHigh: boolean, clockHigh: boolean): void {
    const dataWasHigh = this.dataHigh;
    this.hostDataHigh = dataHigh;
    if (this.clockHigh && this.dataHigh !== dataWasHigh) {
      this.phase = this.dataHigh ? Phase.Idle : Phase.Select;
      this.clocks = 0;
    }
    if (clockHigh === this.clockHigh) return;
    this.clockHigh = clockHigh;
    if (this.phase === Phase.Idle) return;
    if (clockHigh) this.clockRose();
    else this.clockFell();
  }

  describeState(state: StateVisitor): void {
    state.memory("bytes", this.bytes);
    this.phase = state.upTo("phase", Phase.Read, this.phase);
    this.address = state.upTo("address", ADDRESS_MASK, this.address);
    this.shifter = state.uint("shifter", 8, this.shifter);
    this.clocks = state.upTo("clocks", ACKNOWLEDGE_CLOCK, this.clocks);
    this.pullsLow = state.flag("pullsLow", this.pullsLow);
    this.clockHigh = state.flag("clockHigh", this.clockHigh);
    this.hostDataHigh = state.flag("hostDataHigh", this.hostDataHigh);
  }

  /** Bits are sampled here, most significant first. While reading, that shifts the next one into place. */
  private clockRose(): void {
    this.clocks = Math.min(this.clocks + 1, ACKNOWLEDGE_CLOCK);
    if (this.clocks <= DATA_CLOCKS) this.shifter = ((this.shifter << 1) | (this.dataHigh ? 1 : 0)) & 0xff;
    else if (this.phase === Phase.Read && this.dataHigh) this.phase = Phase.Idle;
  }

  /** The chip changes its output here. */
  private clockFell(): void {
    if (this.clocks === DATA_CLOCKS) {
      this.pullsLow = this.phase !== Phase.Read && this.accept(this.shifter);
      return;
    }
    if (this.clocks === ACKNOWLEDGE_CLOCK) {
      this.clocks = 0;
      if (this.phase === Phase.Read) this.shifter = this.bytes[this.advance()];
    }
    this.pullsLow = this.phase === Phase.Read && (this.shifter & 0x80) === 0;
  }

  /** Returns whether the byte is acknowledged. */
  private accept(byte: number): boolean {
    switch (this.phase) {
      case Phase.Select:
        if (byte === SELECT_TO_WRITE) this.phase = Phase.AddressHigh;
        else this.phase = byte === SELECT_TO_READ ? Phase.Read : Phase.Idle;
        break;
      case Phase.AddressHigh:
        this.address = (byte << 8) & ADDRESS_MASK;
        this.phase = Phase.AddressLow;
        break;
      case Phase.AddressLow:
        this.address |= byte;
        this.phase = Phase.Write;
        break;
      default:
        this.bytes[this.advance()] = byte;
    }
    return this.phase !== Phase.Idle;
  }

  private advance(): number {
    const address = this.address;
    this.address = (address + 1) & ADDRESS_MASK;
    return address;
  }
}
