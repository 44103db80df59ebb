import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { Fifo } from "./fifo.ts";
import { InputPin } from "./input-pin.ts";
import type { Oscillator, OscillatorEvent } from "./oscillator.ts";
import { SerialFormat } from "./serial-format.ts";
import { UartReceiver } from "./uart-receiver.ts";
import { UartTransmitter } from "./uart-transmitter.ts";

const FIFO_DEPTH = 16;
const TIMEOUT_CHARACTERS = 3;
const OVERRUN_ERROR = 0x400;

/** What is plugged into a UART. */
export interface UartWiring {
  sent(byte: number): void;
  /** The UART may have become able to take a character, or unable to. */
  readinessChanged(): void;
}

/** A UART with 16-deep FIFOs. With its infrared encoder switched in, it talks to nobody. */
export class Uart implements Stateful {
  enabled = false;
  infrared = false;
  receiveInterrupt = false;
  modemInterrupt = false;
  readonly format = new SerialFormat();
  readonly signals: readonly Signal[];
  private overrun = false;
  private readonly transmitFifo = new Fifo(new Uint8Array(FIFO_DEPTH));
  private readonly receiveFifo = new Fifo(new Uint16Array(FIFO_DEPTH));
  private readonly transmitter: UartTransmitter;
  private readonly receiver: UartReceiver;
  private readonly timeout: OscillatorEvent;
  private readonly txd: Signal;
  private readonly rxd: InputPin;
  /** CTS, DSR and DCD. */
  private readonly modemPins: readonly InputPin[];

  /** `suffix` tells the signals and events of a second UART from those of the first. */
  constructor(
    suffix: string,
    private readonly clock: Clock,
    private readonly oscillator: Oscillator,
    private readonly wiring: UartWiring,
    private readonly interruptsChanged: () => void,
  ) {
    this.txd = new Signal(`txd${suffix}`, () => this.lineLevel);
    this.rxd = new InputPin(`rxd${suffix}`, true, clock, (high) => {
      if (!high && this.onCable) this.receiver.lineFell();
    });
    this.modemPins = [
      new InputPin(`cts${suffix}`, true, clock, () => this.modemChanged()),
      new InputPin(`dsr${suffix}`, true, clock, () => this.modemChanged()),
      new InputPin(`dcd${suffix}`, true, clock, () => {}),
    ];
    this.signals = [this.txd, this.rxd.signal, ...this.modemPins.map((pin) => pin.signal)];

    this.transmitter = new UartTransmitter(`uartTransmit${suffix}`, oscillator, this.format, {
      levelChanged: (time) => this.txd.update(oscillator.tickAt(time)),
      sent: (character, time) => this.finishSending(character, time),
    });
    this.receiver = new UartReceiver(
      `uartReceive${suffix}`,
      oscillator,
      this.format,
      this.rxd,
      (data, time) => this.receive(data, time),
    );
    this.timeout = oscillator.addEvent(`uartTimeout${suffix}`, () => {
      this.receiveInterrupt = true;
      interruptsChanged();
    });
  }

  /** CTS, DSR, DCD and busy, from bit 0. */
  get lineFlags(): number {
    const [cts, dsr, dcd] = this.modemPins;
    return (
      Number(cts.high) |
      (Number(dsr.high) << 1) |
      (Number(dcd.high) << 2) |
      (Number(this.transmitter.busy) << 3)
    );
  }

  /** Receive FIFO empty in bit 0 and transmit FIFO full in bit 1. */
  get fifoFlags(): number {
    return Number(this.receiveFifo.empty) | (Number(this.transmitFifo.count >= this.depth) << 1);
  }

  get transmitInterrupt(): boolean {
    return this.enabled && this.transmitFifo.count <= this.depth >> 1;
  }

  /** Whether a character that arrived on the cable now would be kept. */
  get canReceive(): boolean {
    return this.onCable && this.receiveFifo.count < this.depth;
  }

  /** The oldest character received, with its error bits. */
  get data(): number {
    return this.receiveFifo.next | (this.overrun ? OVERRUN_ERROR : 0);
  }

  /** What reading the data register does. */
  takeData(): void {
    this.receiveFifo.pop();
    this.overrun = false;
    if (this.receiveFifo.empty) {
      this.receiveInterrupt = false;
      this.timeout.cancel();
    }
    this.interruptsChanged();
    this.wiring.readinessChanged();
  }

  send(byte: number): void {
    if (this.transmitFifo.count < this.depth) this.transmitFifo.push(byte);
    this.sendNext(this.oscillator.now);
  }

  receive(character: number, time: number): void {
    if (this.receiveFifo.count < this.depth) this.receiveFifo.push(character);
    else this.overrun = true;
    if (this.receiveFifo.count >= this.depth >> 1) this.receiveInterrupt = true;
    else this.timeout.scheduleAt(time + TIMEOUT_CHARACTERS * this.format.frameTicks);
    this.interruptsChanged();
  }

  setMode(enabled: boolean, infrared: boolean): void {
    if (enabled === this.enabled && infrared === this.infrared) return;
    this.enabled = enabled;
    this.infrared = infrared;
    if (!this.onCable) this.receiver.reset();
    this.settingsChanged();
  }

  setFormat(divisor: number, flags: number): void {
    this.format.set(divisor, flags);
    this.settingsChanged();
  }

  acknowledgeModem(): void {
    this.modemInterrupt = false;
    this.interruptsChanged();
  }

  reset(): void {
    this.transmitter.reset();
    this.transmitFifo.clear();
    this.receiveFifo.clear();
    this.timeout.cancel();
    this.overrun = false;
    this.receiveInterrupt = false;
    this.modemInterrupt = false;
    this.setMode(false, false);
    this.setFormat(0, 0);
  }

  describeState(state: StateVisitor): void {
    this.enabled = state.flag("enabled", this.enabled);
    this.infrared = state.flag("infrared", this.infrared);
    this.receiveInterrupt = state.flag("receiveInterrupt", this.receiveInterrupt);
    this.modemInterrupt = state.flag("modemInterrupt", this.modemInterrupt);
    this.overrun = state.flag("overrun", this.overrun);
    state.part("format", this.format);
    state.part("transmitFifo", this.transmitFifo);
    state.part("receiveFifo", this.receiveFifo);
    state.part("transmitter", this.transmitter);
    state.part("receiver", this.receiver);
    for (const pin of [this.rxd, ...this.modemPins]) pin.describeState(state);
  }

  private get depth(): number {
    return this.format.usesFifos ? FIFO_DEPTH : 1;
  }

  private get onCable(): boolean {
    return this.enabled && !this.infrared;
  }

  private get lineLevel(): number {
    if (!this.onCable) return 1;
    return this.format.breaking ? 0 : this.transmitter.level;
  }

  private settingsChanged(): void {
    this.txd.update(this.clock.now);
    this.sendNext(this.oscillator.now);
    this.wiring.readinessChanged();
  }

  private sendNext(time: number): void {
    if (this.enabled && !this.transmitter.busy && !this.transmitFifo.empty)
      this.transmitter.start(this.transmitFifo.pop(), time);
    this.interruptsChanged();
  }

  private finishSending(character: number, time: number): void {
    if (!this.infrared && !this.format.breaking) this.wiring.sent(character);
    this.sendNext(time);
  }

  private modemChanged(): void {
    if (this.infrared) return;
    this.modemInterrupt = true;
    this.interruptsChanged();
  }
}
