import type { Arena } from "../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../kit/clock.ts";
import type { Processor } from "../kit/processor.ts";
import { TRACE_CYCLES } from "../kit/trace.ts";
import { CodeCache } from "./code-cache.ts";
import { Dispatcher, Outcome } from "./dispatcher.ts";
import { NO_ENTRY } from "./entry-table.ts";
import { type CodeSource, type FrontEnd, type Instruction, NO_KEY } from "./front-end.ts";
import { Heat } from "./heat.ts";
import { cyclesLeft, instructionsRun, MOST_CYCLES } from "./meter.ts";
import type { Observer, Tracer } from "./tracer.ts";
import { translateRegion, type Workshop } from "./translation.ts";
import type { Tuning } from "./tuning.ts";

export interface CompilerOptions {
  readonly ticksPerSecond: number;
  readonly tuning: Tuning;
}

/** A compiler either has a tracer, or belongs to one and translates the code that it is given. */
interface Role<Decoded extends Instruction> {
  readonly createTracer?: () => Tracer<Decoded>;
  readonly source?: CodeSource<Decoded>;
}

/** What the interpreter must do after compiled code: nothing, one instruction, or all up to the deadline. */
export const enum Sequel {
  Nothing,
  Step,
  Tail,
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
  /** How many instructions have run as compiled code. */
  compiledInstructions = 0;
  /** Made when the CPU is first watched. */
  tracer: Tracer<Decoded> | undefined = undefined;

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
    private readonly processor: Processor,
    private readonly frontEnd: FrontEnd<Decoded>,
    private readonly arena: Arena,
    clock: Clock,
    { ticksPerSecond, tuning }: CompilerOptions,
    private readonly role: Role<Decoded> = {},
  ) {
    this.time = clock.time;
    this.tuning = tuning;
    this.ticksPerMillisecond = ticksPerSecond / 1000;
    this.mostCycles = role.source?.trace === undefined ? MOST_CYCLES : TRACE_CYCLES;
    this.restLeft = tuning.warmUp;
  }

  /** Code, or the way to it, may have changed. Never call it from a host function. */
  invalidate(): void {
    this.workshop?.cache.doubtAll();
    this.tracer?.compiler.invalidate();
  }

  /** Drops all compiled code, and all that was counted. */
  forget(): void {
    this.job = undefined;
    this.lastStepped = NO_KEY;
    this.workshop?.cache.clear();
    this.workshop?.heat.clear();
    this.tracer?.compiler.forget();
  }

  run(): void {
    const { processor, frontEnd, time } = this;
    const workshop = this.beginBurst();
    if (workshop === undefined) {
      const before = processor.instructions;
      frontEnd.interpret();
      this.noteRest(processor.instructions - before);
      return;
    }
    while (time[NOW] < time[DEADLINE] && !processor.idle) {
      if (processor.takeInterrupt()) continue;
      const entry = this.findEntry(workshop);
      const sequel = entry === NO_ENTRY ? Sequel.Step : this.runCompiled(workshop, entry);
      if (sequel === Sequel.Step) processor.execute();
      else if (sequel === Sequel.Tail) {
        frontEnd.interpret();
        this.noteTail(workshop);
      }
    }
  }

  /** `run`, for probes that can take steps in a trace. Without a tracer, only the interpreter runs. */
  runWatched(observer: Observer): void {
    const { createTracer } = this.role;
    if (this.tracer === undefined && createTracer !== undefined) {
      // Our own tables come first, as in a run that is never watched. Placed after, they cost ARM code 2.5%.
      this.workshop ??= this.openWorkshop();
      this.tracer = createTracer();
    }
    if (this.tracer === undefined) observer.interpret();
    else this.tracer.run(observer);
  }

  /** This and the next four are the parts of `run`. Undefined leaves the whole burst to the interpreter. */
  beginBurst(): Workshop<Decoded> | undefined {
    const { time } = this;
    if (this.restLeft > 0) {
      const latest = Math.ceil(time[NOW] + REST_MILLISECONDS * this.ticksPerMillisecond);
      time[DEADLINE] = Math.min(time[DEADLINE], latest);
      return undefined;
    }
    if (this.burstsAreTiny()) return undefined;
    this.workshop ??= this.openWorkshop();
    if (this.job !== undefined) this.work(this.job);
    return this.workshop;
  }

  noteRest(instructions: number): void {
    this.restLeft = Math.max(0, this.restLeft - instructions);
  }

  /** For the next instruction. With NO_ENTRY, the interpreter must step it. */
  findEntry(workshop: Workshop<Decoded>): number {
    const key = this.frontEnd.key();
    const entry = workshop.dispatcher.entries.find(key);
    return entry === NO_ENTRY ? this.noteStep(workshop, key) : entry;
  }

  runCompiled(workshop: Workshop<Decoded>, entry: number): Sequel {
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
        if (cycles === cyclesToDeadline) return cyclesLeft(meter) > 0 ? Sequel.Tail : Sequel.Nothing;
        if (this.job !== undefined) this.work(this.job);
        break;
      case Outcome.Changed:
        this.invalidate();
        return Sequel.Step;
      case Outcome.Declined:
        this.noteDecline();
        return Sequel.Step;
      case Outcome.Crossed:
        this.noteCrossing(workshop);
        break;
    }
    return Sequel.Nothing;
  }

  /** The deadline may fall anywhere. If going on from there counted, hot blocks would be cut ever shorter. */
  noteTail({ dispatcher, heat }: Workshop<Decoded>): void {
    const key = this.frontEnd.key();
    if (dispatcher.entries.find(key) === NO_ENTRY) heat.excuseArrival(key);
  }

  /** Linked machines take turns of a few instructions, which the interpreter starts more cheaply. */
  private burstsAreTiny(): boolean {
    const { time } = this;
    const isTiny = time[DEADLINE] - time[NOW] < this.tuning.tinyBurstMilliseconds * this.ticksPerMillisecond;
    this.tinyBursts = isTiny ? Math.min(this.tinyBursts + 1, TINY_BURSTS_IN_A_ROW) : 0;
    return this.tinyBursts === TINY_BURSTS_IN_A_ROW;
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

  private openWorkshop(): Workshop<Decoded> {
    const { arena, tuning } = this;
    const source = this.role.source ?? this.frontEnd;
    const dispatcher = new Dispatcher(arena);
    const largestRegion = Math.max(1, Math.floor(source.largestRegion * tuning.regionShare));
    const cache = new CodeCache(dispatcher);
    return {
      source,
      memory: arena.memory,
      dispatcher,
      cache,
      heat: new Heat(tuning, largestRegion),
      largestRegion,
    };
  }
}
