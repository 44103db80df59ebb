import { ARM_ARENA_BYTES, ArmCpu } from "../../cpu/arm/cpu.ts";
import { type Exception, SOFTWARE_INTERRUPT } from "../../cpu/arm/exceptions.ts";
import { ARM720T } from "../../cpu/arm/model.ts";
import { SP } from "../../cpu/arm/registers.ts";
import { Arena } from "../../kit/arena.ts";
import { Clock } from "../../kit/clock.ts";
import type { MachineDescription } from "../../kit/description.ts";
import type { HostServices } from "../../kit/host.ts";
import type { Layout } from "../../kit/layout.ts";
import type { Listeners } from "../../kit/listeners.ts";
import type { AddressSpace, Input, Machine, Preload, SerialListener } from "../../kit/machine.ts";
import { Scheduler } from "../../kit/scheduler.ts";
import type { Signal } from "../../kit/signal.ts";
import { SILENCE, Speaker } from "../../kit/speaker.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { BoardBus } from "./bus.ts";
import { Ending, hasHandler } from "./ending.ts";
import { describeLayout } from "./layout.ts";
import { type Program, RAM_BYTES, TICKS_PER_SECOND } from "./program.ts";
import { Semihosting } from "./semihosting.ts";

export const ARM720T_BOARD: MachineDescription = {
  id: "arm720t",
  name: "ARM720T bare board",
  ticksPerSecond: TICKS_PER_SECOND,
  keys: [],
  keepsDate: true,
  canExit: true,
  codeSpace: "virtual",
};

/** An ARM720T, RAM and a debug monitor that answers semihosting calls. It has no peripherals. */
export class Arm720tBoard implements Machine {
  readonly description = ARM720T_BOARD;
  readonly scheduler: Scheduler;
  readonly processor: ArmCpu;
  readonly speaker: Speaker;
  readonly spaces: readonly AddressSpace[];
  readonly layout: Layout;
  readonly signals: readonly Signal[] = [];
  readonly serial: Listeners<SerialListener>;
  private readonly ram: Uint8Array;
  private readonly ending: Ending;
  private readonly semihosting: Semihosting;

  constructor(
    private readonly program: Program,
    host: HostServices = {},
  ) {
    const arena = new Arena(RAM_BYTES + ARM_ARENA_BYTES);
    const clock = new Clock(arena);
    this.ram = arena.uint8(RAM_BYTES);
    // A semihosting call takes a tick for each byte that it moves.
    this.scheduler = new Scheduler(clock, 2 * RAM_BYTES);
    this.speaker = new Speaker(clock, SILENCE);
    this.processor = new ArmCpu(ARM720T, arena, clock, new BoardBus(this.ram, program, () => this.processor));
    this.processor.monitor = (exception) => this.intercept(exception);
    this.layout = describeLayout(program);
    this.spaces = this.processor.spaces;
    this.ending = new Ending(this.processor, program);
    this.semihosting = new Semihosting(this.processor, clock, program, this.ending, host);
    this.serial = this.semihosting.terminal.output;
    this.start();
  }

  get cycles(): number {
    return this.scheduler.clock.now;
  }

  get preloads(): Preload[] {
    return this.program.segments.map(({ address, bytes }) => ({ field: "ram", index: address, bytes }));
  }

  get exitStatus(): number | undefined {
    return this.ending.exitStatus;
  }

  get crash(): string | undefined {
    return this.ending.crash;
  }

  apply(input: Input): void {
    if (input.kind === "date") this.semihosting.setDate(input.secondsSince2000);
    if (input.kind === "serial") {
      this.semihosting.terminal.receive(input.bytes);
      this.processor.setStopped(this.exitStatus !== undefined);
    }
    if (input.kind === "reset") {
      this.ram.fill(0);
      this.ending.reset();
      this.semihosting.reset();
      this.start();
    }
  }

  describeState(state: StateVisitor): void {
    state.part("scheduler", this.scheduler);
    state.part("cpu", this.processor);
    state.memory("ram", this.ram);
    state.part("semihosting", this.semihosting);
    state.part("ending", this.ending);
    if (state.loading) this.speaker.resynchronise();
  }

  private start(): void {
    for (const { address, bytes } of this.program.segments) this.ram.set(bytes, address);
    this.processor.reset();
    this.processor.r[SP] = RAM_BYTES;
    this.processor.jump(this.program.entry);
  }

  private intercept(exception: Exception): boolean {
    if (exception === SOFTWARE_INTERRUPT && this.semihosting.serve()) return true;
    if (hasHandler(this.processor, exception)) return false;
    this.ending.end(exception);
    return true;
  }
}
