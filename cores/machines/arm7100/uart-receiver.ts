import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { InputPin } from "./input-pin.ts";
import type { Oscillator, OscillatorEvent } from "./oscillator.ts";
import { MAX_FRAME_BITS, type SerialFormat } from "./serial-format.ts";

/** The receive shift register, which samples RXD in the middle of each bit. */
export class UartReceiver implements Stateful {
  private frame = 0;
  private position = 0;
  private readonly sample: OscillatorEvent;

  constructor(
    name: string,
    private readonly oscillator: Oscillator,
    private readonly format: SerialFormat,
    private readonly line: InputPin,
    private readonly received: (character: number, time: number) => void,
  ) {
    this.sample = oscillator.addEvent(name, (time) => this.takeBit(time));
  }

  lineFell(): void {
    if (this.sample.pending) return;
    this.frame = 0;
    this.position = 0;
    this.sample.scheduleAt(this.oscillator.now + this.format.bitTicks / 2);
  }

  reset(): void {
    this.sample.cancel();
  }

  describeState(state: StateVisitor): void {
    this.frame = state.uint("frame", MAX_FRAME_BITS, this.frame);
    this.position = state.upTo("position", MAX_FRAME_BITS - 1, this.position);
  }

  private takeBit(time: number): void {
    const wasGlitch = this.position === 0 && this.line.high;
    if (wasGlitch) return;
    this.frame |= Number(this.line.high) << this.position;
    if (this.position >= this.format.stopBit) {
      this.received(this.format.decode(this.frame), time);
    } else {
      this.position++;
      this.sample.scheduleAt(time + this.format.bitTicks);
    }
  }
}
