import { type Clock, DEADLINE, NOW } from "./clock.ts";
import type { Processor } from "./processor.ts";
import type { ReadSubstitute, Step } from "./step.ts";

/** Watches a run step by step, and pays only for the methods that it has. They must not allocate. */
export interface Probe {
  /** Returns true to stop the run with the instruction at `address` not yet executed. */
  beforeInstruction?(address: number): boolean;
  /** Gets each instruction and each interrupt entry. Returns true to stop the run after it. */
  afterStep?(step: Step): boolean;
  /** The CPU was halted or kept off the bus. A long wait comes in several pieces. */
  afterIdle?(fromTick: number, untilTick: number): void;
  /** The one way in which a probe can change a run. Only one probe may have it. */
  readonly substituteRead?: ReadSubstitute;
}

type ProbeWith<Method extends keyof Probe> = Required<Pick<Probe, Method>>;

function having<Method extends keyof Probe>(probes: readonly Probe[], method: Method): ProbeWith<Method>[] {
  return probes.filter((probe) => probe[method] !== undefined) as ProbeWith<Method>[];
}

/** The second loop, which runs in place of the CPU's own while any probe watches. */
export class Observation {
  private readonly before: ProbeWith<"beforeInstruction">[];
  private readonly after: ProbeWith<"afterStep">[];
  private readonly idlers: ProbeWith<"afterIdle">[];
  private readonly substitute: ReadSubstitute | undefined;

  constructor(
    private readonly processor: Processor,
    private readonly clock: Clock,
    probes: readonly Probe[],
  ) {
    this.before = having(probes, "beforeInstruction");
    this.after = having(probes, "afterStep");
    this.idlers = having(probes, "afterIdle");
    this.substitute = having(probes, "substituteRead").at(0)?.substituteRead;
  }

  /** Runs until the deadline or idle. Returns true if a probe stopped the run. */
  run(): boolean {
    if (this.after.length === 0 && this.substitute === undefined) return this.runUninspected();
    return this.withWatchingBus(() => this.runInspected());
  }

  /** Enters an interrupt that no device asked for, as a step. Returns true if a probe wants to stop. */
  forceInterrupt(vector: number): boolean {
    const inspector = this.processor.inspect();
    return this.withWatchingBus(() => {
      inspector.step.tick = this.clock.now;
      inspector.forceInterrupt(vector);
      return this.stopsAfter(inspector.step);
    });
  }

  reportIdle(fromTick: number, untilTick: number): void {
    for (const probe of this.idlers) probe.afterIdle(fromTick, untilTick);
  }

  private withWatchingBus(work: () => boolean): boolean {
    const inspector = this.processor.inspect();
    inspector.step.substitute = this.substitute;
    inspector.step.accessCount = 0;
    inspector.watchBus(true);
    try {
      return work();
    } finally {
      inspector.watchBus(false);
    }
  }

  private runUninspected(): boolean {
    const { processor, clock } = this;
    if (this.before.length === 0) {
      processor.run();
      return false;
    }
    while (clock.now < clock.deadline && !processor.idle) {
      if (processor.takeInterrupt()) continue;
      if (this.stopsBefore()) return true;
      processor.execute();
    }
    return false;
  }

  private runInspected(): boolean {
    const { processor } = this;
    const { time } = this.clock;
    const inspector = processor.inspect();
    const step = inspector.step;
    const looksBefore = this.before.length > 0;
    while (time[NOW] < time[DEADLINE] && !processor.idle) {
      step.tick = time[NOW];
      step.accessCount = 0;
      if (!inspector.takeInterrupt()) {
        if (looksBefore && this.stopsBefore()) return true;
        inspector.execute();
      }
      if (this.stopsAfter(step)) return true;
    }
    return false;
  }

  private stopsBefore(): boolean {
    const probes = this.before;
    let stops = false;
    for (let index = 0; index < probes.length; index++) {
      if (probes[index].beforeInstruction(this.processor.codeAddress)) stops = true;
    }
    return stops;
  }

  /** Every probe sees the step, even when an earlier one has asked to stop. */
  private stopsAfter(step: Step): boolean {
    const probes = this.after;
    let stops = false;
    for (let index = 0; index < probes.length; index++) {
      if (probes[index].afterStep(step)) stops = true;
    }
    return stops;
  }
}
