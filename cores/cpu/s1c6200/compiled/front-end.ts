import { type FrontEnd, NO_KEY, type Translator } from "../../../compiler/front-end.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
import { type Clock, DEADLINE, NOW } from "../../../kit/clock.ts";
import type { DataBus } from "../bus.ts";
import type { S1c6200 } from "../cpu.ts";
import { Flag, MODE_FLAGS, Reg } from "../registers.ts";
import { CompiledDatapath, type Ports } from "./datapath.ts";
import { decodeWord, type Word } from "./decode.ts";
import { pcOf, readKey, writeKey } from "./keys.ts";
import { PointerUse, plainLimit } from "./pointer-use.ts";
import { WordTranslator } from "./translator.ts";

export class S1c6200FrontEnd implements FrontEnd<Word> {
  /** Events come every 60 to 140 instructions. Longer blocks gain less than starting in mid-block costs. */
  readonly longestBlock = 1;
  readonly largestRegion = 1000;
  readonly hostFunctions: readonly IntegerFunction[];
  private readonly ports: Ports;
  private readonly pointerUse: PointerUse;
  private readonly time: Float64Array;
  /** The oscillator's edge at which compiled code started, and the deadline then. */
  private firstEdge = 0;
  private deadline = 0;

  constructor(
    private readonly cpu: S1c6200,
    clock: Clock,
    bus: DataBus,
  ) {
    this.time = clock.time;
    this.ports = {
      direct: bus.direct,
      read: (cycles, address) => {
        this.catchUp(cycles);
        return this.afterAccess(bus.read(address));
      },
      write: (cycles, address, nibble) => {
        this.catchUp(cycles);
        bus.write(address, nibble);
        return this.afterAccess(nibble);
      },
    };
    this.pointerUse = new PointerUse(cpu.registers, plainLimit(bus.direct));
    this.hostFunctions = [this.ports.read, this.ports.write];
  }

  /** A request that is enabled but has to wait is taken after one more instruction. */
  key(): number {
    return this.cpu.interruptStands ? NO_KEY : readKey(this.cpu.registers);
  }

  decode(key: number): Word {
    const pc = pcOf(key);
    return decodeWord(key, this.cpu.program[pc], this.pointerUse.reachesDevices(pc));
  }

  observe(): void {
    const pc = this.cpu.codeAddress;
    this.pointerUse.note(pc, this.cpu.program[pc]);
  }

  translator(region: RegionBuilder): Translator<Word> {
    return new WordTranslator(region, new CompiledDatapath(region, this.cpu.registers, this.ports));
  }

  start(): number {
    const { oscillator, registers } = this.cpu;
    const flags = registers[Reg.F];
    registers[Reg.Carry] = flags & Flag.Carry;
    registers[Reg.NotZero] = ~flags & Flag.Zero;
    registers[Reg.Stopping] = 0;
    this.firstEdge = oscillator.edgeFrom(this.time[NOW]);
    this.deadline = this.time[DEADLINE];
    return Math.max(1, oscillator.edgeFrom(this.deadline) - this.firstEdge);
  }

  finish(key: number, cycles: number, instructions: number): void {
    const { registers } = this.cpu;
    this.catchUp(cycles);
    const zero = registers[Reg.NotZero] === 0 ? Flag.Zero : 0;
    registers[Reg.F] = (registers[Reg.F] & MODE_FLAGS) | zero | registers[Reg.Carry];
    writeKey(registers, key);
    this.cpu.instructions += instructions;
  }

  interpret(): void {
    this.cpu.interpretToDeadline();
  }

  private catchUp(cycles: number): void {
    // The first instruction may begin between two edges.
    if (cycles > 0) this.time[NOW] = this.cpu.oscillator.tickOf(this.firstEdge + cycles);
  }

  private afterAccess(nibble: number): number {
    if (this.time[DEADLINE] !== this.deadline || this.cpu.interruptStands)
      this.cpu.registers[Reg.Stopping] = 1;
    return nibble;
  }
}
