import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { KEY_MATRIX } from "./keys.ts";

const ROW_COUNT = 7;

/** The key matrix, which software scans: no key interrupts. */
export class Keyboard implements Stateful {
  private readonly pressed = new Uint8Array(KEY_MATRIX.length);

  set(key: string, down: boolean): void {
    const column = KEY_MATRIX.findIndex((keys) => keys.includes(key));
    if (column < 0) return;
    const row = 1 << KEY_MATRIX[column].indexOf(key);
    this.pressed[column] = down ? this.pressed[column] | row : this.pressed[column] & ~row;
  }

  /** A bit for each row with a key down in any of `columns`. */
  rows(columns: number): number {
    let rows = 0;
    for (let column = 0; column < this.pressed.length; column++) {
      if ((columns >> column) & 1) rows |= this.pressed[column];
    }
    return rows;
  }

  describeState(state: StateVisitor): void {
    state.memory("pressed", this.pressed, ROW_COUNT);
  }
}
