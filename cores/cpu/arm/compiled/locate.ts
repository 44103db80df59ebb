import {
  add,
  and,
  below,
  load,
  notEqual,
  or,
  shiftRight,
  type Value,
  type Width,
  xor,
} from "../../../compiler/wasm/values.ts";
import { PAGE_BITS, PAGE_BYTES, PAGE_OFFSET_MASK } from "../bus.ts";
import { BYTE_TAG, DISPLACEMENT, ENTRY_WORDS, INDEX_BITS } from "../tlb.ts";
import type { Datapath } from "./datapath.ts";

const WORD_BYTES = 4;
const ENTRY_SHIFT = Math.log2(ENTRY_WORDS * WORD_BYTES);
const ENTRY_MASK = (2 ** INDEX_BITS - 1) << ENTRY_SHIFT;

interface Lookup {
  readonly misses: Value;
  readonly displacement: Value;
}

/**
 * `Memory.hit` for compiled code: the arena offset for READ or WRITE at an address. It declines on a miss, so
 * devices, aborts, misaligned addresses and stores near code or descriptors are all left to the interpreter.
 */
export function locate(
  cpu: Datapath,
  access: number,
  address: Value,
  width: Width,
  table: Value = cpu.table,
): Value {
  const { misses, displacement } = lookUp(cpu, access, address, width, table);
  cpu.declineIf(misses);
  return cpu.code.keep(add(address, displacement));
}

/** The same for a run of words. It may go on into the next page, if that follows in the arena too. */
export function locateWords(cpu: Datapath, access: number, address: Value, count: number): Value {
  const offset = locate(cpu, access, address, WORD_BYTES);
  const toLast = (count - 1) * WORD_BYTES;
  if (toLast === 0) return offset;
  cpu.code.when(below(PAGE_BYTES - 1 - toLast, and(address, PAGE_OFFSET_MASK)), () => {
    const { misses, displacement } = lookUp(cpu, access, add(address, toLast), WORD_BYTES, cpu.table);
    cpu.declineIf(or(misses, notEqual(add(address, displacement), offset)));
  });
  return offset;
}

function lookUp(cpu: Datapath, access: number, address: Value, width: Width, table: Value): Lookup {
  const shift = PAGE_BITS - ENTRY_SHIFT;
  const index = xor(shiftRight(address, shift), shiftRight(address, shift + INDEX_BITS));
  const entry = cpu.code.keep(add(table, and(index, ENTRY_MASK)));
  const tags = cpu.core.memory.entries.byteOffset + access * WORD_BYTES;
  return {
    misses: notEqual(load(4, tags, entry), and(address, BYTE_TAG | (width - 1))),
    displacement: load(4, tags + DISPLACEMENT * WORD_BYTES, entry),
  };
}
