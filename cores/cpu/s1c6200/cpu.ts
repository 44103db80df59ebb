import { Compiler, type CompilerOptions } from "../../compiler/compiler.ts";
import type { Arena } from "../../kit/arena.ts";
import type { Clock } from "../../kit/clock.ts";
import type { Inspector } from "../../kit/inspector.ts";
import type { Disassembly, Processor } from "../../kit/processor.ts";
import { Signal } from "../../kit/signal.ts";
import { COUNTER_BITS, type StateVisitor } from "../../kit/state.ts";
import type { DataBus } from "./bus.ts";
import { S1c6200FrontEnd } from "./compiled/front-end.ts";
import { Datapath } from "./datapath.ts";
import { disassembleWord } from "./disassembler.ts";
import { S1c6200Inspector } from "./inspector.ts";
import { interpret } from "./interpreter.ts";
import type { Oscillator } from "./oscillator.ts";
import { Address, Flag, PROGRAM_WORDS, Reg } from "./registers.ts";

/** The reset address, and the page of the interrupt vectors in each bank. */
const VECTOR_PAGE = 0x100;
const INTERRUPT_CLOCKS = 12;
const WAKE_CLOCKS = 2;

const REGISTERS: readonly (readonly [name: string, slot: Reg, bits: number])[] = [
  ["pc", Reg.PC, 13],
  ["np", Reg.NP, 5],
  ["a", Reg.A, 4],
  ["b", Reg.B, 4],
  ["x", Reg.X, 12],
  ["y", Reg.Y, 12],
  ["sp", Reg.SP, 8],
  ["f", Reg.F, 4],
  ["vector", Reg.Vector, 4],
  ["shielded", Reg.Shielded, 1],
  ["halted", Reg.Halted, 1],
];

/** The Epson S1C6200 core, also sold as the E0C6200 and SMC6200. */
export class S1c6200 implements Processor {
  readonly registers: Int32Array;
  readonly program: Uint16Array;
  readonly datapath: Datapath;
  readonly haltSignal = new Signal("halt", () => this.registers[Reg.Halted]);
  instructions = 0;
  compiler: Compiler | undefined;
  private frontEnd: S1c6200FrontEnd | undefined;
  private inspector: Inspector | undefined;

  constructor(
    private readonly arena: Arena,
    private readonly clock: Clock,
    private readonly bus: DataBus,
    /** Change it only between instructions. */
    public oscillator: Oscillator,
  ) {
    this.registers = arena.int32(Reg.Count);
    this.program = arena.uint16(PROGRAM_WORDS);
    this.datapath = new Datapath(this.registers, bus);
    this.reset();
  }

  get codeAddress(): number {
    return this.registers[Reg.PC];
  }

  get idle(): boolean {
    return this.registers[Reg.Halted] !== 0 && !this.interruptStands;
  }

  /** A, B, X, Y, SP, Z and C keep their values. With `held`, nothing runs until the next reset. */
  reset(held = false): void {
    const registers = this.registers;
    this.jump(VECTOR_PAGE);
    registers[Reg.F] &= ~(Flag.Interrupt | Flag.Decimal);
    registers[Reg.Shielded] = 0;
    registers[Reg.Halted] = held ? 1 : 0;
    this.haltSignal.update(this.clock.now);
  }

  /** Sets the request that stands from `tick` on: the step of its vector in page 1, or 0 for none. */
  request(vector: number, tick: number): void {
    const registers = this.registers;
    const isNew = vector !== 0 && registers[Reg.Vector] === 0;
    registers[Reg.Vector] = vector;
    if (!isNew || registers[Reg.Halted] !== 0) return;
    // The line is sampled one clock before an instruction ends. A later request waits for the next one.
    if (this.oscillator.edgeFrom(tick) >= this.oscillator.edgeFrom(this.clock.now))
      registers[Reg.Shielded] = 1;
  }

  takeInterrupt(): boolean {
    const registers = this.registers;
    if (!this.interruptStands || (registers[Reg.Shielded] !== 0 && registers[Reg.Halted] === 0)) return false;
    this.enterInterrupt(registers[Reg.Vector]);
    return true;
  }

  /** Returns the clocks that it took. */
  enterInterrupt(vector: number): number {
    const { registers, clock, oscillator } = this;
    const clocks = INTERRUPT_CLOCKS + (registers[Reg.Halted] !== 0 ? WAKE_CLOCKS : 0);
    registers[Reg.Halted] = 0;
    registers[Reg.Shielded] = 0;
    this.haltSignal.update(clock.now);
    this.datapath.pushAddressUnseen(registers[Reg.PC]);
    registers[Reg.F] &= ~Flag.Interrupt;
    this.jump((registers[Reg.PC] & Address.Bank) | VECTOR_PAGE | vector);
    clock.now = oscillator.tickOf(oscillator.edgeFrom(clock.now) + clocks);
    return clocks;
  }

  execute(): void {
    this.interpret(true);
  }

  run(): void {
    if (this.compiler === undefined) this.interpretToDeadline();
    else this.compiler.run();
  }

  createCompiler(options: CompilerOptions): Compiler {
    this.frontEnd ??= new S1c6200FrontEnd(this, this.clock, this.bus);
    return new Compiler(this, this.frontEnd, this.arena, this.clock, options);
  }

  interpretToDeadline(): void {
    const clock = this.clock;
    while (clock.now < clock.deadline && !this.idle) {
      if (!this.takeInterrupt()) this.interpret(false);
    }
  }

  disassemble(address: number): Disassembly {
    return { text: disassembleWord(this.program[address & (PROGRAM_WORDS - 1)]), length: 1 };
  }

  inspect(): Inspector {
    this.inspector ??= new S1c6200Inspector(this);
    return this.inspector;
  }

  describeState(state: StateVisitor): void {
    for (const [name, slot, bits] of REGISTERS) {
      this.registers[slot] = state.uint(name, bits, this.registers[slot]);
    }
    this.instructions = state.uint("instructions", COUNTER_BITS, this.instructions);
  }

  get interruptStands(): boolean {
    return this.registers[Reg.Vector] !== 0 && (this.registers[Reg.F] & Flag.Interrupt) !== 0;
  }

  private interpret(single: boolean): void {
    this.instructions += interpret(this.datapath, this.program, this.clock.time, this.oscillator.hz, single);
    this.haltSignal.update(this.clock.now);
  }

  jump(address: number): void {
    this.registers[Reg.PC] = address;
    this.registers[Reg.NP] = address >> 8;
  }
}
