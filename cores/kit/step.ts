/** Where a step leads when its condition holds. */
export const enum Flow {
  Plain,
  Jump,
  Call,
  /** From a subroutine or from an exception. */
  Return,
  /** An instruction that entered an exception: a software interrupt, an abort, a division by zero. */
  Trap,
  /** An opcode that the maker left undefined. Where it traps, `next` is its vector. */
  Undefined,
  /** No instruction, but the entry to an interrupt. */
  Interrupt,
}

export const enum Condition {
  None,
  Held,
  Failed,
}

/** The bits of `Step.accessKinds`. */
export const enum Access {
  /** In cells of the data space. */
  SizeMask = 7,
  Write = 8,
  /** A block that the host wrote, as a semihosting call does. Its size is 0, and its value is its length. */
  Block = 16,
}

/** In cells. */
export function accessLength(kind: number, value: number): number {
  return (kind & Access.Block) === 0 ? kind & Access.SizeMask : value;
}

/** ARM's LDM and STM move sixteen words. */
export const MAX_ACCESSES = 16;

export const ALL_REGISTERS = -1;

/** Gives the value that the CPU gets in place of the one that it read. */
export type ReadSubstitute = (address: number, size: number, value: number) => number;

/** One instruction or interrupt entry, as it went. The record is reused: copy what must outlive the call. */
export class Step {
  /** When it began. No two steps of a run begin at the same tick. */
  tick = 0;
  /** In the code space. For an interrupt, the instruction that has to wait. */
  address = 0;
  /** In cells of the code space; 0 for an interrupt. */
  length = 0;
  /** The instruction's bits, for `Inspector.disassembleCode`. For an interrupt, its vector. */
  code = 0;
  /** An index into `Inspector.opcodes`. It means nothing for an interrupt. */
  opcode = 0;
  cycles = 0;
  flow = Flow.Plain;
  /** A conditional branch is taken when this is Held. On ARM, a plain instruction can have one too. */
  condition = Condition.None;
  /** Where the CPU stands afterwards. */
  next = 0;
  stackBefore = 0;
  stackAfter = 0;
  /** For `Inspector.syncRegisters`, to spare it those that this step cannot have changed. */
  touchedRegisters = ALL_REGISTERS;

  /** The data accesses, in order, in `Inspector.dataSpace`. Fetches and aborted accesses are left out. */
  accessCount = 0;
  readonly accessAddresses = new Uint32Array(MAX_ACCESSES);
  readonly accessValues = new Uint32Array(MAX_ACCESSES);
  readonly accessKinds = new Uint8Array(MAX_ACCESSES);
  substitute: ReadSubstitute | undefined = undefined;

  /** Returns the value that the CPU must get. */
  noteRead(address: number, size: number, value: number): number {
    const given = this.substitute === undefined ? value : this.substitute(address >>> 0, size, value);
    this.note(address, size, given);
    return given;
  }

  noteWrite(address: number, size: number, value: number): void {
    this.note(address, size | Access.Write, value);
  }

  noteBlockWrite(address: number, length: number): void {
    if (length > 0 && this.accessCount < MAX_ACCESSES)
      this.note(address, Access.Block | Access.Write, length);
  }

  private note(address: number, kind: number, value: number): void {
    const index = this.accessCount++;
    this.accessAddresses[index] = address;
    this.accessValues[index] = value;
    this.accessKinds[index] = kind;
  }
}
