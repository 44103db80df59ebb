import type { Area } from "../../kit/description.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

/** The digitiser also covers the icons printed left of the LCD and below it. */
export const PEN_AREA: Area = { x: -45, y: -5, width: 695, height: 280 };

function clamp(position: number, size: number): number {
  return Math.min(Math.max(Math.round(position) || 0, 0), size - 1);
}

/** Where the pen last touched, in dots from the digitiser's corner. */
export class Pen implements Stateful {
  x = 0;
  y = 0;

  /** Takes dots from the LCD's corner. */
  moveTo(x: number, y: number): void {
    this.x = clamp(x - PEN_AREA.x, PEN_AREA.width);
    this.y = clamp(y - PEN_AREA.y, PEN_AREA.height);
  }

  describeState(state: StateVisitor): void {
    this.x = state.upTo("x", PEN_AREA.width - 1, this.x);
    this.y = state.upTo("y", PEN_AREA.height - 1, this.y);
  }
}
