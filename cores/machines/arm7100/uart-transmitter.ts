import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Oscillator, OscillatorEvent } from "./oscillator.ts";
import { MAX_FRAME_BITS, type SerialFormat } from "./serial-format.ts";

export interface TransmitterListener {
  levelChanged(time: number): void;
  /** The last stop bit has ended. */
  sent(character: number, time: number): void;
}

/** The transmit shift register. It takes an event for each edge, not for each bit. */
export class UartTransmitter implements Stateful {
  level = 1;
  private character = 0;
  private frame = 0;
  private bitsLeft = 0;
  private readonly edge: OscillatorEvent;

  constructor(
    name: string,
    oscillator: Oscillator,
    private readonly format: SerialFormat,
    private readonly listener: TransmitterListener,
  ) {
    this.edge = oscillator.addEvent(name, (time) => this.shift(time));
  }

  get busy(): boolean {
    return this.edge.pending;
  }

  start(byte: number, time: number): void {
    this.character = byte & this.format.dataMask;
    this.frame = this.format.encode(this.character);
    this.bitsLeft = this.format.frameBits;
    this.shift(time);
  }

  reset(): void {
    this.edge.cancel();
    this.level = 1;
  }

  describeState(state: StateVisitor): void {
    this.level = state.uint("level", 1, this.level);
    this.character = state.uint("character", 8, this.character);
    this.frame = state.uint("frame", MAX_FRAME_BITS, this.frame);
    this.bitsLeft = state.upTo("bitsLeft", MAX_FRAME_BITS, this.bitsLeft);
  }

  private shift(time: number): void {
    if (this.bitsLeft === 0) {
      this.listener.sent(this.character, time);
      return;
    }
    this.level = this.frame & 1;
    let nextEdge = time;
    while (this.bitsLeft > 0 && (this.frame & 1) === this.level) {
      this.frame >>= 1;
      this.bitsLeft--;
      nextEdge += this.format.bitTicks;
    }
    this.edge.scheduleAt(nextEdge);
    this.listener.levelChanged(time);
  }
}
