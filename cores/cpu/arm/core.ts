import type { Arena } from "../../kit/arena.ts";
import type { Clock } from "../../kit/clock.ts";
import type { ArmBus } from "./bus.ts";
import { DATA_ABORT, type Exception, type ExceptionMonitor } from "./exceptions.ts";
import { Memory } from "./memory.ts";
import type { ArmModel } from "./model.ts";
import { PrefetchQueue } from "./prefetch-queue.ts";
import { CONTROL, FLAGS, LR, MASKS_SHIFT_26_BIT, NEXT_PC, PC, PREFETCHED, Registers } from "./registers.ts";
import { FIQ_DISABLED, FLAGS_SHIFT, IRQ_DISABLED, MODE_26_MASK, MODE_32_BIT, MODE_MASK } from "./status.ts";
import { HIGH_VECTORS, PROGRAM_32_BIT, SystemControl } from "./system-control.ts";
import type { DataPort } from "./watching-memory.ts";

const HIGH_VECTOR_BASE = 0xffff0000 | 0;
/** The two further fetches that refill the pipeline after a branch. */
export const REFILL_CYCLES = 2;
const EXCEPTION_CYCLES = 1 + REFILL_CYCLES;

/** What instructions act on: registers, memory, CP15, and the changes of mode that involve all three. */
export class Core {
  readonly registers: Registers;
  /** `registers.r`, one step nearer. */
  readonly r: Int32Array;
  readonly cp15: SystemControl;
  readonly memory: Memory;
  /** `memory` for loads and stores, unless an observer has put itself in between. */
  data: DataPort;
  /** The latest exception to be entered, for an observer. */
  entered: Exception | undefined = undefined;
  readonly prefetch: PrefetchQueue;
  monitor: ExceptionMonitor | undefined = undefined;
  /** The interrupt lines that are high, each in the position of the CPSR bit that masks it. */
  lines = 0;

  constructor(
    readonly model: ArmModel,
    arena: Arena,
    protected readonly clock: Clock,
    bus: ArmBus,
  ) {
    this.registers = new Registers(model, arena);
    this.r = this.registers.r;
    this.cp15 = new SystemControl(model);
    this.memory = new Memory(model, arena, bus, this.cp15);
    this.data = this.memory;
    this.prefetch = new PrefetchQueue(this.r, this.memory);
  }

  get vectorBase(): number {
    return (this.cp15.control & HIGH_VECTORS) === 0 ? 0 : HIGH_VECTOR_BASE;
  }

  /** Bits that the program counter lacks are dropped when the instruction ends. */
  branch(target: number): void {
    this.r[NEXT_PC] = target;
    this.r[PREFETCHED] = 0;
  }

  /** With 26-bit program space there are only the four 26-bit modes; Abort and Undefined become Supervisor. */
  setControl(control: number): void {
    const only26Bit = (this.cp15.control & PROGRAM_32_BIT) === 0;
    this.registers.setControl(only26Bit ? control & (~MODE_MASK | MODE_26_MASK) : control);
    this.memory.setPrivileged(this.registers.privileged);
    if ((this.lines & ~this.r[CONTROL]) !== 0) this.clock.endBurst();
  }

  setCpsr(value: number): void {
    this.r[FLAGS] = value >>> FLAGS_SHIFT;
    this.setControl(value);
  }

  /** The S bit's effect when R15 is written: a 26-bit mode takes its status from `r15`, others the SPSR. */
  restoreStatus(r15: number): void {
    const registers = this.registers;
    if (!registers.in26BitMode) {
      this.setCpsr(registers.spsr);
      return;
    }
    this.r[FLAGS] = r15 >>> FLAGS_SHIFT;
    const masks = (r15 >>> MASKS_SHIFT_26_BIT) & (IRQ_DISABLED | FIQ_DISABLED);
    if (registers.privileged) this.setControl(masks | (r15 & MODE_26_MASK));
  }

  writeSystemRegister(register: number, opcode: number, value: number): void {
    const cp15 = this.cp15;
    if (!cp15.affectsMapping(register)) {
      cp15.write(register, opcode, value);
      return;
    }
    const before = cp15.control;
    this.prefetch.fill();
    cp15.write(register, opcode, value);
    this.memory.remap();
    // Selecting 32-bit program space widens the present mode: eCos for the CL-PS7111 jumps above 64 MB
    // straight afterwards, with no MSR.
    if (((before ^ cp15.control) & PROGRAM_32_BIT) !== 0) this.setControl(this.r[CONTROL] | MODE_32_BIT);
  }

  /** The running instruction causes an exception. Returns the cycles that this takes. */
  raise(exception: Exception): number {
    if (this.monitor?.(exception)) return EXCEPTION_CYCLES;
    return this.enter(exception);
  }

  /** Ends an instruction that has left `memory.aborted` set. */
  raiseDataAbort(): number {
    const { memory, cp15 } = this;
    memory.aborted = false;
    cp15.faultStatus = memory.faultStatus;
    cp15.faultAddress = memory.faultAddress;
    return this.raise(DATA_ABORT);
  }

  protected enter(exception: Exception): number {
    const { registers, r } = this;
    const cpsr = registers.cpsr;
    this.entered = exception;
    const address = (r[PC] + (registers.thumb ? exception.thumbLink : exception.armLink)) | 0;
    const addressWithStatus = registers.withStatus(address);
    this.setControl((cpsr & FIQ_DISABLED) | exception.masks | exception.mode);
    registers.spsr = cpsr;
    r[LR] = registers.in26BitMode ? addressWithStatus : address;
    this.branch(this.vectorBase + exception.vector);
    return EXCEPTION_CYCLES;
  }
}
