import type { Trace } from "../kit/trace.ts";
import type { RegionBuilder } from "./region-builder.ts";
import type { IntegerFunction } from "./wasm/module.ts";

/**
 * A key is a signed 32-bit number that names an instruction, with all that its translation takes for
 * granted, such as a bank or an instruction set. Its low 16 bits are those of the program counter.
 */
export const NO_KEY = -1;

export interface Instruction {
  readonly key: number;
  /** Its bits. Translated code is used for as long as its key still decodes to these. */
  readonly code: number;
  /** The key that follows, unless this instruction never leads on to it. */
  readonly next: number | undefined;
  /** Where it may jump or call, if the instruction itself says. */
  readonly target?: number;
  readonly isCall?: boolean;
  /** The most that it takes on its way to `next`. */
  readonly longestCycles: number;
}

/** Writes the code of one region. */
export interface Translator<Decoded extends Instruction> {
  /** It must depend on the instruction alone, not on the machine, which runs on meanwhile. */
  translate(instruction: Decoded, startsBlock: boolean): void;
  /** Called before a block's last instruction leads on to the next block. */
  endBlock?(): void;
}

/** What translating needs to know of one CPU. */
export interface CodeSource<Decoded extends Instruction> {
  /** In instructions. Compiled code can start, and meet the deadline, only where a block starts. */
  readonly longestBlock: number;
  /** In instructions. V8 takes too long over a function of much more than 64 KiB. */
  readonly largestRegion: number;
  /** What `RegionBuilder.callHost` may call. */
  readonly hostFunctions?: readonly IntegerFunction[];
  /** If there is one, compiled code writes a row to it for each instruction. */
  readonly trace?: Trace;

  /** Has no side effects. Undefined where there is no plain memory. */
  decode(key: number): Decoded | undefined;
  translator(region: RegionBuilder): Translator<Decoded>;
  /**
   * Replaces decoding them all again. The check that it returns runs before a region is first used, and
   * again after each `invalidate`. It may also arrange to call `invalidate` when they are written.
   */
  watch?(instructions: readonly Decoded[]): (() => boolean) | undefined;
}

/** All that the compiler knows of one CPU. */
export interface FrontEnd<Decoded extends Instruction> extends CodeSource<Decoded> {
  /** Of the next instruction, or NO_KEY if only the interpreter can go on from this state. */
  key(): number;
  /**
   * The interpreter is about to step an instruction that is not compiled, or was declined. What a front end
   * learns here may change `code`. After many declines the regions are checked, and so translated anew.
   */
  observe?(): void;
  /** Compiled code is about to run. Returns the cycles from now to the deadline, rounded up. */
  start(): number;
  /** Compiled code has run: advances the clock and the count, and moves the CPU to `key`. */
  finish(key: number, cycles: number, instructions: number): void;
  /** `Processor.run`, without the compiler. */
  interpret(): void;
}
