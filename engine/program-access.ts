/** Memory, registers and signals by the names that specs and the library use. */
import { InputError } from "../cores/kit/input-error.ts";
import type { Machine } from "../cores/kit/machine.ts";
import type { Signal } from "../cores/kit/signal.ts";
import type { Symbols } from "./debugger/symbols.ts";
import { findRange, type MemoryRange } from "./dump.ts";
import { suggestWord } from "./nearest-word.ts";

const NUMBER = "0x[0-9a-f]+|\\d+";
const PLACE = new RegExp(`^(?:(\\w+):)?\\s*(?:(${NUMBER})|([^\\s+:]+))\\s*(?:\\+\\s*(${NUMBER}))?$`, "i");

/** A number, or text such as `memory:0x1500`, `score` or `table+2`. */
export type Place = string | number;

export function findPlace(
  machine: Machine,
  symbols: Symbols,
  place: Place,
): { space: string; address: number } {
  const [whole, space, number, name, offset = "0"] = PLACE.exec(String(place).trim()) ?? [];
  if (whole === undefined) {
    throw new InputError(
      `"${place}" is not an address.`,
      "Write SPACE:NUMBER, a number, a symbol or SYMBOL+NUMBER.",
    );
  }
  const { dataSpace } = machine.processor.inspect();
  if (name === undefined) return { space: space ?? dataSpace, address: Number(number) + Number(offset) };
  const symbol = symbols.find(name);
  if (symbol === undefined) {
    const hint =
      symbols.names.length > 0 ? suggestWord(name, symbols.names) : "The ROM came with no symbols.";
    throw new InputError(`There is no symbol called "${name}".`, hint);
  }
  const isCode = symbol.kind === "function" || symbol.kind === "label";
  return {
    space: space ?? (isCode ? machine.description.codeSpace : dataSpace),
    address: symbol.value + Number(offset),
  };
}

export function findCells(machine: Machine, symbols: Symbols, place: Place, length: number): MemoryRange {
  const { space, address } = findPlace(machine, symbols, place);
  return findRange(machine, space, address, length);
}

export function readCells({ space, start, length }: MemoryRange): number[] {
  return Array.from({ length }, (_, offset) => space.peek(start + offset));
}

/** Refuses the lot if one value does not fit. */
export function writeCells({ space, start }: MemoryRange, values: readonly number[]): void {
  const wrong = values.find((value) => !Number.isInteger(value) || value < 0 || value >= 2 ** space.cellBits);
  if (wrong !== undefined)
    throw new InputError(`${wrong} does not fit the ${space.cellBits} bits of a cell of ${space.name}.`);
  for (const [offset, value] of values.entries()) space.poke(start + offset, value);
}

/** Returns a function that reads a register, a flag or a half of a register. */
export function findRegister(machine: Machine, wanted: string): () => number {
  const inspector = machine.processor.inspect();
  const names: string[] = [];
  for (const [index, register] of inspector.registers.entries()) {
    for (const { name, shift, bits } of [{ ...register, shift: 0 }, ...(register.fields ?? [])]) {
      if (name === wanted.toLowerCase()) return () => (inspector.readRegister(index) >>> shift) % 2 ** bits;
      names.push(name);
    }
  }
  throw new InputError(`There is no register called "${wanted}".`, suggestWord(wanted, names));
}

export function findSignal({ signals, description }: Machine, wanted: string): Signal {
  const signal = signals.find(({ name }) => name === wanted);
  if (signal !== undefined) return signal;
  const names = signals.map(({ name }) => name);
  throw new InputError(
    `The ${description.name} has no signal called "${wanted}".`,
    suggestWord(wanted, names),
  );
}

export function checkDrivable(machine: Machine, name: string): void {
  if (findSignal(machine, name).drive !== undefined) return;
  const inputs = machine.signals.filter(({ drive }) => drive !== undefined).map((signal) => signal.name);
  throw new InputError(
    `The signal "${name}" is an output, so it cannot be driven.`,
    suggestWord(name, inputs),
  );
}
