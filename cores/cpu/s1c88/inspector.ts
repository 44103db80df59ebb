import { lowestBit } from "../../kit/bits.ts";
import type { Clock } from "../../kit/clock.ts";
import type { Inspector, Preview, RegisterDescription } from "../../kit/inspector.ts";
import { ALL_REGISTERS, Condition, Flow, Step } from "../../kit/step.ts";
import { NOT_DIRECT, PAGE_SHIFT, type S1C88Bus } from "./bus.ts";
import { opcodeTable, REGISTERS, STACK_POINTER, UNCONDITIONAL } from "./classify.ts";
import type { S1C88 } from "./cpu.ts";
import { LAST_WHOLE_FETCH, OFFSET_IN_PAGE } from "./datapath.ts";
import { addressAfter, disassemble } from "./disassemble.ts";
import * as R from "./registers.ts";

const OFFSETS = Uint8Array.from(REGISTERS, ({ offset }) => offset);

const ALL_BUT_PC = (1 << (REGISTERS.length - 1)) - 1;

const NO_PAGE = -1;
/** Vectors below this one are not maskable. */
const FIRST_MASKABLE_VECTOR = 0x06;
const HIGHEST_MASKABLE_LEVEL = 3;

function levelOf(vector: number): number {
  return vector < FIRST_MASKABLE_VECTOR ? HIGHEST_MASKABLE_LEVEL + 1 : HIGHEST_MASKABLE_LEVEL;
}

/** A vector is the address of its entry in the table. An interrupt raised by hand has the highest level. */
export class S1C88Inspector implements Inspector {
  readonly dataSpace = "memory";
  readonly opcodes: readonly string[] = opcodeTable().names;
  readonly registers: readonly RegisterDescription[] = REGISTERS.map(
    ({ offset: _, ...register }) => register,
  );
  readonly stackPointer = STACK_POINTER;
  readonly step = new Step();
  private readonly table = opcodeTable();
  private readonly bytes: Uint8Array;
  private readonly words: Uint16Array;
  private readonly arena: DataView;
  private readonly cyclesPerTick: number;
  /** The page that code was last read from. */
  private page = NO_PAGE;
  private pageInArena = NOT_DIRECT;
  private readonly bus: S1C88Bus;

  constructor(
    private readonly cpu: S1C88,
    private readonly clock: Clock,
    ticksPerCycle: number,
  ) {
    const { bytes, words, bus } = cpu.datapath;
    this.bytes = bytes;
    this.words = words;
    this.arena = new DataView(bytes.buffer);
    this.cyclesPerTick = 1 / ticksPerCycle;
    this.bus = bus;
  }

  readRegister(index: number): number {
    const { offset, bits } = REGISTERS[index];
    return bits === 16 ? this.words[offset >> 1] : this.bytes[offset];
  }

  writeRegister(index: number, value: number): void {
    const { offset, bits } = REGISTERS[index];
    if (bits === 16) this.words[offset >> 1] = value;
    else this.bytes[offset] = value;
  }

  syncRegisters(copy: Int32Array, touched: number = ALL_REGISTERS): number {
    let changed = 0;
    for (let rest = touched & ALL_BUT_PC; rest !== 0; rest &= rest - 1) {
      const index = lowestBit(rest);
      const value = index <= STACK_POINTER ? this.words[index] : this.bytes[OFFSETS[index]];
      if (copy[index] === value) continue;
      copy[index] = value;
      changed |= 1 << index;
    }
    return changed;
  }

  jump(address: number): void {
    const banked = address >= R.BANK_WINDOW;
    this.words[R.PC >> 1] = banked ? R.BANK_WINDOW | address : address;
    if (banked) this.bytes[R.CB] = address >> R.BANK_SHIFT;
    this.bytes[R.NB] = this.bytes[R.CB];
  }

  physicalAddress(address: number): number {
    return address;
  }

  disassembleCode(address: number, code: number, length: number): string {
    const addresses = Array.from({ length }, (_, index) => addressAfter(address, index));
    return disassemble(address, (at) => (code >> (8 * addresses.indexOf(at))) & 0xff).text;
  }

  preview(address: number): Preview {
    const byte = (index: number): number => this.bus.peek(addressAfter(address, index));
    const { length, flow, condition } = this.table.find(byte(0) | (byte(1) << 8));
    let code = 0;
    for (let index = 0; index < length; index++) code |= byte(index) << (8 * index);
    return { ...this.cpu.disassemble(address), code, flow, conditional: condition !== UNCONDITIONAL };
  }

  acceptsInterrupt(vector: number): boolean {
    return this.cpu.wouldAccept(levelOf(vector));
  }

  forceInterrupt(vector: number): void {
    this.begin();
    this.cpu.enterInterrupt(levelOf(vector), vector);
    this.describeInterrupt(vector);
  }

  watchBus(watching: boolean): void {
    this.cpu.datapath.watcher = watching ? this.step : undefined;
  }

  takeInterrupt(): boolean {
    if (!this.cpu.interrupted) return false;
    this.begin();
    this.cpu.takeInterrupt();
    // The entry begins by reading its vector.
    this.describeInterrupt(this.step.accessAddresses[0]);
    return true;
  }

  execute(): void {
    const { step, bytes } = this;
    this.begin();
    const ahead = this.fourCodeBytes(step.address);
    const traits = this.table.find(ahead);

    this.cpu.execute();
    step.length = traits.length;
    step.code = ahead & (-1 >>> (32 - 8 * traits.length));
    step.opcode = traits.opcode;
    step.touchedRegisters = traits.touched;
    step.flow = traits.divides && step.accessCount > 0 ? Flow.Trap : traits.flow;
    // DJR tests the flag that it has just set, and no other branch changes any.
    if (traits.condition === UNCONDITIONAL) step.condition = Condition.None;
    else if ((traits.condition >> (bytes[R.SC] & R.CONDITION_FLAGS)) & 1) step.condition = Condition.Held;
    else step.condition = Condition.Failed;
    this.finish();
  }

  /** Enough for the longest instruction, with the first byte lowest. */
  private fourCodeBytes(address: number): number {
    const offset = address & OFFSET_IN_PAGE;
    if (address >> PAGE_SHIFT !== this.page) {
      this.page = address >> PAGE_SHIFT;
      this.pageInArena = (this.bus.directPage?.(this.page) ?? NOT_DIRECT) | 0;
    }
    if (this.pageInArena !== NOT_DIRECT && offset <= LAST_WHOLE_FETCH)
      return this.arena.getInt32(this.pageInArena + offset, true);
    let code = 0;
    for (let index = 0; index < 4; index++) {
      const pc = (this.words[R.PC >> 1] + index) & 0xffff;
      code |= this.bus.peek(R.codeAddressOf(pc, this.bytes[R.CB])) << (8 * index);
    }
    return code;
  }

  private describeInterrupt(vector: number): void {
    const step = this.step;
    step.length = 0;
    step.code = vector;
    step.flow = Flow.Interrupt;
    step.touchedRegisters = ALL_REGISTERS;
    step.condition = Condition.None;
    this.finish();
  }

  private begin(): void {
    this.step.address = this.cpu.codeAddress;
    this.step.stackBefore = this.words[STACK_POINTER];
  }

  private finish(): void {
    const step = this.step;
    step.cycles = ((this.clock.now - step.tick) * this.cyclesPerTick + 0.5) | 0;
    step.next = this.cpu.codeAddress;
    step.stackAfter = this.words[STACK_POINTER];
  }
}
