import type { Compiler, CompilerOptions } from "../compiler/compiler.ts";
import type { Inspector } from "./inspector.ts";
import type { Stateful } from "./state.ts";

export interface Disassembly {
  /** In the syntax of the CPU's assembler. */
  readonly text: string;
  /** In cells of the code space: bytes, or 12-bit words. */
  readonly length: number;
}

/** A CPU as the run loop and the debugger see it. Its state declaration is also its register list. */
export interface Processor extends Stateful {
  /** Instructions executed since power-on. Interrupt entries do not count. */
  readonly instructions: number;
  /** Where the next instruction is, in the machine's code space. */
  readonly codeAddress: number;
  /** Halted with nothing to wake it, or kept off the bus. Only an event or an input ends this. */
  readonly idle: boolean;
  /** While there is one, `run` uses it. Whatever changes code behind the CPU's back must `invalidate` it. */
  compiler?: Compiler;

  /** Enters a standing interrupt if one can be taken now, and advances the clock by its cost. */
  takeInterrupt(): boolean;
  /** Executes one instruction and advances the clock. */
  execute(): void;
  /** The fast form of: until the deadline or idle, take an interrupt or else execute. */
  run(): void;
  /** Absent on a CPU that is only interpreted. The arena has room for one compiler to be used. */
  createCompiler?(options: CompilerOptions): Compiler;
  /** Has no side effects. A CPU with a second, compact instruction set reads the one it is in, unless told. */
  disassemble(address: number, compact?: boolean): Disassembly;
  /** The same one each time, made when first asked for. */
  inspect(): Inspector;
}
