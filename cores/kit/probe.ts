import type { Observer } from "../compiler/tracer.ts";
import { type Clock, DEADLINE, NOW } from "./clock.ts";
import type { Processor } from "./processor.ts";
import type { AddressRange } from "./ranges.ts";
import type { ReadSubstitute, Step } from "./step.ts";
import type { Trace } from "./trace.ts";

/**
 * Watches a run step by step, and pays only for the methods that it has. They must not allocate. Compiled code
 * runs only while each probe with `afterStep` has `afterSteps`, and each with `beforeInstruction` has `stops`.
 */
export interface Probe {
  /** Returns true to stop the run with the instruction at `address` not yet executed. */
  beforeInstruction?(address: number): boolean;
  /** The only addresses at which `beforeInstruction` has anything to do. */
  readonly stops?: readonly AddressRange[];
  /** Gets each instruction and each interrupt entry. Returns true to stop the run after it. */
  afterStep?(step: Step): boolean;
  /** Gets the steps that ran as compiled code, in place of `afterStep`. The machine stands after the last. */
  afterSteps?(trace: Trace): void;
  /** The CPU was halted or kept off the bus. A long wait comes in several pieces. */
  afterIdle?(fromTick: number, untilTick: number): void;
  /** The one way in which a probe can change a run. Only one probe may have it. */
  readonly substituteRead?: ReadSubstitute;
}

type ProbeWith<Method extends keyof Probe> = Probe & Required<Pick<Probe, Method>>;

function having<Method extends keyof Probe>(probes: readonly Probe[], method: Method): ProbeWith<Method>[] {
  return probes.filter((probe) => probe[method] !== undefined) as ProbeWith<Method>[];
}

function allowsCompiledCode({ beforeInstruction, stops, afterStep, afterSteps }: Probe): boolean {
  const hasStops = beforeInstruction === undefined || stops !== undefined;
  return hasStops && (afterStep === undefined || afterSteps !== undefined);
}

/** The second loop, which runs in place of the CPU's own while any probe watches. */
export class Observation implements Observer {
  readonly stops: readonly AddressRange[];
  private readonly before: ProbeWith<"beforeInstruction">[];
  private readonly after: ProbeWith<"afterStep">[];
  private readonly idlers: ProbeWith<"afterIdle">[];
  private readonly substitute: ReadSubstitute | undefined;
  private readonly takesTraces: boolean;
  private stopped = false;

  constructor(
    private readonly processor: Processor,
    private readonly clock: Clock,
    probes: readonly Probe[],
  ) {
    this.before = having(probes, "beforeInstruction");
    this.after = having(probes, "afterStep");
    this.idlers = having(probes, "afterIdle");
    this.substitute = having(probes, "substituteRead").at(0)?.substituteRead;
    this.stops = probes.flatMap(({ stops }) => stops ?? []);
    this.takesTraces = this.substitute === undefined && probes.every(allowsCompiledCode);
  }

  /** Runs until the deadline or idle. Returns true if a probe stopped the run. */
  run(): boolean {
    if (this.after.length === 0 && this.substitute === undefined) return this.runUninspected();
    const compiler = this.takesTraces ? this.processor.compiler : undefined;
    return this.withWatchingBus(() =>
      compiler === undefined ? this.interpret() : compiler.runWatched(this),
    );
  }

  /** Enters an interrupt that no device asked for, as a step. Returns true if a probe wants to stop. */
  forceInterrupt(vector: number): boolean {
    const inspector = this.processor.inspect();
    return this.withWatchingBus(() => {
      inspector.step.tick = this.clock.now;
      inspector.forceInterrupt(vector);
      this.report(inspector.step);
    });
  }

  takeInterrupt(): boolean {
    const inspector = this.processor.inspect();
    this.beginStep(inspector.step);
    if (!inspector.takeInterrupt()) return false;
    this.report(inspector.step);
    return true;
  }

  execute(): void {
    const inspector = this.processor.inspect();
    this.beginStep(inspector.step);
    if (this.stopsBefore()) this.stop();
    else {
      inspector.execute();
      this.report(inspector.step);
    }
  }

  interpret(): void {
    const { processor } = this;
    const { time } = this.clock;
    const inspector = processor.inspect();
    const step = inspector.step;
    const looksBefore = this.before.length > 0;
    while (time[NOW] < time[DEADLINE] && !processor.idle) {
      this.beginStep(step);
      if (!inspector.takeInterrupt()) {
        if (looksBefore && this.stopsBefore()) {
          this.stop();
          return;
        }
        inspector.execute();
      }
      this.report(step);
    }
  }

  afterSteps(trace: Trace): void {
    for (const probe of this.after) probe.afterSteps?.(trace);
  }

  reportIdle(fromTick: number, untilTick: number): void {
    for (const probe of this.idlers) probe.afterIdle(fromTick, untilTick);
  }

  /** Returns true if a probe wants to stop. */
  private withWatchingBus(work: () => void): boolean {
    const inspector = this.processor.inspect();
    this.stopped = false;
    inspector.step.substitute = this.substitute;
    inspector.step.accessCount = 0;
    inspector.watchBus(true);
    try {
      work();
      return this.stopped;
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

  private beginStep(step: Step): void {
    step.tick = this.clock.time[NOW];
    step.accessCount = 0;
  }

  private stop(): void {
    this.stopped = true;
    this.clock.endBurst();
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
  private report(step: Step): void {
    const probes = this.after;
    for (let index = 0; index < probes.length; index++) {
      if (probes[index].afterStep(step)) this.stop();
    }
  }
}
