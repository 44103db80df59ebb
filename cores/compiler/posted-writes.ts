import type { Arena } from "../kit/arena.ts";
import { MOST_CYCLES } from "./meter.ts";
import { Cell, type FunctionBuilder } from "./wasm/function-builder.ts";
import { add, or, shiftLeft, type Value } from "./wasm/values.ts";

/** Addresses at which a write neither depends on the time nor has any effect on the CPU, such as an LCD's. */
export interface PostedRange {
  readonly start: number;
  readonly length: number;
  /** Takes the first `count`, oldest first. Each is an address above a byte: see POSTED_ADDRESS_SHIFT. */
  write(writes: Int32Array, count: number): void;
}

export const POSTED_ADDRESS_SHIFT = 8;
const ENTRY_BYTES_SHIFT = 2;
/** No instruction writes more often than once a cycle, and the last one may run over. */
const CAPACITY = MOST_CYCLES + 0x100;

/** Leaving WebAssembly costs as much as a dozen instructions, so such writes wait in a queue. */
export class PostedWrites {
  private readonly count: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    arena: Arena,
    readonly range: PostedRange,
  ) {
    this.count = arena.int32(1);
    this.queue = arena.int32(CAPACITY);
  }

  emitWrite(code: FunctionBuilder, address: Value, value: Value): void {
    const count = new Cell(this.count.byteOffset, 4);
    const entry = or(shiftLeft(address, POSTED_ADDRESS_SHIFT), value);
    code.store(4, this.queue.byteOffset, shiftLeft(count, ENTRY_BYTES_SHIFT), entry);
    code.set(count, add(count, 1));
  }

  /** Must be called before any other access to a device, and as compiled code ends. */
  deliver(): void {
    if (this.count[0] === 0) return;
    this.range.write(this.queue, this.count[0]);
    this.count[0] = 0;
  }
}
