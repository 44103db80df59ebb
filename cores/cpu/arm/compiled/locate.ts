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
import { CODE_FILTER_BYTES, WORD_SHIFT } from "../code-watch.ts";
import { BESIDE_CODE, BYTE_TAG, DISPLACEMENT, ENTRY_WORDS, INDEX_BITS, WRITE } from "../tlb.ts";
import type { Datapath } from "./datapath.ts";

const WORD_BYTES = 4;
const ENTRY_SHIFT = Math.log2(ENTRY_WORDS * WORD_BYTES);
const ENTRY_MASK = (2 ** INDEX_BITS - 1) << ENTRY_SHIFT;

interface Lookup {
  /** The entry's tag, and the one that the access needs. */
  readonly tag: Value;
  readonly wanted: Value;
  readonly displacement: Value;
}

/**
 * `Memory.hit` for compiled code: the arena offset for READ or WRITE at an address. It declines on a miss, so
 * devices, aborts, misaligned addresses and stores to code or beside descriptors are left to the interpreter.
 */
export function locate(
  cpu: Datapath,
  access: number,
  address: Value,
  width: Width,
  table: Value = cpu.table,
): Value {
  const { tag, wanted, displacement } = lookUp(cpu, access, address, width, table);
  cpu.declineIf(notEqual(tag, wanted));
  return cpu.code.keep(add(address, displacement));
}

/** The same for a single store, which may also go to data that shares its page with code. */
export function locateStore(cpu: Datapath, address: Value, width: Width, table: Value = cpu.table): Value {
  const { tag, wanted, displacement } = lookUp(cpu, WRITE, address, width, table);
  const offset = cpu.code.keep(add(address, displacement));
  cpu.registers.when(notEqual(tag, wanted), () => {
    const word = and(shiftRight(offset, WORD_SHIFT), CODE_FILTER_BYTES - 1);
    const mayBeCode = load(1, cpu.core.memory.code.filter.byteOffset, word);
    cpu.declineIf(or(xor(xor(tag, wanted), BESIDE_CODE), mayBeCode));
  });
  return offset;
}

/** The same for a run of words. It may go on into the next page, if that follows in the arena too. */
export function locateWords(cpu: Datapath, access: number, address: Value, count: number): Value {
  const offset = locate(cpu, access, address, WORD_BYTES);
  const toLast = (count - 1) * WORD_BYTES;
  if (toLast === 0) return offset;
  cpu.code.when(below(PAGE_BYTES - 1 - toLast, and(address, PAGE_OFFSET_MASK)), () => {
    const { tag, wanted, displacement } = lookUp(cpu, access, add(address, toLast), WORD_BYTES, cpu.table);
    cpu.declineIf(or(notEqual(tag, wanted), notEqual(add(address, displacement), offset)));
  });
  return offset;
}

function lookUp(cpu: Datapath, access: number, address: Value, width: Width, table: Value): Lookup {
  const shift = PAGE_BITS - ENTRY_SHIFT;
  const index = xor(shiftRight(address, shift), shiftRight(address, shift + INDEX_BITS));
  const entry = cpu.code.keep(add(table, and(index, ENTRY_MASK)));
  const tags = cpu.core.memory.entries.byteOffset + access * WORD_BYTES;
  return {
    tag: cpu.code.keep(load(4, tags, entry)),
    wanted: and(address, BYTE_TAG | (width - 1)),
    displacement: load(4, tags + DISPLACEMENT * WORD_BYTES, entry),
  };
}
