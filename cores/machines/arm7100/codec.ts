import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { Fifo } from "./fifo.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { Oscillator, OscillatorEvent } from "./oscillator.ts";

const SAMPLE_HZ = 8_000;
const FIFO_DEPTH = 16;
const SAMPLES_PER_INTERRUPT = 8;
const TRANSMIT = 1;
const RECEIVE = 2;

/** The telephony codec at the other end of the interface. */
export interface CodecWiring {
  /** The codec holds its output until the next byte. */
  play(byte: number, tick: number): void;
  record(): number;
}

/** Moves a byte each way 8,000 times a second, and interrupts after every eight. */
export class CodecInterface implements Stateful {
  /** Transmit enable in bit 0 and receive enable in bit 1. */
  control = 0;
  readonly transmitFifo = new Fifo(new Uint8Array(FIFO_DEPTH));
  readonly receiveFifo = new Fifo(new Uint8Array(FIFO_DEPTH));
  private samples = 0;
  private readonly sample: OscillatorEvent;

  constructor(
    private readonly oscillator: Oscillator,
    private readonly interrupts: Interrupts,
    private readonly wiring: CodecWiring,
  ) {
    this.sample = oscillator.addEvent("codec", (time) => this.exchange(time));
  }

  /** Receive FIFO empty in bit 0 and transmit FIFO full in bit 1. */
  get flags(): number {
    return Number(this.receiveFifo.empty) | (Number(this.transmitFifo.full) << 1);
  }

  setControl(value: number): void {
    const wasOn = this.control !== 0;
    this.control = value & (TRANSMIT | RECEIVE);
    if (this.control === 0) {
      this.sample.cancel();
      this.samples = 0;
    } else if (!wasOn) {
      this.sample.scheduleAt(this.oscillator.now + this.oscillator.hz / SAMPLE_HZ);
    }
  }

  reset(): void {
    this.setControl(0);
    this.transmitFifo.clear();
    this.receiveFifo.clear();
  }

  describeState(state: StateVisitor): void {
    this.control = state.uint("control", 2, this.control);
    this.samples = state.upTo("samples", SAMPLES_PER_INTERRUPT - 1, this.samples);
    state.part("transmit", this.transmitFifo);
    state.part("receive", this.receiveFifo);
  }

  private exchange(time: number): void {
    const tick = this.oscillator.tickAt(time);
    this.sample.scheduleAt(time + this.oscillator.hz / SAMPLE_HZ);
    if (this.control & TRANSMIT && !this.transmitFifo.empty) this.wiring.play(this.transmitFifo.pop(), tick);
    if (this.control & RECEIVE) this.receiveFifo.push(this.wiring.record());
    this.samples = (this.samples + 1) % SAMPLES_PER_INTERRUPT;
    if (this.samples === 0) this.interrupts.set(Source.csint, true, tick);
  }
}
