import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { Fifo } from "../arm7100/fifo.ts";
import type { Oscillator, OscillatorEvent } from "../arm7100/oscillator.ts";
import type { Uart } from "../arm7100/uart.ts";

/** A minute and a half at the top bit rate. */
export const SERIAL_QUEUE_BYTES = 0x100000;

/**
 * The computer at the far end of the cable. It sends at the UART's own rate and format, and waits, as under
 * flow control, while the UART is off or full.
 */
export class SerialCable implements Stateful {
  private readonly waiting = new Fifo(new Uint8Array(SERIAL_QUEUE_BYTES));
  private readonly arrival: OscillatorEvent;
  /** Of the character under way, which starts again if the format changes. */
  private frameTicks = 0;

  constructor(
    private readonly oscillator: Oscillator,
    private readonly uart: Uart,
  ) {
    this.arrival = oscillator.addEvent("serialCable", (time) => {
      if (!this.waiting.empty) uart.receive(this.waiting.pop() & uart.format.dataMask, time);
      this.resume(time);
    });
  }

  queue(bytes: Uint8Array): void {
    for (const byte of bytes) this.waiting.push(byte);
    this.resume();
  }

  resume(time: number = this.oscillator.now): void {
    if (this.waiting.empty || !this.uart.canReceive) {
      this.arrival.cancel();
    } else if (!this.arrival.pending || this.frameTicks !== this.uart.format.frameTicks) {
      this.frameTicks = this.uart.format.frameTicks;
      this.arrival.scheduleAt(time + this.frameTicks);
    }
  }

  describeState(state: StateVisitor): void {
    state.part("waiting", this.waiting);
    this.frameTicks = state.uint("frameTicks", 32, this.frameTicks);
  }
}
