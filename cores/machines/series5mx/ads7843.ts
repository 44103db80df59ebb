import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Pen } from "../psion/pen.ts";

const START_BIT = 0x80;
const CHANNEL_SHIFT = 4;
const Channel = { penY: 1, mainBattery: 2, penX: 5, backupBattery: 6 } as const;
const RESULT_BITS = 12;
/** The result follows one clock of conversion time. */
const OUTPUT_BITS = RESULT_BITS + 1;

const PEN_X = { atEdge: 50, perDot: 5.7 };
const PEN_Y = { atEdge: 3834, perDot: -13.225 };
const BATTERY = 3100;

/** The touch screen converter, a clock at a time: a control byte in, then twelve bits out. */
export class Ads7843 implements Stateful {
  /** The bits taken so far, from the start bit on. */
  private command = 0;
  private output = 0;

  constructor(private readonly pen: Pen) {}

  exchange(input: number): number {
    const bit = this.output >> (OUTPUT_BITS - 1);
    this.output = (this.output << 1) & ((1 << OUTPUT_BITS) - 1);
    this.command = (this.command << 1) | input;
    if (this.command & START_BIT) {
      this.output = this.measure((this.command >> CHANNEL_SHIFT) & 7);
      this.command = 0;
    }
    return bit;
  }

  describeState(state: StateVisitor): void {
    this.command = state.upTo("command", START_BIT - 1, this.command);
    this.output = state.uint("output", OUTPUT_BITS, this.output);
  }

  private measure(channel: number): number {
    switch (channel) {
      case Channel.penX:
        return Math.round(PEN_X.atEdge + PEN_X.perDot * this.pen.x);
      case Channel.penY:
        return Math.round(PEN_Y.atEdge + PEN_Y.perDot * this.pen.y);
      case Channel.mainBattery:
      case Channel.backupBattery:
        return BATTERY;
      default:
        return 0;
    }
  }
}
