import type { StateVisitor } from "../../kit/state.ts";
import type { IoRegisters, Peripheral } from "./peripheral.ts";

const SVDDT = 8;
const SVDON = 4;
const SVC = 3;
const THRESHOLD_VOLTS = [2.2, 2.5, 3.1, 4.2] as const;

/** SVD compares the battery with a threshold. The real one takes 100 microseconds; this answers at once. */
export class SupplyCheck implements Peripheral {
  readonly registers: IoRegisters = {
    0xf73: {
      peek: () => this.control | (this.low ? SVDDT : 0),
      write: (nibble) => {
        this.control = nibble & (SVDON | SVC);
      },
    },
  };
  private control = 0;

  constructor(private readonly volts: number) {}

  reset(): void {
    this.control &= SVC;
  }

  describeState(state: StateVisitor): void {
    this.control = state.uint("control", 3, this.control);
  }

  private get low(): boolean {
    return (this.control & SVDON) === 0 || this.volts < THRESHOLD_VOLTS[this.control & SVC];
  }
}
