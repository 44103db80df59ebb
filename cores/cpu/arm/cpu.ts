import type { Compiler, CompilerOptions } from "../../compiler/compiler.ts";
import { createTracingCompiler } from "../../compiler/tracer.ts";
import type { Arena } from "../../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../../kit/clock.ts";
import type { Inspector } from "../../kit/inspector.ts";
import type { AddressSpace } from "../../kit/machine.ts";
import type { Disassembly, Processor } from "../../kit/processor.ts";
import { COUNTER_BITS, type StateVisitor } from "../../kit/state.ts";
import { formTable, keyOf } from "./arm-instructions.ts";
import { exchange } from "./branches.ts";
import type { ArmBus } from "./bus.ts";
import { CODE_FILTER_BYTES } from "./code-watch.ts";
import { ArmFrontEnd } from "./compiled/front-end.ts";
import { Core } from "./core.ts";
import { disassembleArm, disassembleThumb } from "./disassembler.ts";
import { type Exception, FIQ, IRQ, PREFETCH_ABORT } from "./exceptions.ts";
import { EXECUTORS } from "./execute.ts";
import { runPlainInstructions } from "./fast-loop.ts";
import { conditionOf } from "./fields.ts";
import type { Form } from "./forms.ts";
import { ArmInspector } from "./inspector.ts";
import { peekWord } from "./memory.ts";
import type { ArmModel } from "./model.ts";
import { CONTROL, FLAGS, NEXT_PC, PC, PC_MASK, PREFETCHED, R15 } from "./registers.ts";
import { physicalSpace, virtualSpace } from "./spaces.ts";
import { conditionHolds, FIQ_DISABLED, IRQ_DISABLED, SUPERVISOR_MODE, THUMB } from "./status.ts";
import { learnThumb, THUMB_FORMS, THUMB_WORDS } from "./thumb-instructions.ts";
import { TLB_BYTES } from "./tlb.ts";

/** What the CPU takes from its machine's arena, beyond the room that every arena has for registers. */
export const ARM_ARENA_BYTES = TLB_BYTES + CODE_FILTER_BYTES;

/** V8 optimises a loop less well while it is running, so the fast one is left now and then. */
const BATCH_CYCLES = 4096;

/** An ARM710a, ARM710T or ARM720T with its MMU. One tick of the clock is one of its cycles. */
export class ArmCpu extends Core implements Processor {
  /** `memory`, which is physical, and `virtual`. */
  readonly spaces: readonly [physical: AddressSpace, virtual: AddressSpace];
  compiler: Compiler | undefined = undefined;
  private readonly forms: Uint8Array;
  private readonly executed: Float64Array;
  private halted = false;
  private stopped = false;
  private inspector: Inspector | undefined;

  constructor(
    model: ArmModel,
    private readonly arena: Arena,
    clock: Clock,
    bus: ArmBus,
  ) {
    super(model, arena, clock, bus);
    const physical = physicalSpace(bus, this.memory);
    this.spaces = [physical, virtualSpace(model, this.cp15, physical)];
    this.forms = formTable(model.architecture);
    this.executed = arena.float64(1);
    this.reset();
  }

  get instructions(): number {
    return this.executed[0];
  }

  set instructions(count: number) {
    this.executed[0] = count;
  }

  /** During a bus access, the address of the instruction that makes it. */
  get codeAddress(): number {
    return this.r[PC] >>> 0;
  }

  get idle(): boolean {
    return this.halted || this.stopped;
  }

  /** Call it between instructions. The general registers keep their values. */
  reset(): void {
    this.cp15.reset();
    this.memory.flush();
    this.setControl(IRQ_DISABLED | FIQ_DISABLED | SUPERVISOR_MODE);
    this.halted = false;
    this.stopped = false;
    this.jump(0);
  }

  /** Call it between instructions. On ARMv4T, bit 0 selects Thumb state. */
  jump(address: number): void {
    exchange(this, address);
    this.retire();
  }

  setIrq(high: boolean): void {
    this.setLine(IRQ_DISABLED, high);
  }

  setFiq(high: boolean): void {
    this.setLine(FIQ_DISABLED, high);
  }

  /** Idles until either interrupt line is high, masked or not. */
  halt(): void {
    this.halted = this.lines === 0;
    this.clock.endBurst();
  }

  /** While its clock is stopped the CPU idles whatever the lines do. */
  setStopped(stopped: boolean): void {
    this.stopped = stopped;
    this.clock.endBurst();
  }

  /** Must be called when the bus would answer `directPage` differently, or has changed memory by itself. */
  flushTlb(): void {
    this.memory.flush();
  }

  /** Whether `takeInterrupt` would. */
  get interrupted(): boolean {
    return (this.lines & ~this.r[CONTROL]) !== 0;
  }

  takeInterrupt(): boolean {
    const unmasked = this.lines & ~this.r[CONTROL];
    if (unmasked === 0) return false;
    this.enterInterrupt((unmasked & FIQ_DISABLED) !== 0 ? FIQ : IRQ);
    return true;
  }

  enterInterrupt(interrupt: Exception): void {
    this.halted = false;
    this.clock.time[NOW] += this.enter(interrupt);
    this.retire();
  }

  execute(): void {
    const { r, memory } = this;
    if ((r[CONTROL] & THUMB) === 0) {
      const word = r[PREFETCHED] === 0 ? memory.readWord(r[PC]) : this.prefetch.take();
      this.perform(word, this.forms[keyOf(word)], 4);
    } else {
      const halfword = memory.readHalfword(r[PC]);
      if (THUMB_WORDS[halfword] === 0) learnThumb(halfword);
      this.perform(THUMB_WORDS[halfword], THUMB_FORMS[halfword], 2);
    }
  }

  /** Executes an instruction of `size` bytes that has been fetched and decoded. */
  perform(word: number, form: Form, size: number): void {
    const r = this.r;
    r[NEXT_PC] = r[PC] + size;
    r[R15] = r[PC] + 2 * size;
    let cycles = 1;
    if (this.memory.aborted) cycles = this.raisePrefetchAbort();
    else if (conditionHolds(conditionOf(word), r[FLAGS])) cycles = EXECUTORS[form](this, word);
    this.retire();
    this.clock.time[NOW] += cycles;
    this.executed[0]++;
  }

  run(): void {
    if (this.compiler === undefined) this.interpretToDeadline();
    else this.compiler.run();
  }

  createCompiler(options: CompilerOptions): Compiler {
    const { arena, clock } = this;
    const compiler = createTracingCompiler(this, new ArmFrontEnd(this, arena, clock), arena, clock, options);
    this.memory.code.onChange = () => compiler.invalidate();
    return compiler;
  }

  /** Whatever makes the CPU idle or lets an interrupt in ends the burst, so both are tested only once. */
  interpretToDeadline(): void {
    const time = this.clock.time;
    if (this.idle) return;
    while (time[NOW] < time[DEADLINE] && this.takeInterrupt());
    while (time[NOW] < time[DEADLINE]) {
      const budget = Math.ceil(Math.min(time[DEADLINE] - time[NOW], BATCH_CYCLES)) | 0;
      const cycles = runPlainInstructions(this, this.forms, budget, this.executed);
      time[NOW] += cycles;
      if (cycles < budget) this.execute();
    }
  }

  /** Reads the code as the CPU's present state, ARM or Thumb, would. */
  disassemble(address: number, thumb: boolean = this.registers.thumb): Disassembly {
    const held = address === this.codeAddress && this.r[PREFETCHED] > 0;
    const word = held ? this.prefetch.next : peekWord(this.spaces[1], address);
    if (thumb) return disassembleThumb(word & 0xffff, word >>> 16, address);
    return disassembleArm(word, address, this.model.architecture);
  }

  inspect(): Inspector {
    this.inspector ??= new ArmInspector(this, this.clock);
    return this.inspector;
  }

  describeState(state: StateVisitor): void {
    this.registers.describeState(state);
    state.part("cp15", this.cp15);
    state.part("prefetch", this.prefetch);
    const irq = state.flag("irqLine", (this.lines & IRQ_DISABLED) !== 0);
    const fiq = state.flag("fiqLine", (this.lines & FIQ_DISABLED) !== 0);
    this.lines = (irq ? IRQ_DISABLED : 0) | (fiq ? FIQ_DISABLED : 0);
    this.halted = state.flag("halted", this.halted);
    this.stopped = state.flag("stopped", this.stopped);
    this.executed[0] = state.uint("instructions", COUNTER_BITS - 1, this.executed[0]);
    if (!state.loading) return;
    this.memory.flush();
    this.setControl(this.r[CONTROL]);
  }

  /** It leaves the fault status and address registers alone. */
  private raisePrefetchAbort(): number {
    this.memory.aborted = false;
    return this.raise(PREFETCH_ABORT);
  }

  private retire(): void {
    this.r[PC] = this.r[NEXT_PC] & this.r[PC_MASK];
  }

  private setLine(line: number, high: boolean): void {
    const lines = high ? this.lines | line : this.lines & ~line;
    if (lines === this.lines) return;
    this.lines = lines;
    if (!high) return;
    this.halted = false;
    this.clock.endBurst();
  }
}
