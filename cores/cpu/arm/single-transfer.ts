import { type Core, REFILL_CYCLES } from "./core.ts";
import {
  BYTE_SIZED,
  HALFWORD_SIZED,
  halfwordOffsetOf,
  IMMEDIATE_OFFSET,
  LOADS,
  offsetOf,
  PRE_INDEXED,
  REGISTER_OFFSET,
  rdOf,
  rmOf,
  rnOf,
  rotateRight,
  SIGNED_TRANSFER,
  UPWARDS,
  WRITES_BACK,
} from "./fields.ts";
import { R15 } from "./registers.ts";
import { shiftByImmediate } from "./shifter.ts";

export const LOAD_CYCLES = 3;
export const STORE_CYCLES = 2;
export const SWAP_CYCLES = 4;

export function load(core: Core, word: number): number {
  const address = indexBase(core.r, word, wordOffset(core.r, word));
  return finishLoad(core, word, readWordOrByte(core, word, address));
}

export function store(core: Core, word: number): number {
  const value = storedValue(core, rdOf(word));
  writeWordOrByte(core, word, indexBase(core.r, word, wordOffset(core.r, word)), value);
  return finishStore(core);
}

/** LDRT and STRT are checked against User mode's permissions. */
export function transferAsUser(core: Core, word: number): number {
  core.memory.setPrivileged(false);
  const cycles = (word & LOADS) !== 0 ? load(core, word) : store(core, word);
  core.memory.setPrivileged(core.registers.privileged);
  return cycles;
}

/** LDRH, LDRSB and LDRSH. At an odd address the ARM7TDMI rotates, which makes LDRSH load a signed byte. */
export function loadNarrow(core: Core, word: number): number {
  const address = indexBase(core.r, word, narrowOffset(core.r, word));
  if ((word & HALFWORD_SIZED) === 0) return finishLoad(core, word, (core.data.readByte(address) << 24) >> 24);
  const halfword = core.data.readHalfword(address);
  const skew = (address & 1) << 3;
  const signed = (word & SIGNED_TRANSFER) !== 0;
  return finishLoad(core, word, signed ? (halfword << 16) >> (16 + skew) : rotateRight(halfword, skew));
}

export function storeHalfword(core: Core, word: number): number {
  const value = storedValue(core, rdOf(word));
  core.data.writeHalfword(indexBase(core.r, word, narrowOffset(core.r, word)), value);
  return finishStore(core);
}

/** An aborted swap is as though it had not run. */
export function swap(core: Core, word: number): number {
  const { r, memory } = core;
  const address = r[rnOf(word)];
  const value = readWordOrByte(core, word, address);
  if (!memory.aborted) writeWordOrByte(core, word, address, r[rmOf(word)]);
  if (memory.aborted) return SWAP_CYCLES + core.raiseDataAbort();
  r[rdOf(word)] = value;
  return SWAP_CYCLES;
}

/** R15 is stored a cycle after it is read as an operand, and so is 12 bytes ahead. */
export function storedValue(core: Core, index: number): number {
  return index === R15 ? core.registers.withStatus((core.r[R15] + 4) | 0) : core.r[index];
}

function wordOffset(r: Int32Array, word: number): number {
  return (word & REGISTER_OFFSET) === 0 ? offsetOf(word) : shiftByImmediate(r, word, r[rmOf(word)]);
}

function narrowOffset(r: Int32Array, word: number): number {
  return (word & IMMEDIATE_OFFSET) !== 0 ? halfwordOffsetOf(word) : r[rmOf(word)];
}

/** Returns the address to use. The base is written back first: an abort leaves it updated. */
function indexBase(r: Int32Array, word: number, offset: number): number {
  const base = r[rnOf(word)];
  const indexed = (base + ((word & UPWARDS) !== 0 ? offset : -offset | 0)) | 0;
  if ((word & (PRE_INDEXED | WRITES_BACK)) === PRE_INDEXED) return indexed;
  r[rnOf(word)] = indexed;
  return (word & PRE_INDEXED) !== 0 ? indexed : base;
}

/** A misaligned word is rotated so that the addressed byte comes lowest. */
function readWordOrByte(core: Core, word: number, address: number): number {
  if ((word & BYTE_SIZED) !== 0) return core.data.readByte(address);
  return rotateRight(core.data.readWord(address), (address & 3) << 3);
}

function writeWordOrByte(core: Core, word: number, address: number, value: number): void {
  if ((word & BYTE_SIZED) !== 0) core.data.writeByte(address, value);
  else core.data.writeWord(address, value);
}

function finishLoad(core: Core, word: number, value: number): number {
  if (core.memory.aborted) return LOAD_CYCLES + core.raiseDataAbort();
  if (rdOf(word) === R15) {
    core.branch(value);
    return LOAD_CYCLES + REFILL_CYCLES;
  }
  core.r[rdOf(word)] = value;
  return LOAD_CYCLES;
}

function finishStore(core: Core): number {
  return core.memory.aborted ? STORE_CYCLES + core.raiseDataAbort() : STORE_CYCLES;
}
