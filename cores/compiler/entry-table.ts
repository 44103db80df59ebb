import type { Arena } from "../kit/arena.ts";
import type { FunctionBuilder } from "./wasm/function-builder.ts";
import { add, and, equal, load, multiply, select, shiftLeft, shiftRight, type Value } from "./wasm/values.ts";

/** An entry is a region's number, which is never 0, above the place of a block in it. */
export const REGION_SHIFT = 16;
export const BLOCK_BITS = 16;
export const NO_ENTRY = 0;

const SLOT_BITS = 16;
const SLOT_MASK = 2 ** SLOT_BITS - 1;
/** A slot holds a key and its entry. */
const SLOT_WORDS = 2;
const SLOT_BYTES_SHIFT = 3;
/** Moves each 64 KiB of code to another part of the table. Keys within one never collide. */
const SCATTER = 0x9e36;

function slotOf(key: number): number {
  return ((key + Math.imul(key >>> SLOT_BITS, SCATTER)) & SLOT_MASK) * SLOT_WORDS;
}

/** Where compiled code starts, by key: a direct-mapped cache that compiled code reads too. */
export class EntryTable {
  private readonly slots: Int32Array;

  constructor(arena: Arena) {
    this.slots = arena.int32(SLOT_WORDS << SLOT_BITS);
  }

  find(key: number): number {
    const slot = slotOf(key);
    return this.slots[slot] === key ? this.slots[slot + 1] : NO_ENTRY;
  }

  set(key: number, entry: number): void {
    const slot = slotOf(key);
    this.slots[slot] = key;
    this.slots[slot + 1] = entry;
  }

  remove(key: number): void {
    if (this.find(key) !== NO_ENTRY) this.set(key, NO_ENTRY);
  }

  /** `find`, in WebAssembly. */
  emitFind(code: FunctionBuilder, key: Value): Value {
    const slot = and(add(key, multiply(shiftRight(key, SLOT_BITS), SCATTER)), SLOT_MASK);
    const offset = code.keep(shiftLeft(slot, SLOT_BYTES_SHIFT));
    const { byteOffset, BYTES_PER_ELEMENT } = this.slots;
    const matches = equal(load(4, byteOffset, offset), key);
    return code.keep(select(matches, load(4, byteOffset + BYTES_PER_ELEMENT, offset), NO_ENTRY));
  }
}
