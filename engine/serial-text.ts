import type { Machine } from "../cores/kit/machine.ts";

/** A program that prints for ever must not use up the host's memory. */
const MAX_LENGTH = 0x1000000;

/** A machine's text output so far. */
export class SerialText {
  private readonly decoder = new TextDecoder();
  private decoded = "";
  private waiting: number[] = [];

  constructor(machine: Machine) {
    machine.serial?.add((byte) => {
      if (this.decoded.length + this.waiting.length < MAX_LENGTH) this.waiting.push(byte);
    });
  }

  get text(): string {
    if (this.waiting.length > 0) {
      this.decoded += this.decoder.decode(Uint8Array.from(this.waiting), { stream: true });
      this.waiting = [];
    }
    return this.decoded;
  }
}
