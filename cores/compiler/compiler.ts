import type { Arena } from "../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../kit/clock.ts";
import type { Processor } from "../kit/processor.ts";
import type { AddressRange } from "../kit/ranges.ts";
import { TRACE_CYCLES, type Trace } from "../kit/trace.ts";
import { CodeCache } from "./code-cache.ts";
import { Dispatcher, Outcome } from "./dispatcher.ts";
import { NO_ENTRY } from "./entry-table.ts";
import { type FrontEnd, type Instruction, NO_KEY } from "./front-end.ts";
import { Heat } from "./heat.ts";
import { cyclesLeft, instructionsRun, MOST_CYCLES } from "./meter.ts";
import { translateRegion, type Workshop } from "./translation.ts";
import type { Tuning } from "./tuning.ts";

export interface CompilerOptions {
  readonly ticksPerSecond: number;
  readonly tuning: Tuning;
}

/** The interpreter, one step at a time. */
export type Stepper = Pick<Processor, "idle" | "instructions" | "takeInterrupt" | "execute">;

/** Runs the interpreter for those who watch, and ends the burst if they want to stop. */
export interface Observer extends Pick<Processor, "takeInterrupt" | "execute"> {
  /** Instructions at these addresses must come to `execute`. */
  readonly stops: readonly AddressRange[];
  /** As `FrontEnd.interpret`. */
  interpret(): void;
  afterSteps(trace: Trace): void;
}

/** No instruction moves the program counter further on, unless it jumps. */
const LONGEST_INSTRUCTION = 4;
const COUNTER_MASK = 0xffff;
/** Stepping is several times slower than the interpreter's own loop. */
const TOLERABLE_SHARE_OF_STEPS = 1 / 4;
/** The most emulated time that a resting interpreter runs before the compiler looks again. */
const REST_MILLISECONDS = 100;
const TINY_BURSTS_IN_A_ROW = 8;

/**
 * Stands in for a CPU's `run`. It runs compiled code where there is some, and elsewhere steps the interpreter
 * and counts where it jumps to. What a program does is the same either way, to the cycle.
 */
export class Compiler<Decoded extends Instruction = Instruction> {
  /** How many instructions have run as compiled code: unwatched, and watched. */
  compiledInstructions = 0;
  tracedInstructions = 0;

  private readonly time: Float64Array;
  private readonly tuning: Tuning;
  private readonly ticksPerMillisecond: number;
  /** Of one run of compiled code. */
  private readonly mostCycles: number;
  /** Made at the end of the first rest, so that a short run costs nothing. */
  private workshop: Workshop<Decoded> | undefined;
  private restLeft: number;
  private tinyBursts = 0;
  private steps = 0;
  private declines = 0;
  private compiledAtLastLook = 0;
  private lastStepped = NO_KEY;
  private job: Generator<void, boolean> | undefined;
  private lastWorked = 0;

  constructor(
    private readonly processor: Stepper,
    private readonly frontEnd: FrontEnd<Decoded>,
    private readonly arena: Arena,
    clock: Clock,
    { ticksPerSecond, tuning }: CompilerOptions,
  ) {
    this.time = clock.time;
    this.tuning = tuning;
    this.ticksPerMillisecond = ticksPerSecond / 1000;
    this.mostCycles = frontEnd.trace === undefined ? MOST_CYCLES : TRACE_CYCLES;
    this.restLeft = tuning.warmUp;
  }

  /** Code, or the way to it, may have changed. Never call it from a host function. */
  invalidate(): void {
    this.workshop?.cache.doubtAll();
  }

  /** Drops all compiled code, and all that was counted. */
  forget(): void {
    this.job = undefined;
    this.lastStepped = NO_KEY;
    this.workshop?.cache.clear();
    this.workshop?.heat.clear();
  }

  run(): void {
    const { processor, frontEnd, time } = this;
    if (this.restLeft > 0) {
      this.rest();
      return;
    }
    if (this.burstsAreTiny()) {
      frontEnd.interpret();
      return;
    }
    this.workshop ??= this.openWorkshop();
    const workshop = this.workshop;
    if (this.job !== undefined) this.work(this.job);

    while (time[NOW] < time[DEADLINE] && !processor.idle) {
      if (processor.takeInterrupt()) continue;
      const key = frontEnd.key();
      let entry = workshop.dispatcher.entries.find(key);
      if (entry === NO_ENTRY) entry = this.noteStep(workshop, key);
      if (entry === NO_ENTRY) processor.execute();
      else this.runCompiled(workshop, entry);
    }
  }

  /** `run`, for probes that can take steps in a trace. Only a `TracingCompiler` compiles anything for them. */
  runWatched(observer: Observer): void {
    observer.interpret();
  }

  /** Linked machines take turns of a few instructions, which the interpreter starts more cheaply. */
  private burstsAreTiny(): boolean {
    const { time } = this;
    const isTiny = time[DEADLINE] - time[NOW] < this.tuning.tinyBurstMilliseconds * this.ticksPerMillisecond;
    this.tinyBursts = isTiny ? Math.min(this.tinyBursts + 1, TINY_BURSTS_IN_A_ROW) : 0;
    return this.tinyBursts === TINY_BURSTS_IN_A_ROW;
  }

  private runCompiled(workshop: Workshop<Decoded>, entry: number): void {
    const { frontEnd } = this;
    const { dispatcher } = workshop;
    const cyclesToDeadline = frontEnd.start();
    const cycles = Math.min(cyclesToDeadline, this.mostCycles) | 0;
    const meter = dispatcher.run(entry, cycles);
    frontEnd.finish(dispatcher.key, cycles - cyclesLeft(meter), instructionsRun(meter));
    this.compiledInstructions += instructionsRun(meter);
    this.lastStepped = NO_KEY;

    switch (dispatcher.outcome) {
      case Outcome.OutOfCycles:
        if (cycles === cyclesToDeadline) {
          if (cyclesLeft(meter) > 0) this.interpretTail(workshop);
        } else if (this.job !== undefined) this.work(this.job);
        break;
      case Outcome.Changed:
        this.invalidate();
        this.processor.execute();
        break;
      case Outcome.Declined:
        this.noteDecline();
        this.processor.execute();
        break;
      case Outcome.Crossed:
        this.noteCrossing(workshop);
        break;
    }
  }

  /** The deadline may fall anywhere. If going on from there counted, hot blocks would be cut ever shorter. */
  private interpretTail({ dispatcher, heat }: Workshop<Decoded>): void {
    this.frontEnd.interpret();
    const key = this.frontEnd.key();
    if (dispatcher.entries.find(key) === NO_ENTRY) heat.excuseArrival(key);
  }

  /** The entry table has nothing for `key`. Returns an entry if there is one after all. */
  private noteStep(workshop: Workshop<Decoded>, key: number): number {
    const distance = (key - this.lastStepped) & COUNTER_MASK;
    const jumped = this.lastStepped === NO_KEY || distance === 0 || distance > LONGEST_INSTRUCTION;
    this.lastStepped = key;
    this.frontEnd.observe?.();
    if (jumped && key !== NO_KEY) {
      const entry = workshop.cache.activate(key);
      if (entry !== NO_ENTRY) return entry;
      workshop.heat.noteArrival(key);
    }
    if (this.job !== undefined) this.work(this.job);
    else if (++this.steps >= this.tuning.stepsPerLook) {
      this.lookForHotCode(workshop);
      return workshop.cache.activate(key);
    }
    return NO_ENTRY;
  }

  private noteDecline(): void {
    if (this.frontEnd.observe === undefined) return;
    this.frontEnd.observe();
    if (++this.declines < this.tuning.declinesPerCheck) return;
    this.declines = 0;
    this.invalidate();
  }

  private lookForHotCode(workshop: Workshop<Decoded>): void {
    const starts = workshop.heat.takeHotKeys().filter((key) => !workshop.cache.has(key));
    if (starts.length > 0) this.begin(translateRegion(workshop, starts));
    else this.endLook(false);
  }

  private endLook(compiledAny: boolean): void {
    const all = this.steps + this.compiledInstructions - this.compiledAtLastLook;
    if (!compiledAny && this.steps > all * TOLERABLE_SHARE_OF_STEPS) this.restLeft = this.tuning.rest;
    if (this.restLeft > 0) this.time[DEADLINE] = 0;
    this.steps = 0;
    this.compiledAtLastLook = this.compiledInstructions;
  }

  private noteCrossing(workshop: Workshop<Decoded>): void {
    const { dispatcher, cache, heat } = workshop;
    const from = cache.regionOf(dispatcher.lastEntry);
    const to = cache.regionOf(dispatcher.entries.find(dispatcher.key));
    if (from === undefined || to === undefined || this.job !== undefined) return;
    if (heat.noteCrossing(from, to)) {
      this.begin(translateRegion(workshop, [...from.starts, ...to.starts], [from, to]));
    }
  }

  private begin(job: Generator<void, boolean>): void {
    this.job = job;
    this.lastWorked = Number.NEGATIVE_INFINITY;
    this.work(job);
  }

  private work(job: Generator<void, boolean>): void {
    // A loaded state may have turned the clock back.
    if (Math.abs(this.time[NOW] - this.lastWorked) < this.ticksPerMillisecond) return;
    this.lastWorked = this.time[NOW];
    for (let done = 0; done < this.tuning.workPerMillisecond; done++) {
      const progress = job.next();
      if (progress.done) {
        this.job = undefined;
        this.endLook(progress.value);
        return;
      }
    }
  }

  private rest(): void {
    const { processor, time } = this;
    const before = processor.instructions;
    time[DEADLINE] = Math.min(
      time[DEADLINE],
      Math.ceil(time[NOW] + REST_MILLISECONDS * this.ticksPerMillisecond),
    );
    this.frontEnd.interpret();
    this.restLeft -= processor.instructions - before;
  }

  private openWorkshop(): Workshop<Decoded> {
    const { frontEnd, arena, tuning } = this;
    const dispatcher = new Dispatcher(arena);
    const largestRegion = Math.max(1, Math.floor(frontEnd.largestRegion * tuning.regionShare));
    const cache = new CodeCache(dispatcher);
    return {
      frontEnd,
      memory: arena.memory,
      dispatcher,
      cache,
      heat: new Heat(tuning, largestRegion),
      largestRegion,
    };
  }
}
