import { type FrontEnd, NO_KEY, type Translator } from "../../../compiler/front-end.ts";
import { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
import type { Arena } from "../../../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../../../kit/clock.ts";
import type { DataBus } from "../bus.ts";
import type { S1c6200 } from "../cpu.ts";
import { Flag, MODE_FLAGS, Reg } from "../registers.ts";
import { type BusCalls, CompiledDatapath, NEEDS_RUN_LOOP } from "./datapath.ts";
import { decodeWord, type Word } from "./decode.ts";
import { pcOf, readKey, writeKey } from "./keys.ts";
import { WordTranslator } from "./translator.ts";

export class S1c6200FrontEnd implements FrontEnd<Word> {
  /** Events come every hundred instructions or so, so compiled code must start and stop anywhere. */
  readonly longestBlock = 1;
  readonly largestRegion = 600;
  readonly hostFunctions: readonly IntegerFunction[];
  private readonly calls: BusCalls;
  private readonly time: Float64Array;
  /** The oscillator's edge at which compiled code started. */
  private firstEdge = 0;

  constructor(
    private readonly cpu: S1c6200,
    clock: Clock,
    bus: DataBus,
    arena: Arena,
  ) {
    this.time = clock.time;
    const { registers } = cpu;
    const { time } = clock;
    const attention = (deadline: number, vector: number): number => {
      const newRequest = vector === 0 && registers[Reg.Vector] !== 0;
      return newRequest || time[DEADLINE] !== deadline ? NEEDS_RUN_LOOP : 0;
    };
    const posted = bus.posted && new PostedWrites(arena, bus.posted);
    this.calls = {
      ram: bus.directRam ?? new Uint8Array(0),
      posted,
      read: (cycles, address) => {
        const deadline = time[DEADLINE];
        const vector = registers[Reg.Vector];
        this.catchUp(cycles);
        return bus.read(address) | attention(deadline, vector);
      },
      write: (cycles, address, nibble) => {
        const deadline = time[DEADLINE];
        const vector = registers[Reg.Vector];
        this.catchUp(cycles);
        bus.write(address, nibble);
        return attention(deadline, vector);
      },
    };
    this.hostFunctions = [this.calls.read, this.calls.write];
  }

  /** A request that is enabled but has to wait is taken after one more instruction. */
  key(): number {
    return this.cpu.interruptStands ? NO_KEY : readKey(this.cpu.registers);
  }

  decode(key: number): Word {
    return decodeWord(key, this.cpu.program[pcOf(key)]);
  }

  translator(region: RegionBuilder): Translator<Word> {
    return new WordTranslator(region, new CompiledDatapath(region, this.cpu.registers, this.calls));
  }

  start(): number {
    const { oscillator, registers } = this.cpu;
    const flags = registers[Reg.F];
    registers[Reg.Carry] = flags & Flag.Carry;
    registers[Reg.NotZero] = ~flags & Flag.Zero;
    registers[Reg.Stopping] = 0;
    this.firstEdge = oscillator.edgeFrom(this.time[NOW]);
    return Math.max(1, oscillator.edgeFrom(this.time[DEADLINE]) - this.firstEdge);
  }

  finish(key: number, cycles: number, instructions: number): void {
    this.catchUp(cycles);
    const { registers } = this.cpu;
    const zero = registers[Reg.NotZero] === 0 ? Flag.Zero : 0;
    registers[Reg.F] = (registers[Reg.F] & MODE_FLAGS) | zero | registers[Reg.Carry];
    writeKey(registers, key);
    this.cpu.instructions += instructions;
  }

  interpret(): void {
    this.cpu.interpretToDeadline();
  }

  private catchUp(cycles: number): void {
    this.calls.posted?.deliver();
    // The first instruction may begin between two edges.
    if (cycles > 0) this.time[NOW] = this.cpu.oscillator.tickOf(this.firstEdge + cycles);
  }
}
