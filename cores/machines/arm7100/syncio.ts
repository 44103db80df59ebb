import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { Oscillator, OscillatorEvent } from "./oscillator.ts";

/** By ADCKSEL. */
const SHIFT_HZ = [4_000, 16_000, 64_000, 128_000] as const;
const COMMAND_MASK = 0xff;
const LENGTH_SHIFT = 8;
const LENGTH_MASK = 0x1f;
const START = 0x4000;

/** The converter on the interface: gives the last 16 bits that it shifts out for a command. */
export type Converter = (command: number) => number;

/** The synchronous serial interface. The answer is there at once, though not valid by the data sheet. */
export class SyncIo implements Stateful {
  answer = 0;
  private readonly end: OscillatorEvent;

  constructor(
    private readonly oscillator: Oscillator,
    private readonly interrupts: Interrupts,
    private readonly converter: Converter,
  ) {
    this.end = oscillator.addEvent("syncio", (time) =>
      interrupts.set(Source.sseoti, true, oscillator.tickAt(time)),
    );
  }

  get busy(): boolean {
    return this.end.pending;
  }

  write(value: number, clockSelect: number): void {
    if (!(value & START)) return;
    const bits = Math.max((value >> LENGTH_SHIFT) & LENGTH_MASK, 1);
    this.answer = this.converter(value & COMMAND_MASK);
    this.end.scheduleAt(this.oscillator.now + (bits * this.oscillator.hz) / SHIFT_HZ[clockSelect]);
  }

  /** What reading the register does. */
  acknowledge(): void {
    this.interrupts.set(Source.sseoti, false);
  }

  reset(): void {
    this.answer = 0;
    this.end.cancel();
  }

  describeState(state: StateVisitor): void {
    this.answer = state.uint("answer", 16, this.answer);
  }
}
