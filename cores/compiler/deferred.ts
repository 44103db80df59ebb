import type { Cell, FunctionBuilder, Variable } from "./wasm/function-builder.ts";
import type { Value } from "./wasm/values.ts";

/**
 * A cell that is written only where the block may end, such as a flag. A value that is replaced before then
 * and never read is not computed at all.
 */
export class Deferred {
  private readonly variable: Variable;
  /** Undefined while only the cell is known to hold the value. */
  private held: Value | undefined;
  private unwritten = false;

  constructor(
    private readonly code: FunctionBuilder,
    private readonly cell: Cell,
  ) {
    this.variable = code.variable();
  }

  get value(): Value {
    return this.held ?? this.cell;
  }

  /** Never call it inside `when`. */
  set(value: Value): void {
    if (typeof value === "number" && value === this.held) return;
    if (typeof value !== "number") this.code.set(this.variable, value);
    this.held = typeof value === "number" ? value : this.variable;
    this.unwritten = true;
  }

  /** With `onEveryPath` false, the code is for one arm of a `when` alone. */
  write(onEveryPath: boolean): void {
    if (this.unwritten) this.code.set(this.cell, this.value);
    if (onEveryPath) this.unwritten = false;
  }

  startBlock(): void {
    this.held = undefined;
    this.unwritten = false;
  }
}
