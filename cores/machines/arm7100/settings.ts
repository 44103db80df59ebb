import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Register } from "./register-file.ts";

/** Registers that read back and change nothing that is emulated: bus timing, DRAM refresh, charge pumps. */
export class Settings<Name extends string> implements Stateful {
  private readonly names: readonly Name[];
  private readonly values: Uint32Array;

  constructor(private readonly widths: Readonly<Record<Name, number>>) {
    this.names = Object.keys(widths) as Name[];
    this.values = new Uint32Array(this.names.length);
  }

  register(name: Name): Register {
    const index = this.names.indexOf(name);
    const mask = 2 ** this.widths[name] - 1;
    return {
      read: () => this.values[index],
      write: (value) => {
        this.values[index] = value & mask;
      },
    };
  }

  /** Clears all but the one that keeps DRAM refreshed. */
  reset(kept: Name): void {
    for (const [index, name] of this.names.entries()) if (name !== kept) this.values[index] = 0;
  }

  describeState(state: StateVisitor): void {
    for (const [index, name] of this.names.entries())
      this.values[index] = state.uint(name, this.widths[name], this.values[index]);
  }
}
