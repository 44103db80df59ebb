import { BITS_PER_DIGIT, hex } from "../cores/kit/hex.ts";
import { InputError } from "../cores/kit/input-error.ts";
import type { AddressSpace, Machine } from "../cores/kit/machine.ts";

const MAX_DUMP_CELLS = 0x1000000;
const DIGITS = new TextEncoder().encode("0123456789abcdef");

export interface MemoryRange {
  readonly space: AddressSpace;
  readonly start: number;
  readonly length: number;
}

export function findRange(machine: Machine, spaceName: string, start: number, length: number): MemoryRange {
  const space = machine.spaces.find((candidate) => candidate.name === spaceName);
  if (space === undefined) {
    throw new InputError(
      `The ${machine.description.name} has no address space called "${spaceName}".`,
      `Its spaces are ${machine.spaces.map((each) => each.name).join(", ")}.`,
    );
  }
  if (start + length > space.size) {
    throw new InputError(`That range runs past the end of ${space.name}, at 0x${hex(space.size - 1, 1)}.`);
  }
  if (length > MAX_DUMP_CELLS) {
    throw new InputError(
      `A range can be at most 0x${hex(MAX_DUMP_CELLS, 1)} long.`,
      "Split it into several.",
    );
  }
  return { space, start, length };
}

/** One digit for a nibble, two for a byte, three for a 12-bit word. Has no side effects. */
export function dumpHex({ space, start, length }: MemoryRange): string {
  const text = new Uint8Array((length * space.cellBits) / BITS_PER_DIGIT);
  let written = 0;
  for (let address = start; address < start + length; address++) {
    const cell = space.peek(address);
    for (let shift = space.cellBits - BITS_PER_DIGIT; shift >= 0; shift -= BITS_PER_DIGIT) {
      text[written++] = DIGITS[(cell >> shift) & 0xf];
    }
  }
  return new TextDecoder().decode(text);
}
