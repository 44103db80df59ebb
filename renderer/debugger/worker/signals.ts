import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { Analyser, type Lane } from "../../../engine/signals/analyser.ts";

/** While the view follows the machine, this share of it lies after the present. */
const AHEAD = 0.1;

export interface SignalView {
  readonly start: number;
  readonly end: number;
  readonly now: number;
  readonly lanes: readonly Lane[];
}

export class Signals extends Analyser {
  constructor(private readonly debugging: Debugger) {
    super(debugging);
  }

  /** `span` ticks up to `fixedEnd`, or else around the present. */
  view(span: number, fixedEnd: number | undefined, columns: number): SignalView {
    const { now } = this.debugging.target;
    const end = fixedEnd ?? now + span * AHEAD;
    return { start: end - span, end, now, lanes: this.lanes(end - span, end, columns) };
  }
}
