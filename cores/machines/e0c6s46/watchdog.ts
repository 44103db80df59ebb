import type { StateVisitor } from "../../kit/state.ts";
import type { IoRegisters, Peripheral } from "./peripheral.ts";

const WDRST = 1;
const SECONDS_TO_RESET = 4;

/** Resets the chip at the clock timer's fourth 1 Hz edge since WDRST. It cannot be turned off. */
export class Watchdog implements Peripheral {
  readonly registers: IoRegisters = {
    0xf76: {
      peek: () => 0,
      write: (nibble) => {
        if ((nibble & WDRST) !== 0) this.reset();
      },
    },
  };
  private seconds = 0;

  constructor(private readonly resetChip: () => void) {}

  countSecond(): void {
    this.seconds++;
    if (this.seconds === SECONDS_TO_RESET) this.resetChip();
  }

  reset(): void {
    this.seconds = 0;
  }

  describeState(state: StateVisitor): void {
    this.seconds = state.upTo("seconds", SECONDS_TO_RESET - 1, this.seconds);
  }
}
