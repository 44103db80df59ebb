import type { Stateful } from "../../kit/state.ts";

/** One nibble of the I/O page. */
export interface IoRegister {
  /** Has no side effects. */
  peek(): number;
  write?(nibble: number): void;
  /** What a read by the CPU does besides. */
  afterRead?(): void;
  /**
   * It changes only by a write to the I/O page, a reset or a key, and writing what it reads does nothing.
   * Compiled code then need not ask each time.
   */
  readonly steady?: boolean;
}

/** By address. */
export type IoRegisters = Readonly<Record<number, IoRegister>>;

export interface Peripheral extends Stateful {
  readonly registers: IoRegisters;
  /** Also called at power-on. Registers that Epson leaves undefined start at 0 and survive later resets. */
  reset(): void;
}

/** The two registers that hold a byte, low nibble first. */
export function byteRegisters(
  address: number,
  read: () => number,
  write?: (byte: number) => void,
): IoRegisters {
  return {
    [address]: { peek: () => read() & 15, write: (nibble) => write?.((read() & 0xf0) | nibble) },
    [address + 1]: { peek: () => read() >> 4, write: (nibble) => write?.((read() & 15) | (nibble << 4)) },
  };
}

/** Pin names such as `p00` to `p33`, in the order of their bits. */
export function pinNames(letter: string, groups: number): string[] {
  return Array.from({ length: groups * 4 }, (_, bit) => `${letter}${bit >> 2}${bit & 3}`);
}

/** The registers of groups of four pins whose latches lie side by side in one number. */
export function groupRegisters(
  address: number,
  groups: number,
  read: () => number,
  write: (bits: number, mask: number) => void,
): IoRegisters {
  const registers: Record<number, IoRegister> = {};
  for (let group = 0; group < groups; group++) {
    const shift = group * 4;
    registers[address + group] = {
      peek: () => (read() >> shift) & 15,
      write: (nibble) => write(nibble << shift, 15 << shift),
    };
  }
  return registers;
}

/** Marks each of them as `steady`. */
export function steady(registers: IoRegisters): IoRegisters {
  const marked = Object.entries(registers).map(([address, register]) => [
    address,
    { ...register, steady: true },
  ]);
  return Object.fromEntries(marked);
}

export function withBit(bits: number, index: number, level: number): number {
  return level === 0 ? bits & ~(1 << index) : bits | (1 << index);
}

/** A bit for each of `all` that is among `chosen`. */
export function pinMask(all: readonly string[], chosen: readonly (string | undefined)[]): number {
  return all.reduce((mask, pin, bit) => withBit(mask, bit, chosen.includes(pin) ? 1 : 0), 0);
}
