/** The registers, flags and variables that a routine takes and gives. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { RegisterPart, Target } from "../debugger/target.ts";
import type { MemoryRange } from "../dump.ts";
import { findPlace } from "../program-access.ts";
import { both, type Pair } from "./pair.ts";
import { checkSameSize, findNamedCells, splitNames } from "./places.ts";

/** Longer memory is taken as several operands. */
const WIDEST_BITS = 32;
const MOST_CELLS = 0x1000;

/** An unsigned number in one machine. */
export interface Location {
  readonly bits: number;
  read(): number;
  write(value: number): void;
}

export interface Operand {
  readonly name: string;
  readonly bits: number;
  readonly locations: Pair<Location>;
}

/** It takes `count` values from `lowest` up. Those differ between the sides only for a symbol's address. */
export interface RoutineInput extends Operand {
  readonly lowest: Pair<number>;
  readonly count: number;
}

export function registerLocation({ inspector }: Target, { index, shift, bits }: RegisterPart): Location {
  const mask = (2 ** bits - 1) << shift;
  return {
    bits,
    read: () => (inspector.readRegister(index) & mask) >>> shift,
    write(value) {
      const others = inspector.readRegister(index) & ~mask;
      inspector.writeRegister(index, (others | ((value << shift) & mask)) >>> 0);
    },
  };
}

/** The lowest cell comes first. */
function memoryLocation({ space, start, length }: MemoryRange): Location {
  const { cellBits } = space;
  const mask = (1 << cellBits) - 1;
  return {
    bits: length * cellBits,
    read() {
      let value = 0;
      for (let cell = 0; cell < length; cell++) value |= space.peek(start + cell) << (cell * cellBits);
      return value >>> 0;
    },
    write(value) {
      for (let cell = 0; cell < length; cell++)
        space.poke(start + cell, (value >>> (cell * cellBits)) & mask);
    },
  };
}

function findLocations(target: Target, text: string): (Location & { readonly offset: number })[] {
  const register = target.findRegister(text);
  if (register !== undefined) return [{ ...registerLocation(target, register), offset: 0 }];
  if (/^[a-z_]\w*$/i.test(text) && target.symbols.find(text) === undefined) {
    throw new InputError(
      `There is no register or symbol called "${text}".`,
      `The registers and flags are ${target.registerNames.join(" ")}.`,
    );
  }
  const { space, start, length } = findNamedCells(target, text);
  if (length > MOST_CELLS) throw new InputError(`${text} is too long: the limit is ${MOST_CELLS} cells.`);
  const stride = Math.floor(WIDEST_BITS / space.cellBits);
  return Array.from({ length: Math.ceil(length / stride) }, (_, piece) => {
    const offset = piece * stride;
    const cells = { space, start: start + offset, length: Math.min(stride, length - offset) };
    return { ...memoryLocation(cells), offset };
  });
}

/** `PLACE` or `OLD,NEW`. */
export function findOperands(targets: Pair<Target>, text: string): Operand[] {
  const pieces = both(splitNames(text), (name, side) => findLocations(targets[side], name));
  const sizes = both(pieces, (each) => each.reduce((sum, { bits }) => sum + bits, 0));
  checkSameSize(text, sizes, "bits");
  return pieces[0].map(({ bits, offset }, piece) => ({
    name: pieces[0].length === 1 ? text : `${text}[${offset}]`,
    bits,
    locations: both(pieces, (each) => each[piece]),
  }));
}

/** A place, and then perhaps `=VALUE` or `=LOW..HIGH`. */
export function findInputs(targets: Pair<Target>, text: string): RoutineInput[] {
  const [place, values, extra] = text.split("=").map((part) => part.trim());
  const operands = findOperands(targets, place);
  if (values === undefined)
    return operands.map((operand) => ({ ...operand, lowest: [0, 0], count: 2 ** operand.bits }));

  const [operand] = operands;
  const ends = values.split("..");
  if (extra !== undefined || ends.length > 2)
    throw new InputError(`Cannot understand "${text}".`, "Give PLACE, PLACE=VALUE or PLACE=LOW..HIGH.");
  if (operands.length > 1)
    throw new InputError(`${place} is too wide to be given values: the limit is ${WIDEST_BITS} bits.`);
  const evaluate = (end: string): Pair<number> =>
    both(targets, ({ machine, symbols }) => findPlace(machine, symbols, end).address);
  const [lowest, highest] = [evaluate(ends[0]), evaluate(ends[1] ?? ends[0])];
  const count = highest[0] - lowest[0] + 1;
  if (count < 1) throw new InputError(`The range in "${text}" is empty.`, "Put the lower end first.");
  if (Math.max(...lowest) + count > 2 ** operand.bits)
    throw new InputError(`${values} does not fit the ${operand.bits} bits of ${place}.`);
  return [{ ...operand, lowest, count }];
}
