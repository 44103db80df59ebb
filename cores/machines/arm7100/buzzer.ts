import { NEVER } from "../../kit/scheduler.ts";
import type { Waveform } from "../../kit/speaker.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Oscillator } from "./oscillator.ts";
import type { Timer } from "./timer.ts";

const LEVEL = 1;
const FROM_TIMER = 2;

/** The BUZ pin: a level that software sets, or timer 1's underflows divided by two. */
export class Buzzer implements Waveform, Stateful {
  /** BZTOG in bit 0 and BZMOD in bit 1. */
  control = 0;

  constructor(
    private readonly oscillator: Oscillator,
    private readonly timer: Timer,
    private readonly beforeChange: () => void,
  ) {}

  setControl(value: number): void {
    this.beforeChange();
    this.control = value & (LEVEL | FROM_TIMER);
  }

  levelAt(tick: number): number {
    return this.control & FROM_TIMER
      ? this.timer.outputAt(this.oscillator.timeAt(tick))
      : this.control & LEVEL;
  }

  nextChange(tick: number): number {
    if (!(this.control & FROM_TIMER)) return NEVER;
    return this.oscillator.tickAt(this.timer.nextUnderflow(this.oscillator.timeAt(tick)));
  }

  describeState(state: StateVisitor): void {
    this.control = state.uint("control", 2, this.control);
  }
}
