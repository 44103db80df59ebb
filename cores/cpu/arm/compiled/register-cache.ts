import type { FunctionBuilder, Variable } from "../../../compiler/wasm/function-builder.ts";
import { load, type Value } from "../../../compiler/wasm/values.ts";
import { R15 } from "../registers.ts";

/**
 * R0 to R14 within one block. Between blocks they live in the arena: the host has too few registers for all
 * of them, and this way entering and leaving compiled code costs nothing.
 */
export class RegisterCache {
  /** For a trace, which empties it before each instruction. */
  readonly written = new Set<number>();
  private readonly variables: readonly Variable[];
  /** A register's variable, or a constant. */
  private held = new Map<number, Value>();
  private readonly unstored = new Set<number>();

  constructor(
    private readonly code: FunctionBuilder,
    private readonly r: Int32Array,
  ) {
    this.variables = Array.from({ length: R15 }, () => code.variable());
  }

  offsetOf(slot: number): number {
    return this.r.byteOffset + slot * this.r.BYTES_PER_ELEMENT;
  }

  clear(): void {
    this.held.clear();
  }

  /** The value follows the register: `keep` it if it is used after a `write`. */
  read(index: number): Value {
    return this.held.get(index) ?? this.hold(index, load(4, this.offsetOf(index)));
  }

  /** `read` for any arm of a `when`, since it holds nothing. */
  peek(index: number): Value {
    return this.held.get(index) ?? load(4, this.offsetOf(index));
  }

  write(index: number, value: Value): void {
    this.written.add(index);
    this.hold(index, value);
    this.unstored.add(index);
  }

  /** Brings the arena up to date. */
  settle(): void {
    for (const index of this.unstored) this.code.store(4, this.offsetOf(index), 0, this.read(index));
    this.unstored.clear();
  }

  /** Writes code that may not run, and afterwards holds only what is right either way. */
  when(condition: Value, write: () => void): void {
    this.settle();
    const before = new Map(this.held);
    this.code.when(condition, () => {
      write();
      this.settle();
    });
    this.held = new Map([...before].filter(([index, value]) => this.held.get(index) === value));
  }

  private hold(index: number, value: Value): Value {
    const held = typeof value === "number" ? value : this.variables[index];
    if (held !== value) this.code.set(this.variables[index], value);
    this.held.set(index, held);
    return held;
  }
}
