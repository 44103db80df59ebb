import type { Stateful, StateVisitor } from "../../kit/state.ts";

/** A queue of fixed depth. A push when it is full is lost, and a pop when it is empty gives 0. */
export class Fifo implements Stateful {
  count = 0;
  private head = 0;

  constructor(private readonly cells: Uint8Array | Uint16Array) {}

  get empty(): boolean {
    return this.count === 0;
  }

  get full(): boolean {
    return this.count === this.cells.length;
  }

  /** What `pop` would give. */
  get next(): number {
    return this.empty ? 0 : this.cells[this.head];
  }

  push(value: number): void {
    if (this.full) return;
    this.cells[(this.head + this.count) % this.cells.length] = value;
    this.count++;
  }

  pop(): number {
    if (this.empty) return 0;
    const value = this.cells[this.head];
    this.cells[this.head] = 0;
    this.head = (this.head + 1) % this.cells.length;
    this.count--;
    return value;
  }

  clear(): void {
    while (!this.empty) this.pop();
  }

  describeState(state: StateVisitor): void {
    this.count = state.upTo("count", this.cells.length, this.count);
    this.head = state.upTo("head", this.cells.length - 1, this.head);
    state.memory("cells", this.cells);
  }
}
