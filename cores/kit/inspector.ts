import type { Disassembly } from "./processor.ts";
import type { Flow, Step } from "./step.ts";

/** A flag, a half of a register, or another name for the whole. */
export interface RegisterField {
  readonly name: string;
  readonly shift: number;
  readonly bits: number;
}

/** Names are in lower case. */
export interface RegisterDescription {
  readonly name: string;
  readonly bits: number;
  readonly fields?: readonly RegisterField[];
}

/** One-bit fields, named from bit `lowest` upwards. */
export function flagFields(names: readonly string[], lowest = 0): RegisterField[] {
  return names.map((name, index) => ({ name, shift: lowest + index, bits: 1 }));
}

/** What can be told of an instruction without running it. */
export interface Preview extends Disassembly {
  /** As `Step.code`. */
  readonly code: number;
  readonly flow: Flow;
  readonly conditional: boolean;
}

/** A CPU as those who watch it see it. An unwatched run never touches this. */
export interface Inspector {
  /** The address space of data accesses. */
  readonly dataSpace: string;
  /** A name for each form of instruction, no two alike. */
  readonly opcodes: readonly string[];
  /** At most 31. The program counter comes last. */
  readonly registers: readonly RegisterDescription[];
  /** An index into `registers`. Every stack grows downwards. */
  readonly stackPointer: number;
  /** The latest step that was observed. */
  readonly step: Step;

  /** Unsigned. */
  readRegister(index: number): number;
  /** Call it between steps, like the other methods that change the CPU. */
  writeRegister(index: number, value: number): void;
  /**
   * Brings `copy` up to date, all but the program counter, and returns a bit for each register that changed.
   * If it is only one step behind, that step's `touchedRegisters` makes this faster.
   */
  syncRegisters(copy: Int32Array, touched?: number): number;
  /** Makes an address of the code space the next instruction, selecting its bank. */
  jump(address: number): void;

  /** Where an address of the code or data space leads in the machine's regions, if anywhere. */
  physicalAddress(address: number): number | undefined;
  /** The text of an instruction that ran earlier, whatever its address holds now. */
  disassembleCode(address: number, code: number, length: number): string;
  /** The instruction that an address holds now. Only ARM has a use for `thumb`. */
  preview(address: number, thumb: boolean): Preview;
  /** Where the branch at an address leads, on a CPU whose disassembly does not say. */
  branchTarget?(address: number): number | undefined;

  /** Whether the CPU would take this interrupt now, if it were requested. */
  acceptsInterrupt(vector: number): boolean;
  /** Enters an interrupt that no device asked for, and fills in `step`. */
  forceInterrupt(vector: number): void;

  /** Starts or stops noting data accesses in `step`. */
  watchBus(watching: boolean): void;
  /** `Processor.takeInterrupt` and `Processor.execute`, filling in `step`. */
  takeInterrupt(): boolean;
  execute(): void;
}
