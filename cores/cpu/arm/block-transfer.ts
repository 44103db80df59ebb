import { lowestBit } from "../../kit/bits.ts";
import { type Core, REFILL_CYCLES } from "./core.ts";
import { PRE_INDEXED, registerListOf, rnOf, UPWARDS, USER_OR_STATUS, WRITES_BACK } from "./fields.ts";
import { R15, USER_BANK } from "./registers.ts";
import { storedValue } from "./single-transfer.ts";

const R15_BIT = 1 << R15;
/** An empty list transfers R15 alone, yet moves the base as a full list does. */
const EMPTY_LIST_BYTES = 0x40;

/** After an abort the remaining words are still read, but no register is overwritten. */
export function loadMultiple(core: Core, word: number): number {
  const { r, memory } = core;
  const list = registerListOf(word) || R15_BIT;
  const toUserBank = (word & USER_OR_STATUS) !== 0 && (list & R15_BIT) === 0;
  const rn = rnOf(word);
  const span = spanOf(word);
  let address = lowestAddress(word, r[rn], span);
  const base = finalBase(word, r[rn], span);
  r[rn] = base;

  let cycles = 2;
  let value = 0;
  for (let rest = list; rest !== 0; rest &= rest - 1) {
    value = core.data.readWord(address);
    address = (address + 4) | 0;
    cycles++;
    if (memory.aborted) continue;
    const index = lowestBit(rest);
    if (toUserBank) core.registers.setBanked(USER_BANK, index, value);
    else r[index] = value;
  }

  if (memory.aborted) {
    r[rn] = base;
    return cycles + core.raiseDataAbort();
  }
  if ((list & R15_BIT) === 0) return cycles;
  if ((word & USER_OR_STATUS) !== 0) core.restoreStatus(value);
  core.branch(value);
  return cycles + REFILL_CYCLES;
}

/** The base is written back after the first word, so it is stored unchanged only if it comes first. */
export function storeMultiple(core: Core, word: number): number {
  const { r, memory } = core;
  const fromUserBank = (word & USER_OR_STATUS) !== 0;
  const rn = rnOf(word);
  const span = spanOf(word);
  let address = lowestAddress(word, r[rn], span);
  const base = finalBase(word, r[rn], span);

  let cycles = 1;
  for (let rest = registerListOf(word) || R15_BIT; rest !== 0; rest &= rest - 1) {
    const index = lowestBit(rest);
    const banked = fromUserBank && index !== R15;
    core.data.writeWord(address, banked ? core.registers.banked(USER_BANK, index) : storedValue(core, index));
    r[rn] = base;
    address = (address + 4) | 0;
    cycles++;
  }
  return memory.aborted ? cycles + core.raiseDataAbort() : cycles;
}

/** The bytes that the transfer covers. */
function spanOf(word: number): number {
  let span = 0;
  for (let rest = registerListOf(word); rest !== 0; rest &= rest - 1) span += 4;
  return span || EMPTY_LIST_BYTES;
}

/** Whichever way the base moves, the lowest register goes first and to the lowest address. */
function lowestAddress(word: number, base: number, span: number): number {
  const before = (word & PRE_INDEXED) !== 0;
  if ((word & UPWARDS) !== 0) return (base + (before ? 4 : 0)) | 0;
  return (base - span + (before ? 0 : 4)) | 0;
}

function finalBase(word: number, base: number, span: number): number {
  if ((word & WRITES_BACK) === 0) return base;
  return (word & UPWARDS) !== 0 ? (base + span) | 0 : (base - span) | 0;
}
