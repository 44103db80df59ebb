import { lowestBit } from "../../kit/bits.ts";
import { type Clock, NOW } from "../../kit/clock.ts";
import { flagFields, type Inspector, type Preview, type RegisterDescription } from "../../kit/inspector.ts";
import type { InterruptDescription } from "../../kit/layout.ts";
import { ALL_REGISTERS, Condition, Flow, Step } from "../../kit/step.ts";
import { formTable, keyOf } from "./arm-instructions.ts";
import { REGISTER_NAMES } from "./arm-syntax.ts";
import { flowOf, mayCallThroughRegister, type OpcodeTables, opcodeOf, opcodeTables } from "./classify.ts";
import type { ArmCpu } from "./cpu.ts";
import { disassembleArm, disassembleThumb } from "./disassembler.ts";
import { FIQ, IRQ, PREFETCH_ABORT, UNDEFINED_INSTRUCTION } from "./exceptions.ts";
import { conditionOf, rdOf, rnOf } from "./fields.ts";
import { Form } from "./forms.ts";
import { MISS, peekWord } from "./memory.ts";
import { Mmu } from "./mmu.ts";
import { CONTROL, FLAGS, LR, PC, PC_MASK, PREFETCHED, R15, SP } from "./registers.ts";
import { ALWAYS, conditionHolds, FIQ_DISABLED, FLAGS_SHIFT, IRQ_DISABLED, THUMB } from "./status.ts";
import { decodeThumb, learnThumb, THUMB_FORMS, THUMB_WORDS } from "./thumb-instructions.ts";
import { BYTE_TAG, READ } from "./tlb.ts";
import { WatchingMemory } from "./watching-memory.ts";

export const ARM_INTERRUPTS: readonly InterruptDescription[] = [
  { name: "irq", vector: IRQ.vector },
  { name: "fiq", vector: FIQ.vector },
];

const STATUS_FIELDS = [
  { name: "mode", shift: 0, bits: 5 },
  ...flagFields(["t", "f", "i"], 5),
  ...flagFields(["v", "c", "z", "n"], FLAGS_SHIFT),
];

function general(index: number): RegisterDescription {
  const fields = index >= SP ? [{ name: `r${index}`, shift: 0, bits: 32 }] : undefined;
  return { name: REGISTER_NAMES[index], bits: 32, fields };
}

/** R0 to R14 of the present mode, then these. */
export const enum Index {
  Cpsr = 15,
  Spsr = 16,
  Pc = 17,
}

/** No status has these bits, so the SPSR counts as changed whenever a mode that has one is entered from User. */
const NO_SPSR = -1;
const GENERAL_REGISTERS = (1 << R15) - 1;

const REGISTERS: readonly RegisterDescription[] = [
  ...Array.from({ length: R15 }, (_, index) => general(index)),
  { name: "cpsr", bits: 32, fields: STATUS_FIELDS },
  { name: "spsr", bits: 32 },
  general(R15),
];

export class ArmInspector implements Inspector {
  readonly dataSpace = "virtual";
  readonly opcodes: readonly string[];
  readonly registers = REGISTERS;
  readonly stackPointer = SP;
  readonly step = new Step();
  private readonly r: Int32Array;
  private readonly forms: Uint8Array;
  private readonly tables: OpcodeTables;
  private readonly watchingMemory: WatchingMemory;
  private readonly mmu: Mmu;

  constructor(
    private readonly cpu: ArmCpu,
    private readonly clock: Clock,
  ) {
    this.r = cpu.r;
    this.forms = formTable(cpu.model.architecture);
    this.tables = opcodeTables(cpu.model.architecture);
    this.opcodes = this.tables.names;
    this.watchingMemory = new WatchingMemory(cpu.memory, this.step);
    this.mmu = new Mmu(cpu.model, cpu.cp15, (address) => peekWord(cpu.spaces[0], address));
  }

  readRegister(index: number): number {
    if (index === Index.Cpsr) return this.cpu.registers.cpsr >>> 0;
    if (index === Index.Spsr) return this.cpu.registers.spsr >>> 0;
    return this.r[index === Index.Pc ? PC : index] >>> 0;
  }

  writeRegister(index: number, value: number): void {
    if (index === Index.Pc) this.jump(value);
    else if (index === Index.Spsr) this.cpu.registers.spsr = value | 0;
    else if (index !== Index.Cpsr) this.r[index] = value;
    else {
      this.cpu.setCpsr(value | 0);
      this.jump(this.r[PC]);
    }
  }

  syncRegisters(copy: Int32Array, candidates: number = ALL_REGISTERS): number {
    const r = this.r;
    let changed = 0;
    for (let rest = candidates & GENERAL_REGISTERS; rest !== 0; rest &= rest - 1) {
      const index = lowestBit(rest);
      if (copy[index] === r[index]) continue;
      copy[index] = r[index];
      changed |= 1 << index;
    }
    const cpsr = (r[FLAGS] << FLAGS_SHIFT) | r[CONTROL];
    if (copy[Index.Cpsr] !== cpsr) changed |= 1 << Index.Cpsr;
    copy[Index.Cpsr] = cpsr;
    if ((candidates & (1 << Index.Spsr)) === 0) return changed;
    const { spsr, hasSpsr } = this.cpu.registers;
    if (copy[Index.Spsr] !== spsr && hasSpsr) changed |= 1 << Index.Spsr;
    copy[Index.Spsr] = hasSpsr ? spsr : NO_SPSR;
    return changed;
  }

  /** The state, ARM or Thumb, stays as it is. */
  jump(address: number): void {
    this.cpu.jump((address & ~1) | (this.cpu.registers.thumb ? 1 : 0));
  }

  physicalAddress(address: number): number | undefined {
    return this.mmu.locate(address | 0) ? this.mmu.physical >>> 0 : undefined;
  }

  disassembleCode(address: number, code: number, length: number): string {
    if (length === 2) return disassembleThumb(code, 0, address).text;
    return disassembleArm(code, address, this.cpu.model.architecture).text;
  }

  preview(address: number, thumb: boolean): Preview {
    const stored = peekWord(this.cpu.spaces[1], address);
    const code = thumb ? stored & 0xffff : stored;
    const { form, word } = thumb ? decodeThumb(code) : { form: this.forms[keyOf(code)], word: code };
    const plainFlow = form === Form.ThumbCallHigh ? Flow.Call : flowOf(form, word);
    const flow = form === Form.Undefined ? Flow.Undefined : plainFlow;
    return { ...this.cpu.disassemble(address, thumb), code, flow, conditional: conditionOf(word) !== ALWAYS };
  }

  acceptsInterrupt(vector: number): boolean {
    return (this.r[CONTROL] & (vector === FIQ.vector ? FIQ_DISABLED : IRQ_DISABLED)) === 0;
  }

  forceInterrupt(vector: number): void {
    this.begin();
    this.cpu.enterInterrupt(vector === FIQ.vector ? FIQ : IRQ);
    this.describeInterrupt();
  }

  watchBus(watching: boolean): void {
    this.cpu.data = watching ? this.watchingMemory : this.cpu.memory;
  }

  takeInterrupt(): boolean {
    if (!this.cpu.interrupted) return false;
    this.begin();
    this.cpu.takeInterrupt();
    this.describeInterrupt();
    return true;
  }

  execute(): void {
    const { cpu, r, step } = this;
    const pc = r[PC];
    const isArm = (r[CONTROL] & THUMB) === 0;
    const offset = r[PREFETCHED] === 0 ? cpu.memory.hit(READ, pc, BYTE_TAG) : MISS;
    const code = isArm && offset !== MISS ? cpu.memory.words[offset >> 2] : this.peekCode(pc, offset);
    const word = isArm ? code : THUMB_WORDS[code];
    const form: Form = isArm ? this.forms[keyOf(code)] : THUMB_FORMS[code];
    const condition = conditionOf(word);
    this.begin();
    step.length = isArm ? 4 : 2;
    step.code = code;
    step.opcode = opcodeOf(this.tables, code, !isArm);
    if (condition === ALWAYS) step.condition = Condition.None;
    else step.condition = conditionHolds(condition, r[FLAGS]) ? Condition.Held : Condition.Failed;

    cpu.entered = undefined;
    // A fetch that the TLB cannot answer may abort, or have other effects, so the CPU must make it.
    if (offset === MISS) cpu.execute();
    else cpu.perform(word, form, step.length);
    this.finish();

    // The commonest forms come first, and without R15 they write Rd and perhaps Rn.
    if (form <= Form.StoreHalfword && rdOf(word) !== R15 && cpu.entered === undefined) {
      step.flow = Flow.Plain;
      step.touchedRegisters = (1 << rdOf(word)) | (1 << rnOf(word));
    } else {
      step.flow = this.flowTaken(form, word, pc);
      const onlyBranches = form >= Form.Branch && form <= Form.BranchAndLink && cpu.entered === undefined;
      step.touchedRegisters = onlyBranches ? 1 << LR : ALL_REGISTERS;
    }
  }

  private flowTaken(form: Form, word: number, pc: number): Flow {
    const { cpu, r, step } = this;
    if (cpu.entered !== undefined) {
      if (cpu.entered === PREFETCH_ABORT) step.condition = Condition.None;
      return cpu.entered === UNDEFINED_INSTRUCTION ? Flow.Undefined : Flow.Trap;
    }
    if (form === Form.Undefined) return step.condition === Condition.Failed ? Flow.Plain : Flow.Undefined;
    const flow = flowOf(form, word);
    if (!mayCallThroughRegister(form, flow)) return flow;
    return (r[LR] & r[PC_MASK]) === ((pc + step.length) | 0) ? Flow.Call : Flow.Jump;
  }

  /** `offset` is where the TLB says that `pc` is in the arena. */
  private peekCode(pc: number, offset: number): number {
    const { memory, prefetch, spaces, registers } = this.cpu;
    if (!registers.thumb) return this.r[PREFETCHED] === 0 ? peekWord(spaces[1], pc) : prefetch.next;
    const lane = memory.bigEndian ? 2 : 0;
    const halfword =
      offset === MISS ? peekWord(spaces[1], pc ^ lane) & 0xffff : memory.halfwords[(offset ^ lane) >> 1];
    if (THUMB_WORDS[halfword] === 0) learnThumb(halfword);
    return halfword;
  }

  private describeInterrupt(): void {
    const step = this.step;
    step.length = 0;
    step.code = this.cpu.entered === FIQ ? FIQ.vector : IRQ.vector;
    step.flow = Flow.Interrupt;
    step.touchedRegisters = ALL_REGISTERS;
    step.condition = Condition.None;
    this.finish();
  }

  private begin(): void {
    this.step.address = this.r[PC] >>> 0;
    this.step.stackBefore = this.r[SP] >>> 0;
  }

  private finish(): void {
    const step = this.step;
    step.cycles = (this.clock.time[NOW] - step.tick) | 0;
    step.next = this.r[PC] >>> 0;
    step.stackAfter = this.r[SP] >>> 0;
  }
}
