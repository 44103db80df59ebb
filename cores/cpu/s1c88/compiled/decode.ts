import type { Instruction } from "../../../compiler/front-end.ts";
import { type DirectRange, NOT_DIRECT, PAGE_SHIFT, type S1C88Bus } from "../bus.ts";
import { ALWAYS } from "../conditions.ts";
import { DECODED, type Decoded, Operation } from "../decode.ts";
import { codeAddressOf, FIELD, NB } from "../registers.ts";
import { bankOf, keyAt, newBankOf, pcOf } from "./keys.ts";

/** `code` is all its bytes, the first one lowest. */
export interface Fetched extends Instruction {
  readonly decoded: Decoded;
  /** The bytes after the opcode. */
  readonly field: number;
  /** Where it is in the arena, if the program could overwrite it. */
  readonly offsetInRam: number | undefined;
}

type Successors = Pick<Instruction, "next" | "target" | "isCall">;

/** Operations whose `target` is a byte of the register file that they may set to anything. */
export function writesByte({ operation, target, holdsInterrupts }: Decoded, register: number): boolean {
  return holdsInterrupts && operation !== Operation.RETE && target === register;
}

function successorsOf(key: number, decoded: Decoded, field: number): Successors {
  const pc = pcOf(key) + decoded.length;
  const bank = bankOf(key);
  const newBank = newBankOf(key);
  const notTaken = decoded.condition === ALWAYS ? undefined : keyAt(pc, bank);
  const distance = decoded.fieldBytes === 1 ? (field << 24) >> 24 : field;
  const target = keyAt(pc - 1 + distance, newBank);

  switch (decoded.operation) {
    case Operation.JRS:
    case Operation.JRL:
    case Operation.DJR:
      return { next: notTaken, target };
    case Operation.CARS:
    case Operation.CARL:
      return { next: notTaken, target, isCall: true };
    case Operation.JP:
    case Operation.CALL:
    case Operation.INT:
    case Operation.RET:
    case Operation.RETE:
    case Operation.RETS:
    case Operation.HALT:
    case Operation.SLP:
    case Operation.LOCK:
      return { next: undefined };
    default:
      if (!writesByte(decoded, NB)) return { next: keyAt(pc, bank, newBank) };
      return { next: decoded.source === FIELD ? keyAt(pc, bank, field) : undefined };
  }
}

function writableRangeOf(bus: S1C88Bus, address: number): DirectRange | undefined {
  return bus.writable?.find(({ start, length }) => address >= start && address < start + length);
}

/** Undefined for an instruction that a device supplies, or that lies across an end of RAM. */
export function fetchAt(bus: S1C88Bus, key: number): Fetched | undefined {
  const addressOf = (index: number): number => codeAddressOf((pcOf(key) + index) & 0xffff, bankOf(key));
  let decoded = DECODED[bus.peek(addressOf(0))];
  if (decoded.nextTable !== 0) decoded = DECODED[decoded.nextTable + bus.peek(addressOf(1))];

  const ram = writableRangeOf(bus, addressOf(0));
  let code = 0;
  for (let index = 0; index < decoded.length; index++) {
    const address = addressOf(index);
    if (bus.directPage?.(address >> PAGE_SHIFT) === NOT_DIRECT) return undefined;
    if (writableRangeOf(bus, address) !== ram) return undefined;
    code |= bus.peek(address) << (8 * index);
  }
  const field = code >>> (8 * (decoded.length - decoded.fieldBytes));
  const offsetInRam = ram && ram.offset + (addressOf(0) & ram.mask);
  const { next, target, isCall } = successorsOf(key, decoded, field);
  return { key, code, next, target, isCall, longestCycles: decoded.cycles, decoded, field, offsetInRam };
}
