import type { Arena } from "../../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../../kit/clock.ts";
import type { Disassembly, Processor } from "../../kit/processor.ts";
import { COUNTER_BITS, type StateVisitor } from "../../kit/state.ts";
import * as alu from "./alu.ts";
import type { S1C88Bus } from "./bus.ts";
import { Datapath } from "./datapath.ts";
import { type Decoded, Operation } from "./decode.ts";
import { disassemble } from "./disassemble.ts";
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
 * Epson's S1C88, a MODEL3 core in maximum mode: it multiplies and divides, and calls save the code bank.
 * The clock advances after an instruction, so all its bus accesses happen at the tick where it began.
 */
export class S1C88 implements Processor {
  instructions = 0;
  /** Called when `halted` or `sleeping` has changed, but not by loading a state. */
  onHaltChange?: () => void;

  private readonly datapath: Datapath;
  private readonly bytes: Uint8Array;
  private readonly words: Uint16Array;

  private activity = Activity.Running;
  private busTaken = false;
  private interruptsHeld = false;
  private requestLevel = 0;
  private requestVector = 0;
  /** Cleared to make `interpret` return after the current instruction. */
  private continuing = false;

  constructor(
    private readonly bus: S1C88Bus,
    arena: Arena,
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

  takeInterrupt(): boolean {
    if (this.busTaken || !this.acceptsInterrupt()) return false;
    const mask = Math.min(this.requestLevel, HIGHEST_MASK) << INTERRUPT_MASK_SHIFT;
    const vector = this.requestVector;
    this.setActivity(Activity.Running);
    this.enterException(this.datapath.readWord(vector));
    this.bytes[SC] = (this.bytes[SC] & ~INTERRUPT_MASK) | mask;
    this.clock.now += EXCEPTION_CYCLES * this.ticksPerCycle;
    return true;
  }

  execute(): void {
    this.continuing = false;
    this.interpret();
  }

  run(): void {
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

  describeState(state: StateVisitor): void {
    describeRegisters(state, this.bytes, this.words);
    this.activity = state.upTo("activity", Activity.Locked, this.activity);
    this.interruptsHeld = state.flag("interruptsHeld", this.interruptsHeld);
    this.requestLevel = state.upTo("requestLevel", NMI_LEVEL, this.requestLevel);
    this.requestVector = state.uint("requestVector", 8, this.requestVector);
    this.instructions = state.uint("instructions", COUNTER_BITS, this.instructions);
  }

  /** Executes one instruction, and more for as long as nothing needs the attention of `run`. */
  private interpret(): void {
    const { datapath, bytes, words } = this;
    const time = this.clock.time;
    let instruction: Decoded;
    do {
      instruction = datapath.fetchInstruction();
      const { target, bits } = instruction;
      const right = datapath.load(instruction.source);
      const left = instruction.readsTarget ? datapath.load(target) : 0;
      let result = 0;
      let cycles = instruction.cycles;

      switch (instruction.operation) {
        case Operation.Load:
          result = right;
          break;
        case Operation.Exchange:
          datapath.store(instruction.source, left);
          result = right;
          break;

        case Operation.Add:
          result = alu.add(bytes, left, right, 0, bits);
          break;
        case Operation.AddWithCarry:
          result = alu.add(bytes, left, right, alu.carry(bytes), bits);
          break;
        case Operation.Subtract:
          result = alu.subtract(bytes, left, right, 0, bits);
          break;
        case Operation.SubtractWithCarry:
          result = alu.subtract(bytes, left, right, alu.carry(bytes), bits);
          break;
        case Operation.Negate:
          result = alu.subtract(bytes, 0, left, 0, bits);
          break;
        case Operation.Compare:
          alu.subtractBinary(bytes, left, right, 0, bits);
          break;
        case Operation.Increment:
          result = alu.count(bytes, left + 1, bits);
          break;
        case Operation.Decrement:
          result = alu.count(bytes, left - 1, bits);
          break;
        case Operation.Multiply:
          words[HL >> 1] = alu.multiply(bytes, bytes[L], bytes[A]);
          break;
        case Operation.Divide:
          cycles += this.divide();
          break;

        case Operation.And:
        case Operation.TestBits:
          result = alu.logic(bytes, left & right);
          break;
        case Operation.Or:
          result = alu.logic(bytes, left | right);
          break;
        case Operation.Xor:
          result = alu.logic(bytes, left ^ right);
          break;
        case Operation.Complement:
          result = alu.logic(bytes, left ^ 0xff);
          break;

        case Operation.ShiftLeftArithmetic:
          result = alu.addBinary(bytes, left, left, 0, bits);
          break;
        case Operation.ShiftLeft:
          result = alu.shiftLeft(bytes, left, 0);
          break;
        case Operation.RotateLeftThroughCarry:
          result = alu.shiftLeft(bytes, left, alu.carry(bytes));
          break;
        case Operation.RotateLeft:
          result = alu.shiftLeft(bytes, left, left >> 7);
          break;
        case Operation.ShiftRightArithmetic:
          result = alu.shiftRightArithmetic(bytes, left);
          break;
        case Operation.ShiftRight:
          result = alu.shiftRight(bytes, left, 0);
          break;
        case Operation.RotateRightThroughCarry:
          result = alu.shiftRight(bytes, left, alu.carry(bytes));
          break;
        case Operation.RotateRight:
          result = alu.shiftRight(bytes, left, left & 1);
          break;

        case Operation.Swap:
          result = ((left & 0x0f) << 4) | (left >> 4);
          break;
        case Operation.Pack:
          bytes[A] = (bytes[B] << 4) | (bytes[A] & 0x0f);
          break;
        case Operation.Unpack:
          bytes[B] = bytes[A] >> 4;
          bytes[A] &= 0x0f;
          break;
        case Operation.ExtendSign:
          bytes[B] = bytes[A] & 0x80 ? 0xff : 0;
          break;

        case Operation.Push:
          if (target.wide) datapath.pushWord(left);
          else datapath.pushByte(left);
          break;
        case Operation.Pop:
          result = target.wide ? datapath.popWord() : datapath.popByte();
          break;
        case Operation.PushAll:
          this.pushAll();
          break;
        case Operation.PushAllAndPages:
          this.pushAll();
          datapath.pushByte(bytes[EP]);
          datapath.pushWord(words[IP >> 1]);
          break;
        case Operation.PopAll:
          this.popAll();
          break;
        case Operation.PopAllAndPages:
          words[IP >> 1] = datapath.popWord();
          bytes[EP] = datapath.popByte();
          this.popAll();
          break;

        case Operation.DecrementAndJump:
          bytes[B] = alu.count(bytes, bytes[B] - 1, alu.BYTE_BITS);
          if (this.decide(instruction)) this.jump(this.relativeTarget(left, bits));
          break;
        case Operation.JumpRelative:
          if (this.decide(instruction)) this.jump(this.relativeTarget(left, bits));
          break;
        case Operation.Jump:
          this.jump(left);
          break;
        case Operation.CallRelative:
          if (this.decide(instruction)) {
            this.call(this.relativeTarget(left, bits));
            cycles = instruction.cyclesIfTaken;
          }
          break;
        case Operation.Call:
          this.call(left);
          break;
        case Operation.Interrupt:
          // Disputed: PokeMini also masks interrupts here. The manual leaves I1 and I0 alone.
          this.enterException(left);
          break;
        case Operation.Return:
          this.returnTo(datapath.popWord());
          break;
        case Operation.ReturnAndSkip:
          this.returnTo(datapath.popWord() + 2);
          break;
        case Operation.ReturnFromException:
          bytes[SC] = datapath.popByte();
          this.returnTo(datapath.popWord());
          break;

        case Operation.Nothing:
          break;
        case Operation.Halt:
          this.setActivity(Activity.Halted);
          break;
        case Operation.Sleep:
          this.setActivity(Activity.Sleeping);
          break;
        case Operation.Lock:
          this.setActivity(Activity.Locked);
          break;
      }

      // This comes last, so that AND, OR and XOR on SC itself leave their result there and not their flags.
      if (instruction.writesTarget) datapath.store(target, result);
      time[NOW] += cycles * this.ticksPerCycle;
      this.instructions++;
    } while (this.continuing && time[NOW] < time[DEADLINE] && !this.requestIsAboveMask());
    this.interruptsHeld = instruction.holdsInterrupts;
  }

  /**
   * Whether a branch is taken. One that is not takes back the value written to NB. Disputed: PokeMini takes
   * it back after any one instruction; the manual and other cores keep it until the next branch.
   */
  private decide({ condition }: Decoded): boolean {
    const bytes = this.bytes;
    const taken = ((condition >> (bytes[SC] & CONDITION_FLAGS)) & 1) !== 0;
    if (!taken) bytes[NB] = bytes[CB];
    return taken;
  }

  /** A signed distance of `bits` bits counts from the instruction's last byte. */
  private relativeTarget(distance: number, bits: number): number {
    return this.words[PC >> 1] - 1 + ((distance << (32 - bits)) >> (32 - bits));
  }

  private jump(pc: number): void {
    this.words[PC >> 1] = pc;
    this.bytes[CB] = this.bytes[NB];
  }

  private call(pc: number): void {
    this.datapath.pushByte(this.bytes[CB]);
    this.datapath.pushWord(this.words[PC >> 1]);
    this.jump(pc);
  }

  private returnTo(pc: number): void {
    this.bytes[NB] = this.datapath.popByte();
    this.jump(pc);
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

  private requestIsAboveMask(): boolean {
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
