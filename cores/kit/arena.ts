const WASM_PAGE_BYTES = 0x10000;
const ALIGNMENT = 8;
/** Room for the clock, the CPU's registers and alignment gaps. */
const REGISTER_BYTES = 0x1000;
/** Room for the tables of the compiler and of its tracer. Only pages that are touched take memory. */
const COMPILER_BYTES = 0x163000;

/**
 * One machine's registers and memories, as views into a single WebAssembly memory, so that compiled
 * code and the interpreter can work on the same bytes. It never grows: that would detach the views.
 */
export class Arena {
  readonly memory: WebAssembly.Memory;
  private used = 0;

  /** `memoryBytes` is the sum of the machine's ROM, RAM and other large tables. */
  constructor(memoryBytes: number) {
    const pages = Math.ceil((memoryBytes + REGISTER_BYTES + COMPILER_BYTES) / WASM_PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  }

  uint8(length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.reserve(length), length);
  }

  uint16(length: number): Uint16Array {
    return new Uint16Array(this.memory.buffer, this.reserve(length * Uint16Array.BYTES_PER_ELEMENT), length);
  }

  int32(length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.reserve(length * Int32Array.BYTES_PER_ELEMENT), length);
  }

  float64(length: number): Float64Array {
    return new Float64Array(
      this.memory.buffer,
      this.reserve(length * Float64Array.BYTES_PER_ELEMENT),
      length,
    );
  }

  private reserve(bytes: number): number {
    const offset = this.used;
    this.used += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    return offset;
  }
}
