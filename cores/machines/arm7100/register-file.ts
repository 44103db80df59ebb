import type { AccessSize } from "../../cpu/arm/bus.ts";

const BLOCK_BYTES = 0x1000;

/** One word of a chip's register block. What it lacks reads 0 or is ignored. */
export interface Register {
  /** Has no side effects. */
  readonly read?: () => number;
  /** What a read by the CPU does besides. */
  readonly afterRead?: () => void;
  readonly write?: (value: number) => void;
  /** The word that a narrower write is merged into, where that is not what `read` gives. */
  readonly held?: () => number;
}

/** Something on the bus that is not plain memory. Offsets are from the start of its 256 MB region. */
export interface Device {
  /** False where nothing answers. Such accesses are still made, and reported as unmapped. */
  decodes(offset: number): boolean;
  read(offset: number, size: AccessSize): number;
  write(offset: number, value: number, size: AccessSize): void;
  peek(offset: number): number;
}

/** A 4 KB block of word registers that takes accesses of any size. */
export class RegisterFile implements Device {
  private readonly slots: readonly (Register | undefined)[];

  /** Each register repeats through `spacing` bytes. */
  constructor(registers: Readonly<Record<number, Register>>, spacing: number) {
    this.slots = Array.from({ length: BLOCK_BYTES / 4 }, (_, word) => registers[(word * 4) & -spacing]);
  }

  decodes(offset: number): boolean {
    return this.at(offset) !== undefined;
  }

  read(offset: number, _size: AccessSize): number {
    const value = this.shifted(offset);
    if ((offset & 3) === 0) this.at(offset)?.afterRead?.();
    return value;
  }

  write(offset: number, value: number, size: AccessSize): void {
    const register = this.at(offset);
    if (register?.write === undefined) return;
    if (size === 4) {
      register.write(value);
      return;
    }
    const shift = (offset & 3) * 8;
    const lanes = ((1 << (size * 8)) - 1) << shift;
    const others = ((register.held ?? register.read)?.() ?? 0) & ~lanes;
    register.write((others | (value << shift)) >>> 0);
  }

  peek(offset: number): number {
    return this.shifted(offset) & 0xff;
  }

  private at(offset: number): Register | undefined {
    return offset < BLOCK_BYTES ? this.slots[offset >> 2] : undefined;
  }

  private shifted(offset: number): number {
    return (this.at(offset)?.read?.() ?? 0) >>> ((offset & 3) * 8);
  }
}

export type Field = Required<Pick<Register, "read" | "write">>;

/** A register that reads and writes one field of a peripheral. */
export function field<Key extends string>(owner: Record<Key, number>, key: Key): Field {
  return {
    read: () => owner[key],
    write: (value) => {
      owner[key] = value;
    },
  };
}
