import type { ConsoleReader } from "../../kit/host.ts";
import { InputError } from "../../kit/input-error.ts";
import { Listeners } from "../../kit/listeners.ts";
import type { SerialListener } from "../../kit/machine.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

const QUEUE_MIB = 1;
const QUEUE_BYTES = QUEUE_MIB << 20;

/** The program's standard streams. Input comes from `serial` inputs, and after those from the host. */
export class Console implements Stateful {
  readonly output = new Listeners<SerialListener>();
  private readonly queue = new Uint8Array(QUEUE_BYTES);
  private start = 0;
  private end = 0;

  constructor(private readonly readHost?: ConsoleReader) {}

  write(bytes: Uint8Array, isError: boolean): void {
    for (const listener of this.output.all) for (const byte of bytes) listener(byte, isError);
  }

  receive(bytes: Uint8Array): void {
    const waiting = this.end - this.start;
    if (waiting + bytes.length > QUEUE_BYTES) {
      throw new InputError(
        `The console holds at most ${QUEUE_MIB} MiB of unread input.`,
        "Send it on standard input, which has no limit.",
      );
    }
    this.queue.copyWithin(0, this.start, this.end).set(bytes, waiting);
    this.start = 0;
    this.end = waiting + bytes.length;
  }

  /** Gives no bytes at the end of the input, and undefined if the program must wait for more. */
  read(length: number): Uint8Array | undefined {
    if (length === 0) return new Uint8Array();
    if (this.start === this.end) return this.readHost?.(length);
    const bytes = this.queue.slice(this.start, Math.min(this.end, this.start + length));
    this.start += bytes.length;
    return bytes;
  }

  describeState(state: StateVisitor): void {
    state.memory("queue", this.queue);
    this.end = state.upTo("end", QUEUE_BYTES, this.end);
    this.start = Math.min(state.upTo("start", QUEUE_BYTES, this.start), this.end);
  }
}
