import { NO_KEY, type Translator } from "../../../compiler/front-end.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { TracingFrontEnd } from "../../../compiler/tracer.ts";
import type { Arena } from "../../../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../../../kit/clock.ts";
import { formTable } from "../arm-instructions.ts";
import { exchange } from "../branches.ts";
import type { ArmCpu } from "../cpu.ts";
import { CONTROL, FLAGS, PC, PREFETCHED } from "../registers.ts";
import { MODE_32_BIT, THUMB } from "../status.ts";
import { Context, Slot } from "./context.ts";
import { Datapath } from "./datapath.ts";
import { type ArmOperation, decodeAt } from "./decode.ts";
import { addressOf, NARROW_KEY, THUMB_KEY } from "./keys.ts";
import { regionCheck } from "./region-check.ts";
import { ArmTranslator } from "./translator.ts";

/** Compiled code calls nothing on the host, so nothing outside it changes while it runs. */
export class ArmFrontEnd implements TracingFrontEnd<ArmOperation> {
  readonly longestBlock = 48;
  /** An instruction comes to some 55 bytes of WebAssembly. */
  readonly largestRegion = 1200;
  readonly ticksPerCycle = 1;
  private readonly time: Float64Array;
  private readonly forms: Uint8Array;
  private readonly context: Context;

  constructor(
    private readonly cpu: ArmCpu,
    arena: Arena,
    clock: Clock,
  ) {
    this.time = clock.time;
    this.forms = formTable(cpu.model.architecture);
    this.context = new Context(arena);
  }

  key(): number {
    const { r, memory } = this.cpu;
    if (r[PREFETCHED] !== 0 || memory.bigEndian) return NO_KEY;
    if ((r[CONTROL] & THUMB) !== 0) return r[PC] | THUMB_KEY;
    return (r[CONTROL] & MODE_32_BIT) === 0 ? r[PC] | NARROW_KEY : r[PC];
  }

  addressOf(key: number): number {
    return addressOf(key) >>> 0;
  }

  decode(key: number): ArmOperation | undefined {
    return decodeAt(this.cpu.memory, this.forms, key);
  }

  translator(region: RegionBuilder): Translator<ArmOperation> {
    return new ArmTranslator(new Datapath(region, this.cpu, this.context));
  }

  watch(operations: readonly ArmOperation[]): () => boolean {
    return regionCheck(this.cpu.memory, operations);
  }

  start(): number {
    const { cpu, context, time } = this;
    context.flags = cpu.r[FLAGS];
    context.words[Slot.Table] = cpu.memory.table * Int32Array.BYTES_PER_ELEMENT;
    context.words[Slot.Lines] = cpu.lines;
    return Math.ceil(time[DEADLINE] - time[NOW]);
  }

  finish(key: number, cycles: number, instructions: number): void {
    const { cpu } = this;
    cpu.r[FLAGS] = this.context.flags;
    exchange(cpu, key);
    cpu.r[PC] = addressOf(key);
    cpu.instructions += instructions;
    this.time[NOW] += cycles;
  }

  interpret(): void {
    this.cpu.interpretToDeadline();
  }
}
