import type { AccessSize } from "../../cpu/arm/bus.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Device } from "../arm7100/register-file.ts";

const REGISTER_COUNT = 16;
/** Registers 0 to 5 are a UART that the machines leave unconnected. These are what a real one reads. */
const IDLE_UART = [0x0f, 0x00, 0x02, 0x00, 0x00, 0x00];
const INTERRUPT_STATUS = 0x6;
const INTERRUPT_MASK = 0x7;
const INTERRUPT_CLEAR = 0x8;
const SOCKET_STATUS = 0x9;
const CARD_STATUS = 0xa;
const SOCKET_CONTROL = 0xb;
const PORT = 0xc;

const CARD_REQUEST = 0x01;
const SOCKET_EMPTY = 0x01;
/** Ready, batteries good, a 3.3 V card. */
const SOCKET_READY = 0xb8;
const CARD_READY = 0x03;
const SOCKET_POWER = 0x01;
const VOLUME_MASK = 0x03;
const TO_PROM_BIT = 2;
const FROM_PROM_BIT = 3;

export interface EtnaWiring {
  readonly cardPresent: boolean;
  promOutput(): number;
  setInterrupt(active: boolean): void;
  volumeChanged(): void;
}

/** Psion's companion chip: the card socket and a small port. No data sheet is known. */
export class Etna implements Device, Stateful {
  private readonly registers = new Uint8Array(REGISTER_COUNT);

  constructor(private readonly wiring: EtnaWiring) {}

  /** From 0, the loudest, to 3. */
  get attenuation(): number {
    return this.registers[PORT] & VOLUME_MASK;
  }

  get promInput(): number {
    return (this.registers[PORT] >> TO_PROM_BIT) & 1;
  }

  get socketPowered(): boolean {
    return (this.registers[SOCKET_CONTROL] & SOCKET_POWER) !== 0;
  }

  /** The card has raised its request line. The edge is latched. */
  latchCardRequest(): void {
    this.registers[INTERRUPT_STATUS] |= CARD_REQUEST;
    this.updateOutputs();
  }

  decodes(offset: number): boolean {
    return offset < REGISTER_COUNT;
  }

  /** The chip is on an 8-bit bus, where a wider access becomes several. */
  read(offset: number, size: AccessSize): number {
    let value = 0;
    for (let lane = 0; lane < size; lane++) value |= this.peek(offset + lane) << (lane * 8);
    return value;
  }

  write(offset: number, value: number, size: AccessSize): void {
    for (let lane = 0; lane < size; lane++) this.writeByte(offset + lane, (value >>> (lane * 8)) & 0xff);
    this.updateOutputs();
  }

  peek(offset: number): number {
    const { cardPresent } = this.wiring;
    switch (offset) {
      case SOCKET_STATUS:
        return cardPresent ? SOCKET_READY : SOCKET_EMPTY;
      case CARD_STATUS:
        return cardPresent ? CARD_READY : 0;
      case PORT:
        return (this.registers[PORT] & ~(1 << FROM_PROM_BIT)) | (this.wiring.promOutput() << FROM_PROM_BIT);
      default:
        if (!this.decodes(offset)) return 0;
        return offset < IDLE_UART.length ? IDLE_UART[offset] : this.registers[offset];
    }
  }

  reset(): void {
    this.registers.fill(0);
    this.updateOutputs();
  }

  describeState(state: StateVisitor): void {
    state.memory("registers", this.registers);
  }

  private writeByte(offset: number, byte: number): void {
    if (offset === INTERRUPT_CLEAR || offset === INTERRUPT_STATUS) this.registers[INTERRUPT_STATUS] &= ~byte;
    else if (this.decodes(offset)) this.registers[offset] = byte;
  }

  private updateOutputs(): void {
    this.wiring.setInterrupt((this.registers[INTERRUPT_STATUS] & this.registers[INTERRUPT_MASK]) !== 0);
    this.wiring.volumeChanged();
  }
}
