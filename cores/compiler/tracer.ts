import type { Arena } from "../kit/arena.ts";
import { type Clock, DEADLINE, NOW } from "../kit/clock.ts";
import type { Inspector } from "../kit/inspector.ts";
import type { Processor } from "../kit/processor.ts";
import { type AddressRange, inRanges, sameRanges } from "../kit/ranges.ts";
import { Trace } from "../kit/trace.ts";
import { Compiler, type CompilerOptions, Sequel } from "./compiler.ts";
import { NO_ENTRY } from "./entry-table.ts";
import type { CodeSource, FrontEnd, Instruction } from "./front-end.ts";

/** A front end whose translators write to `RegionBuilder.trace` where there is one. */
export interface TracingFrontEnd<Decoded extends Instruction> extends FrontEnd<Decoded> {
  readonly ticksPerCycle: number;
  /** In the code space. */
  addressOf(key: number): number;
}

/** Runs the interpreter for those who watch, and ends the burst if they want to stop. */
export interface Observer extends Pick<Processor, "takeInterrupt" | "execute"> {
  /** Instructions at these addresses must come to `execute`. */
  readonly stops: readonly AddressRange[];
  /** As `FrontEnd.interpret`. */
  interpret(): void;
  afterSteps(trace: Trace): void;
}

/** An instruction that writes its row is about this many times as long. */
const GROWTH = 3;
/** The interpreter is about this many times slower while it is watched, so compiling pays sooner. */
const SLOWDOWN = 5;

/** A compiler that makes a tracer when it is first watched. */
export function createTracingCompiler<Decoded extends Instruction>(
  processor: Processor,
  frontEnd: TracingFrontEnd<Decoded>,
  arena: Arena,
  clock: Clock,
  options: CompilerOptions,
): Compiler<Decoded> {
  const createTracer = (): Tracer<Decoded> => new Tracer(processor, frontEnd, arena, clock, options);
  return new Compiler(processor, frontEnd, arena, clock, options, { createTracer });
}

/**
 * Runs a CPU for an observer, with a second compiler whose code writes a trace. This loop mirrors `Compiler.run`
 * on purpose: in a shared one, what V8 learns from a watched run slows the runs after it by 3%.
 */
export class Tracer<Decoded extends Instruction = Instruction> {
  readonly compiler: Compiler<Decoded>;
  private readonly trace: Trace;
  private readonly inspector: Inspector;
  private stops: readonly AddressRange[] = [];

  constructor(
    private readonly processor: Processor,
    private readonly frontEnd: TracingFrontEnd<Decoded>,
    arena: Arena,
    private readonly clock: Clock,
    options: CompilerOptions,
  ) {
    this.inspector = processor.inspect();
    this.trace = new Trace(arena, frontEnd.ticksPerCycle);
    const tuning = { ...options.tuning, warmUp: options.tuning.warmUp / SLOWDOWN };
    const source = this.describeSource();
    this.compiler = new Compiler(processor, frontEnd, arena, clock, { ...options, tuning }, { source });
  }

  run(observer: Observer): void {
    const { compiler, processor } = this;
    const { time } = this.clock;
    if (!sameRanges(observer.stops, this.stops)) compiler.invalidate();
    this.stops = observer.stops;
    const workshop = compiler.beginBurst();
    if (workshop === undefined) {
      const before = processor.instructions;
      observer.interpret();
      compiler.noteRest(processor.instructions - before);
      return;
    }
    while (time[NOW] < time[DEADLINE] && !processor.idle) {
      if (observer.takeInterrupt()) continue;
      const entry = compiler.findEntry(workshop);
      const sequel =
        entry === NO_ENTRY ? Sequel.Step : this.traced(observer, () => compiler.runCompiled(workshop, entry));
      if (sequel === Sequel.Step) observer.execute();
      else if (sequel === Sequel.Tail) {
        observer.interpret();
        compiler.noteTail(workshop);
      }
    }
  }

  private traced(observer: Observer, runCompiled: () => Sequel): Sequel {
    const { trace, inspector, processor, clock } = this;
    const before = processor.instructions;
    trace.open(clock.now);
    inspector.syncRegisters(trace.registers);
    const sequel = runCompiled();
    const count = processor.instructions - before;
    trace.close(count, clock.now, processor.codeAddress, trace.registers[inspector.stackPointer]);
    if (count > 0) observer.afterSteps(trace);
    return sequel;
  }

  /** The front end's code, less the instructions at which the observer may stop. */
  private describeSource(): CodeSource<Decoded> {
    const { frontEnd, trace } = this;
    const mayStopAt = (key: number): boolean => inRanges(this.stops, frontEnd.addressOf(key));
    return {
      trace,
      longestBlock: frontEnd.longestBlock,
      largestRegion: frontEnd.largestRegion / GROWTH,
      hostFunctions: frontEnd.hostFunctions,
      decode: (key) => (mayStopAt(key) ? undefined : frontEnd.decode(key)),
      translator: (region) => frontEnd.translator(region),
      watch(instructions) {
        const isCurrent = frontEnd.watch?.(instructions);
        return isCurrent && (() => isCurrent() && !instructions.some(({ key }) => mayStopAt(key)));
      },
    };
  }
}
