import type { Compiler, CompilerOptions } from "../../compiler/compiler.ts";
import { createTracingCompiler } from "../../compiler/tracer.ts";
import type { Arena } from "../../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../../kit/clock.ts";
import type { Inspector } from "../../kit/inspector.ts";
import type { Disassembly, Processor } from "../../kit/processor.ts";
import { COUNTER_BITS, type StateVisitor } from "../../kit/state.ts";
import * as alu from "./alu.ts";
import { BYTE_BITS, WORD_BITS } from "./alu.ts";
import type { S1C88Bus } from "./bus.ts";
import { S1C88FrontEnd } from "./compiled/front-end.ts";
import { Datapath } from "./datapath.ts";
import { type Decoded, Operation } from "./decode.ts";
import { disassemble } from "./disassemble.ts";
import { S1C88Inspector } from "./inspector.ts";
import {
  A,
  B,
  BA,
  BR,
  CB,
  CONDITION_FLAGS,
  codeAddressOf,
  describeRegisters,
  EP,
  FIELD,
  HL,
  INTERRUPT_MASK,
  INTERRUPT_MASK_SHIFT,
  IP,
  IY,
  L,
  NB,
  PC,
  SC,
  XP,
  YP,
} from "./registers.ts";

export type { S1C88Bus };

const ZERO_DIVISION_VECTOR = 0x02;
const HIGHEST_MASK = 3;
/** The level of an NMI, which no mask holds back. */
export const NMI_LEVEL = 4;
/** Disputed: minimon.js takes 7 and PokeMini 5. This is the time of INT, which does the same work. */
const EXCEPTION_CYCLES = 8;

const enum Activity {
  Running,
  Halted,
  Sleeping,
  /** After one of the undefined opcodes that only a reset ends. */
  Locked,
}

/**
 * Whether a branch is taken. One that is not takes back the value written to NB. Disputed: PokeMini takes
 * it back after any one instruction; the manual and other cores keep it until the next branch.
 */
function decide(bytes: Uint8Array, { condition }: Decoded): boolean {
  if ((condition >> (bytes[SC] & CONDITION_FLAGS)) & 1) return true;
  bytes[NB] = bytes[CB];
  return false;
}

/** A distance counts from the instruction's last byte. */
function relative(words: Uint16Array, distance: number): number {
  return words[PC >> 1] - 1 + distance;
}

function jump(bytes: Uint8Array, words: Uint16Array, pc: number): void {
  words[PC >> 1] = pc;
  bytes[CB] = bytes[NB];
}

function exchange(registers: Uint8Array | Uint16Array, first: number, second: number): void {
  const value = registers[first];
  registers[first] = registers[second];
  registers[second] = value;
}

/**
 * Epson's S1C88, a MODEL3 core in maximum mode: it multiplies and divides, and calls save the code bank.
 * The clock advances after an instruction, so all its bus accesses happen at the tick where it began.
 */
export class S1C88 implements Processor {
  instructions = 0;
  compiler: Compiler | undefined;
  interruptsHeld = false;
  requestLevel = 0;
  /** Called when `halted` or `sleeping` has changed, but not by loading a state. */
  onHaltChange?: () => void;

  readonly datapath: Datapath;
  private frontEnd: S1C88FrontEnd | undefined;
  private inspector: Inspector | undefined;
  private readonly bytes: Uint8Array;
  private readonly words: Uint16Array;

  private activity = Activity.Running;
  private busTaken = false;
  private requestVector = 0;
  /** Cleared to make `interpret` return after the current instruction. */
  private continuing = false;

  constructor(
    private readonly bus: S1C88Bus,
    private readonly arena: Arena,
    private readonly clock: Clock,
    private readonly ticksPerCycle: number,
  ) {
    this.datapath = new Datapath(bus, arena);
    this.bytes = this.datapath.bytes;
    this.words = this.datapath.words;
  }

  /** After HALT or SLP, until an interrupt is accepted. */
  get halted(): boolean {
    return this.activity === Activity.Halted || this.activity === Activity.Sleeping;
  }

  /** After SLP, which also stops the oscillators. */
  get sleeping(): boolean {
    return this.activity === Activity.Sleeping;
  }

  /** Another bus master has the bus. The machine sets this, and saves it. */
  get stalled(): boolean {
    return this.busTaken;
  }

  set stalled(stalled: boolean) {
    this.busTaken = stalled;
    this.continuing = false;
  }

  get idle(): boolean {
    return this.busTaken || (this.activity !== Activity.Running && !this.acceptsInterrupt());
  }

  get codeAddress(): number {
    return codeAddressOf(this.words[PC >> 1], this.bytes[CB]);
  }

  /** The other registers are undefined after a reset: they keep their values. */
  reset(vector = 0): void {
    const bytes = this.bytes;
    bytes[SC] = INTERRUPT_MASK;
    bytes[NB] = bytes[CB] = 1;
    bytes[EP] = bytes[XP] = bytes[YP] = 0;
    this.words[PC >> 1] = this.datapath.readWord(vector);
    this.interruptsHeld = false;
    this.setActivity(Activity.Running);
  }

  /** The request stands, even once it has been taken, until the next call. Level 0 withdraws it. */
  requestInterrupt(level: number, vector: number): void {
    this.requestLevel = level;
    this.requestVector = vector;
  }

  /** Whether `takeInterrupt` would. */
  get interrupted(): boolean {
    return this.requestLevel !== 0 && !this.busTaken && this.acceptsInterrupt();
  }

  takeInterrupt(): boolean {
    if (!this.interrupted) return false;
    this.enterInterrupt(this.requestLevel, this.requestVector);
    return true;
  }

  /** Whether a request of this level would be taken now. */
  wouldAccept(level: number): boolean {
    const open = !this.busTaken && !this.interruptsHeld && this.activity !== Activity.Locked;
    return open && level > this.bytes[SC] >> INTERRUPT_MASK_SHIFT;
  }

  enterInterrupt(level: number, vector: number): void {
    const mask = Math.min(level, HIGHEST_MASK) << INTERRUPT_MASK_SHIFT;
    this.setActivity(Activity.Running);
    this.enterException(this.datapath.readWord(vector));
    this.bytes[SC] = (this.bytes[SC] & ~INTERRUPT_MASK) | mask;
    this.clock.now += EXCEPTION_CYCLES * this.ticksPerCycle;
  }

  execute(): void {
    this.continuing = false;
    this.interpret();
  }

  run(): void {
    if (this.compiler === undefined) this.interpretToDeadline();
    else this.compiler.run();
  }

  createCompiler(options: CompilerOptions): Compiler {
    this.frontEnd ??= new S1C88FrontEnd(this, this.bus, this.arena, this.clock, this.ticksPerCycle);
    return createTracingCompiler(this, this.frontEnd, this.arena, this.clock, options);
  }

  interpretToDeadline(): void {
    const time = this.clock.time;
    while (time[NOW] < time[DEADLINE] && !this.idle) {
      if (this.takeInterrupt()) continue;
      this.continuing = true;
      this.interpret();
    }
  }

  disassemble(address: number): Disassembly {
    return disassemble(address, (at) => this.bus.peek(at));
  }

  inspect(): Inspector {
    this.inspector ??= new S1C88Inspector(this, this.clock, this.ticksPerCycle);
    return this.inspector;
  }

  describeState(state: StateVisitor): void {
    describeRegisters(state, this.bytes, this.words);
    this.activity = state.upTo("activity", Activity.Locked, this.activity);
    this.interruptsHeld = state.flag("interruptsHeld", this.interruptsHeld);
    this.requestLevel = state.upTo("requestLevel", NMI_LEVEL, this.requestLevel);
    this.requestVector = state.uint("requestVector", 8, this.requestVector);
    this.datapath.dataBus = state.uint("dataBus", 8, this.datapath.dataBus);
    this.instructions = state.uint("instructions", COUNTER_BITS, this.instructions);
  }

  /** Executes one instruction, and more for as long as nothing needs the attention of `run`. */
  private interpret(): void {
    const { datapath, ticksPerCycle } = this;
    const { bytes, signedBytes, words } = datapath;
    const time = this.clock.time;
    let instruction: Decoded;
    let now: number;
    do {
      instruction = datapath.fetchInstruction(bytes, words);
      if (instruction.sourceToLoad !== undefined) datapath.load(instruction.sourceToLoad);
      if (instruction.targetToLoad !== undefined) datapath.load(instruction.targetToLoad);
      const { target, source } = instruction;
      let cycles = instruction.cycles;

      switch (instruction.operation) {
        case Operation.LD:
          bytes[target] = bytes[source];
          break;
        case Operation.EX:
          exchange(bytes, target, source);
          break;
        case Operation.SWAP:
          bytes[target] = (bytes[target] << 4) | (bytes[target] >> 4);
          break;
        case Operation.PACK:
          bytes[A] = (bytes[B] << 4) | (bytes[A] & 0x0f);
          break;
        case Operation.UPCK:
          bytes[B] = bytes[A] >> 4;
          bytes[A] &= 0x0f;
          break;
        case Operation.SEP:
          bytes[B] = signedBytes[A] >> 7;
          break;

        case Operation.ADD:
          bytes[target] = alu.add(bytes, bytes[target], bytes[source], 0);
          break;
        case Operation.ADC:
          bytes[target] = alu.add(bytes, bytes[target], bytes[source], alu.carry(bytes));
          break;
        case Operation.SUB:
          bytes[target] = alu.subtract(bytes, bytes[target], bytes[source], 0);
          break;
        case Operation.SBC:
          bytes[target] = alu.subtract(bytes, bytes[target], bytes[source], alu.carry(bytes));
          break;
        case Operation.CP:
          alu.subtractBinary(bytes, bytes[target], bytes[source], 0, BYTE_BITS);
          break;
        case Operation.INC:
          bytes[target] = alu.count(bytes, (bytes[target] + 1) & 0xff);
          break;
        case Operation.DEC:
          bytes[target] = alu.count(bytes, (bytes[target] - 1) & 0xff);
          break;
        case Operation.NEG:
          bytes[target] = alu.subtract(bytes, 0, bytes[target], 0);
          break;
        case Operation.MLT:
          words[HL >> 1] = alu.multiply(bytes, bytes[L], bytes[A]);
          break;
        case Operation.DIV:
          cycles += this.divide();
          break;

        // On SC itself, the result replaces the flags that these three have just set.
        case Operation.AND:
          bytes[target] = alu.logic(bytes, bytes[target] & bytes[source]);
          break;
        case Operation.OR:
          bytes[target] = alu.logic(bytes, bytes[target] | bytes[source]);
          break;
        case Operation.XOR:
          bytes[target] = alu.logic(bytes, bytes[target] ^ bytes[source]);
          break;
        case Operation.BIT:
          alu.logic(bytes, bytes[target] & bytes[source]);
          break;
        case Operation.CPL:
          bytes[target] = alu.logic(bytes, bytes[target] ^ 0xff);
          break;

        case Operation.SLA:
          bytes[target] = alu.addBinary(bytes, bytes[target], bytes[target], 0, BYTE_BITS);
          break;
        case Operation.SLL:
          bytes[target] = alu.shiftLeft(bytes, bytes[target], 0);
          break;
        case Operation.SRA:
          bytes[target] = alu.shiftRightArithmetic(bytes, bytes[target]);
          break;
        case Operation.SRL:
          bytes[target] = alu.shiftRight(bytes, bytes[target], 0);
          break;
        case Operation.RL:
          bytes[target] = alu.shiftLeft(bytes, bytes[target], alu.carry(bytes));
          break;
        case Operation.RLC:
          bytes[target] = alu.shiftLeft(bytes, bytes[target], bytes[target] >> 7);
          break;
        case Operation.RR:
          bytes[target] = alu.shiftRight(bytes, bytes[target], alu.carry(bytes));
          break;
        case Operation.RRC:
          bytes[target] = alu.shiftRight(bytes, bytes[target], bytes[target] & 1);
          break;

        case Operation.LD_16:
          words[target] = words[source];
          break;
        case Operation.EX_16:
          exchange(words, target, source);
          break;
        case Operation.ADD_16:
          words[target] = alu.addBinary(bytes, words[target], words[source], 0, WORD_BITS);
          break;
        case Operation.ADC_16:
          words[target] = alu.addBinary(bytes, words[target], words[source], alu.carry(bytes), WORD_BITS);
          break;
        case Operation.SUB_16:
          words[target] = alu.subtractBinary(bytes, words[target], words[source], 0, WORD_BITS);
          break;
        case Operation.SBC_16:
          words[target] = alu.subtractBinary(
            bytes,
            words[target],
            words[source],
            alu.carry(bytes),
            WORD_BITS,
          );
          break;
        case Operation.CP_16:
          alu.subtractBinary(bytes, words[target], words[source], 0, WORD_BITS);
          break;
        case Operation.INC_16:
          words[target] = alu.count(bytes, (words[target] + 1) & 0xffff);
          break;
        case Operation.DEC_16:
          words[target] = alu.count(bytes, (words[target] - 1) & 0xffff);
          break;

        case Operation.PUSH:
          datapath.pushByte(bytes[target]);
          break;
        case Operation.POP:
          bytes[target] = datapath.popByte();
          break;
        case Operation.PUSH_16:
          datapath.pushWord(words[target]);
          break;
        case Operation.POP_16:
          words[target] = datapath.popWord();
          break;
        case Operation.PUSH_ALL:
          this.pushAll();
          break;
        case Operation.POP_ALL:
          this.popAll();
          break;
        case Operation.PUSH_ALE:
          this.pushAll();
          datapath.pushByte(bytes[EP]);
          datapath.pushWord(words[IP >> 1]);
          break;
        case Operation.POP_ALE:
          words[IP >> 1] = datapath.popWord();
          bytes[EP] = datapath.popByte();
          this.popAll();
          break;

        case Operation.JRS:
          if (decide(bytes, instruction)) jump(bytes, words, relative(words, signedBytes[FIELD]));
          break;
        case Operation.JRL:
          if (decide(bytes, instruction)) jump(bytes, words, relative(words, words[FIELD >> 1]));
          break;
        case Operation.JP:
          jump(bytes, words, words[target]);
          break;
        case Operation.DJR:
          bytes[B] = alu.count(bytes, (bytes[B] - 1) & 0xff);
          if (decide(bytes, instruction)) jump(bytes, words, relative(words, signedBytes[FIELD]));
          break;
        case Operation.CARS:
          cycles = this.callIf(instruction, signedBytes[FIELD]);
          break;
        case Operation.CARL:
          cycles = this.callIf(instruction, words[FIELD >> 1]);
          break;
        case Operation.CALL:
          this.call(words[target]);
          break;
        case Operation.INT:
          // Disputed: PokeMini also masks interrupts here. The manual leaves I1 and I0 alone.
          this.enterException(words[target]);
          break;
        case Operation.RET:
          this.returnTo(datapath.popWord());
          break;
        case Operation.RETE:
          bytes[SC] = datapath.popByte();
          this.returnTo(datapath.popWord());
          break;
        case Operation.RETS:
          this.returnTo(datapath.popWord() + 2);
          break;

        case Operation.NOP:
          break;
        case Operation.HALT:
          this.setActivity(Activity.Halted);
          break;
        case Operation.SLP:
          this.setActivity(Activity.Sleeping);
          break;
        case Operation.LOCK:
          this.setActivity(Activity.Locked);
          break;
      }

      if (instruction.targetToStore !== undefined) datapath.store(instruction.targetToStore);
      this.instructions++;
      now = time[NOW] + cycles * ticksPerCycle;
      time[NOW] = now;
    } while (
      now < time[DEADLINE] &&
      this.continuing === true &&
      (this.requestLevel === 0 || !this.requestIsAboveMask())
    );
    this.interruptsHeld = instruction.holdsInterrupts;
  }

  /** CARS and CARL. Returns the cycles taken. */
  private callIf(instruction: Decoded, distance: number): number {
    if (!decide(this.bytes, instruction)) return instruction.cycles;
    this.call(relative(this.words, distance));
    return instruction.cyclesIfTaken;
  }

  private call(pc: number): void {
    this.datapath.pushByte(this.bytes[CB]);
    this.datapath.pushWord(this.words[PC >> 1]);
    jump(this.bytes, this.words, pc);
  }

  private returnTo(pc: number): void {
    this.bytes[NB] = this.datapath.popByte();
    jump(this.bytes, this.words, pc);
  }

  private enterException(handler: number): void {
    this.call(handler);
    this.datapath.pushByte(this.bytes[SC]);
  }

  private pushAll(): void {
    for (let pair = BA; pair <= IY; pair += 2) this.datapath.pushWord(this.words[pair >> 1]);
    this.datapath.pushByte(this.bytes[BR]);
  }

  private popAll(): void {
    this.bytes[BR] = this.datapath.popByte();
    for (let pair = IY; pair >= BA; pair -= 2) this.words[pair >> 1] = this.datapath.popWord();
  }

  /**
   * Returns the cycles taken beyond DIV's own. Disputed: a real Pokémon mini is reported to hang on a
   * division by zero, and PokeMini carries on. This takes the manual's exception.
   */
  private divide(): number {
    const { bytes, words } = this;
    words[HL >> 1] = alu.divide(bytes, words[HL >> 1], bytes[A]);
    if (bytes[A] !== 0) return 0;
    this.enterException(this.datapath.readWord(ZERO_DIVISION_VECTOR));
    return EXCEPTION_CYCLES;
  }

  requestIsAboveMask(): boolean {
    return this.requestLevel > this.bytes[SC] >> INTERRUPT_MASK_SHIFT;
  }

  private acceptsInterrupt(): boolean {
    return this.requestIsAboveMask() && !this.interruptsHeld && this.activity !== Activity.Locked;
  }

  private setActivity(activity: Activity): void {
    const wasHalted = this.halted;
    this.activity = activity;
    this.continuing = false;
    if (this.halted !== wasHalted) this.onHaltChange?.();
  }
}
