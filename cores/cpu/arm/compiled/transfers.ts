import { add, load, loadSigned, subtract, type Value, type Width } from "../../../compiler/wasm/values.ts";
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
  registerListOf,
  rmOf,
  rnOf,
  SIGNED_TRANSFER,
  UPWARDS,
  USER_OR_STATUS,
  WRITES_BACK,
} from "../fields.ts";
import { R15 } from "../registers.ts";
import { LOAD_CYCLES, STORE_CYCLES, SWAP_CYCLES } from "../single-transfer.ts";
import { READ, WRITE } from "../tlb.ts";
import type { Datapath } from "./datapath.ts";
import { locate, locateStore, locateWords } from "./locate.ts";
import { shiftByImmediate } from "./shifter.ts";

interface Transfer {
  readonly offset: Value;
  readonly width: Width;
  readonly signed?: boolean;
  readonly table?: Value;
}

export function transferWordOrByte(cpu: Datapath, word: number, table?: Value): void {
  const byRegister = (word & REGISTER_OFFSET) !== 0;
  const offset = byRegister ? shiftByImmediate(cpu, word, cpu.read(rmOf(word))).value : offsetOf(word);
  transfer(cpu, word, { offset, width: widthOf(word), table });
}

export function transferNarrow(cpu: Datapath, word: number): void {
  const offset = (word & IMMEDIATE_OFFSET) !== 0 ? halfwordOffsetOf(word) : cpu.read(rmOf(word));
  const width = (word & HALFWORD_SIZED) !== 0 ? 2 : 1;
  transfer(cpu, word, { offset, width, signed: (word & SIGNED_TRANSFER) !== 0 });
}

export function swap(cpu: Datapath, word: number): void {
  const width = widthOf(word);
  const address = cpu.read(rnOf(word));
  const [from, to] = [READ, WRITE].map((access) => locate(cpu, access, address, width));
  const value = cpu.code.keep(load(width, 0, from));
  cpu.noteAccess(address, width, from, false);
  cpu.code.store(width, 0, to, cpu.read(rmOf(word)));
  cpu.noteAccess(address, width, to, true);
  cpu.registers.write(rdOf(word), value);
  cpu.spend(SWAP_CYCLES - 1);
}

export function registersIn(word: number): number[] {
  return Array.from({ length: R15 + 1 }, (_, index) => index).filter(
    (index) => (registerListOf(word) & (1 << index)) !== 0,
  );
}

export function loadMultiple(cpu: Datapath, word: number): void {
  const list = registersIn(word);
  const { address, start } = locateBlock(cpu, READ, word, list.length);
  for (const position of list.keys())
    cpu.noteAccess(add(address, 4 * position), 4, add(start, 4 * position), false);
  const target = list.includes(R15) ? cpu.code.keep(load(4, 4 * list.indexOf(R15), start)) : undefined;
  if (target !== undefined && (word & USER_OR_STATUS) !== 0) cpu.restoreStatus(target);
  moveBase(cpu, word, list.length);
  for (const [position, index] of list.entries()) {
    if (index !== R15) cpu.registers.write(index, load(4, 4 * position, start));
    cpu.registers.settle();
  }
  cpu.spend(1 + list.length);
  if (target !== undefined) cpu.branch(target);
}

/** The base is written back after the first word. */
export function storeMultiple(cpu: Datapath, word: number): void {
  const list = registersIn(word);
  const { address, start } = locateBlock(cpu, WRITE, word, list.length);
  for (const [position, index] of list.entries()) {
    cpu.code.store(4, 4 * position, start, storedValue(cpu, index));
    cpu.noteAccess(add(address, 4 * position), 4, add(start, 4 * position), true);
    if (position === 0) moveBase(cpu, word, list.length);
  }
  cpu.spend(list.length);
}

function transfer(cpu: Datapath, word: number, { offset, width, signed, table }: Transfer): void {
  const { code, registers } = cpu;
  const loads = (word & LOADS) !== 0;
  const base = cpu.read(rnOf(word));
  const indexed = code.keep(((word & UPWARDS) !== 0 ? add : subtract)(base, offset));
  const address = (word & PRE_INDEXED) !== 0 ? indexed : base;
  const at = loads ? locate(cpu, READ, address, width, table) : locateStore(cpu, address, width, table);
  if (!loads) code.store(width, 0, at, storedValue(cpu, rdOf(word)));
  cpu.noteAccess(address, width, at, !loads);
  if ((word & (PRE_INDEXED | WRITES_BACK)) !== PRE_INDEXED) registers.write(rnOf(word), indexed);
  cpu.spend((loads ? LOAD_CYCLES : STORE_CYCLES) - 1);
  if (!loads) return;
  const value = (signed ? loadSigned : load)(width, 0, at);
  if (rdOf(word) === R15) cpu.branch(value);
  else registers.write(rdOf(word), value);
}

function widthOf(word: number): Width {
  return (word & BYTE_SIZED) !== 0 ? 1 : 4;
}

function storedValue(cpu: Datapath, index: number): Value {
  return index === R15 ? cpu.withStatus(cpu.r15 + 4) : cpu.read(index);
}

/** The lowest address, and its offset in the arena. */
function locateBlock(
  cpu: Datapath,
  access: number,
  word: number,
  count: number,
): { address: Value; start: Value } {
  const before = (word & PRE_INDEXED) !== 0;
  const words = (word & UPWARDS) !== 0 ? Number(before) : Number(!before) - count;
  const address = cpu.code.keep(add(cpu.read(rnOf(word)), 4 * words));
  return { address, start: locateWords(cpu, access, address, count) };
}

function moveBase(cpu: Datapath, word: number, count: number): void {
  if ((word & WRITES_BACK) === 0) return;
  cpu.registers.write(rnOf(word), add(cpu.read(rnOf(word)), ((word & UPWARDS) !== 0 ? 4 : -4) * count));
}
