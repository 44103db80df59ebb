import type { Machine } from "../../cores/kit/machine.ts";
import { printable } from "../terminal.ts";

/** Gathers a machine's text output, to be printed as the run goes or kept for the JSON report. */
export class SerialOutput {
  private readonly decoder = new TextDecoder();
  private waiting: number[] = [];
  private waitingIsError = false;
  private kept = "";
  private lineIsOpen = false;

  constructor(
    machine: Machine,
    private readonly keep: boolean,
  ) {
    machine.serial?.add((byte, isError = false) => {
      if (isError !== this.waitingIsError) this.flush();
      this.waitingIsError = isError;
      this.waiting.push(byte);
    });
  }

  get text(): string {
    return this.kept + this.decoder.decode();
  }

  flush(): void {
    if (this.waiting.length === 0) return;
    const bytes = Uint8Array.from(this.waiting);
    this.waiting = [];
    const text = this.decoder.decode(bytes, { stream: true });
    const stream = this.waitingIsError ? process.stderr : process.stdout;
    if (this.keep) this.kept += text;
    // A pipe gets the exact bytes; a terminal gets no control sequences.
    else stream.write(stream.isTTY ? printable(text.replaceAll("\r", "")) : bytes);
    if (!this.waitingIsError) this.lineIsOpen = !this.keep && !text.endsWith("\n");
  }

  /** Lets our own text start on a line of its own. */
  endLine(): void {
    if (this.lineIsOpen) process.stdout.write("\n");
    this.lineIsOpen = false;
  }
}
