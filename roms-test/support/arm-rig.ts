import { type AccessSize, type ArmBus, NOT_DIRECT } from "../../cores/cpu/arm/bus.ts";
import { ARM_ARENA_BYTES, ArmCpu } from "../../cores/cpu/arm/cpu.ts";
import type { ArmModel } from "../../cores/cpu/arm/model.ts";
import { SUPERVISOR_MODE } from "../../cores/cpu/arm/status.ts";
import { DATA_32_BIT, MMU_ENABLED, PROGRAM_32_BIT } from "../../cores/cpu/arm/system-control.ts";
import { Arena } from "../../cores/kit/arena.ts";
import { Clock } from "../../cores/kit/clock.ts";
import type { Stateful, StateVisitor } from "../../cores/kit/state.ts";

const RAM_BYTES = 0x200000;
/** Accesses from here up end in an external abort. Below it, the RAM repeats. */
export const NOTHING = 0xf0000000;
export const CODE = 0x1000;
export const TABLE = 0x4000;
export const WIDE = PROGRAM_32_BIT | DATA_32_BIT;
/** Domain 0 is a client, and the rest are closed. */
const DOMAINS = 1;

export const section = (base: number, permission = 3, domain = 0): number =>
  base | (permission << 10) | (domain << 5) | 0x12;
export const mcr = (register: number, rd: number, opcode = 0, crm = 0): number =>
  0xee000f10 | (register << 16) | (rd << 12) | (opcode << 5) | crm;
export const mrc = (register: number, rd: number, opcode = 0): number =>
  mcr(register, rd, opcode) | (1 << 20);

/** An ARM core on plain RAM, just out of reset. With `direct` false the TLB is never filled. */
export class ArmRig implements ArmBus, Stateful {
  readonly cpu: ArmCpu;
  readonly clock: Clock;
  readonly ram: Uint8Array;
  private readonly view: DataView;

  constructor(
    model: ArmModel,
    private readonly direct = true,
  ) {
    const arena = new Arena(RAM_BYTES + ARM_ARENA_BYTES);
    this.clock = new Clock(arena);
    this.ram = arena.uint8(RAM_BYTES);
    this.view = new DataView(this.ram.buffer, this.ram.byteOffset, RAM_BYTES);
    this.cpu = new ArmCpu(model, arena, this.clock, this);
  }

  /** 32-bit Supervisor mode at CODE, with interrupts enabled. */
  boot(): this {
    this.setSystem(1, WIDE);
    this.cpu.setCpsr(SUPERVISOR_MODE);
    this.cpu.jump(CODE);
    return this;
  }

  /** Boots, with the first megabyte mapped to itself. */
  bootWithMmu(control = 0): this {
    this.boot().map(0, section(0));
    this.setSystem(2, TABLE).setSystem(3, DOMAINS);
    return this.setSystem(1, WIDE | MMU_ENABLED | control);
  }

  setSystem(register: number, value: number): this {
    this.cpu.cp15.write(register, 0, value | 0);
    this.cpu.flushTlb();
    return this;
  }

  /** Sets the level one descriptor for an address. */
  map(virtual: number, descriptor: number): this {
    return this.put(TABLE + 4 * (virtual >>> 20), descriptor);
  }

  put(address: number, ...words: number[]): this {
    for (const [index, word] of words.entries()) this.write(address + 4 * index, word, 4);
    this.cpu.flushTlb();
    return this;
  }

  word(address: number): number {
    return this.read(address, 4);
  }

  /** Sets R0 onwards. */
  set(...values: number[]): this {
    this.cpu.r.set(values);
    return this;
  }

  register(index: number): number {
    return this.cpu.r[index] >>> 0;
  }

  get cpsr(): number {
    return this.cpu.registers.cpsr >>> 0;
  }

  /** Puts the words at the program counter, executes as many instructions, and returns their cycles. */
  run(...words: number[]): number {
    return this.put(this.cpu.codeAddress, ...words).step(words.length);
  }

  step(count = 1): number {
    const start = this.clock.now;
    for (let done = 0; done < count; done++) this.cpu.execute();
    return this.clock.now - start;
  }

  directPage(address: number): number {
    return this.direct && address < NOTHING ? this.ram.byteOffset + (address % RAM_BYTES) : NOT_DIRECT;
  }

  read(address: number, _size: AccessSize): number {
    if (address >= NOTHING) this.cpu.memory.signalBusError();
    return this.view.getUint32((address % RAM_BYTES) & ~3, true) >>> (8 * (address & 3));
  }

  write(address: number, value: number, size: AccessSize): void {
    if (address >= NOTHING) this.cpu.memory.signalBusError();
    else for (let byte = 0; byte < size; byte++) this.poke(address + byte, value >>> (8 * byte));
  }

  peek(address: number): number {
    return this.ram[address % RAM_BYTES];
  }

  poke(address: number, value: number): void {
    this.ram[address % RAM_BYTES] = value;
  }

  describeState(state: StateVisitor): void {
    this.clock.now = state.uint("now", 32, this.clock.now);
    state.part("cpu", this.cpu);
    state.memory("ram", this.ram);
  }
}
