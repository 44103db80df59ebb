import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

/** A line that the outside drives and that keeps its level. It is named so that 1 means "true". */
export class InputPin implements Stateful {
  readonly signal: Signal;

  constructor(
    name: string,
    public high: boolean,
    private readonly clock: Clock,
    private readonly changed: (high: boolean) => void,
  ) {
    this.signal = new Signal(
      name,
      () => Number(this.high),
      (level) => this.drive(level !== 0),
    );
  }

  drive(high: boolean): void {
    if (high === this.high) return;
    this.high = high;
    this.signal.update(this.clock.now);
    this.changed(high);
  }

  describeState(state: StateVisitor): void {
    this.high = state.flag(this.signal.name, this.high);
  }
}
