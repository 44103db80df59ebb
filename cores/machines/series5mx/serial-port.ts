import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { Fifo } from "../arm7100/fifo.ts";
import type { Register } from "../arm7100/register-file.ts";
import type { Ads7843 } from "./ads7843.ts";

const FIFO_DEPTH = 16;
const FRAME_BITS = 8;
const TOP_BIT = 15;

/**
 * The synchronous serial port, in the one mode that Psion's software uses: frames of 8 bits, written in the
 * high byte of a halfword and read in the low one. A frame takes no time.
 */
export class SerialPort implements Stateful {
  private readonly received = new Fifo(new Uint8Array(FIFO_DEPTH));

  readonly data: Register = {
    read: () => this.received.next,
    afterRead: () => this.received.pop(),
    write: (value) => this.exchange(value),
    held: () => 0,
  };

  constructor(private readonly converter: Ads7843) {}

  reset(): void {
    this.received.clear();
  }

  describeState(state: StateVisitor): void {
    state.part("received", this.received);
    state.part("converter", this.converter);
  }

  private exchange(value: number): void {
    let answer = 0;
    for (let bit = 0; bit < FRAME_BITS; bit++) {
      answer = (answer << 1) | this.converter.exchange((value >> (TOP_BIT - bit)) & 1);
    }
    this.received.push(answer);
  }
}
