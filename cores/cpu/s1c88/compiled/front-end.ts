import { NO_KEY, type Translator } from "../../../compiler/front-end.ts";
import { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { TracingFrontEnd } from "../../../compiler/tracer.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
import type { Arena } from "../../../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../../../kit/clock.ts";
import type { S1C88Bus } from "../bus.ts";
import type { S1C88 } from "../cpu.ts";
import { SC } from "../registers.ts";
import { type Fetched, fetchAt } from "./decode.ts";
import { addressOf, readKey, writeKey } from "./keys.ts";
import type { Ports } from "./memory.ts";
import { packFlags, Scratch, unpackFlags } from "./scratch.ts";
import { S1C88Translator } from "./translator.ts";

export class S1C88FrontEnd implements TracingFrontEnd<Fetched> {
  readonly longestBlock = 16;
  readonly largestRegion = 250;
  readonly hostFunctions: readonly IntegerFunction[];
  private readonly ports: Ports;
  private readonly scratch: Int32Array;
  private readonly time: Float64Array;
  private startTick = 0;
  private deadline = 0;

  constructor(
    private readonly cpu: S1C88,
    private readonly bus: S1C88Bus,
    arena: Arena,
    clock: Clock,
    readonly ticksPerCycle: number,
  ) {
    this.time = clock.time;
    this.scratch = arena.int32(Scratch.Count);
    this.ports = {
      bus,
      posted: bus.posted && new PostedWrites(arena, bus.posted),
      read: (cycles, address, openBus) => {
        this.catchUp(cycles);
        return this.afterAccess(bus.read(address, openBus));
      },
      write: (cycles, address, value) => {
        this.catchUp(cycles);
        bus.write(address, value);
        return this.afterAccess(value);
      },
    };
    this.hostFunctions = [this.ports.read, this.ports.write];
  }

  /** A request above the mask is being held back for one instruction. */
  key(): number {
    const { bytes, words } = this.cpu.datapath;
    return this.cpu.requestIsAboveMask() ? NO_KEY : readKey(bytes, words);
  }

  addressOf(key: number): number {
    return addressOf(key);
  }

  decode(key: number): Fetched | undefined {
    return fetchAt(this.bus, key);
  }

  translator(region: RegionBuilder): Translator<Fetched> {
    return new S1C88Translator(region, this.cpu.datapath.bytes, this.scratch, this.ports);
  }

  start(): number {
    const { cpu, scratch, time } = this;
    unpackFlags(scratch, cpu.datapath.bytes[SC]);
    scratch[Scratch.DataBus] = cpu.datapath.dataBus;
    scratch[Scratch.InterruptsHeld] = cpu.interruptsHeld ? 1 : 0;
    scratch[Scratch.RequestLevel] = cpu.requestLevel;
    scratch[Scratch.Stopping] = 0;
    this.startTick = time[NOW];
    this.deadline = time[DEADLINE];
    return Math.ceil((this.deadline - this.startTick) / this.ticksPerCycle);
  }

  finish(key: number, cycles: number, instructions: number): void {
    const { cpu, scratch } = this;
    const { bytes, words } = cpu.datapath;
    this.catchUp(cycles);
    writeKey(bytes, words, key);
    bytes[SC] = packFlags(scratch, bytes[SC]);
    cpu.datapath.dataBus = scratch[Scratch.DataBus];
    cpu.interruptsHeld = scratch[Scratch.InterruptsHeld] !== 0;
    cpu.instructions += instructions;
  }

  interpret(): void {
    this.cpu.interpretToDeadline();
  }

  private catchUp(cycles: number): void {
    this.ports.posted?.deliver();
    this.time[NOW] = this.startTick + cycles * this.ticksPerCycle;
  }

  private afterAccess(value: number): number {
    const { cpu, scratch } = this;
    scratch[Scratch.RequestLevel] = cpu.requestLevel;
    if (this.time[DEADLINE] !== this.deadline || cpu.requestIsAboveMask() || cpu.stalled) {
      scratch[Scratch.Stopping] = 1;
    }
    return value;
  }
}
