import type { Arena } from "../kit/arena.ts";
import type { Clock } from "../kit/clock.ts";
import type { Inspector } from "../kit/inspector.ts";
import type { Processor } from "../kit/processor.ts";
import { type AddressRange, inRanges, sameRanges } from "../kit/ranges.ts";
import { Trace } from "../kit/trace.ts";
import { Compiler, type CompilerOptions, type Observer, type Stepper } from "./compiler.ts";
import type { FrontEnd, Instruction, Translator } from "./front-end.ts";
import type { RegionBuilder } from "./region-builder.ts";

/** A front end whose translators write to `RegionBuilder.trace` where there is one. */
export interface TracingFrontEnd<Decoded extends Instruction> extends FrontEnd<Decoded> {
  readonly ticksPerCycle: number;
  /** In the code space. */
  addressOf(key: number): number;
}

/** An instruction that writes its row is about this many times as long. */
const GROWTH = 3;
/** The interpreter is about this many times slower while it is watched, so compiling pays sooner. */
const SLOWDOWN = 5;

/** Shows a compiler the CPU as an observer runs it: what is not compiled is stepped, and the rest is traced. */
class WatchedCpu<Decoded extends Instruction> implements Stepper, FrontEnd<Decoded> {
  readonly trace: Trace;
  readonly longestBlock: number;
  readonly largestRegion: number;
  readonly hostFunctions: FrontEnd<Decoded>["hostFunctions"];
  readonly watch: FrontEnd<Decoded>["watch"];
  private readonly inspector: Inspector;

  constructor(
    public observer: Observer,
    private readonly processor: Processor,
    private readonly frontEnd: TracingFrontEnd<Decoded>,
    arena: Arena,
    private readonly clock: Clock,
  ) {
    this.inspector = processor.inspect();
    this.trace = new Trace(arena, frontEnd.ticksPerCycle);
    this.longestBlock = frontEnd.longestBlock;
    this.largestRegion = frontEnd.largestRegion / GROWTH;
    this.hostFunctions = frontEnd.hostFunctions;
    this.watch = frontEnd.watch && ((instructions) => this.watchWithStops(instructions));
  }

  get idle(): boolean {
    return this.processor.idle;
  }

  get instructions(): number {
    return this.processor.instructions;
  }

  takeInterrupt(): boolean {
    return this.observer.takeInterrupt();
  }

  execute(): void {
    this.observer.execute();
  }

  interpret(): void {
    this.observer.interpret();
  }

  key(): number {
    return this.frontEnd.key();
  }

  decode(key: number): Decoded | undefined {
    return this.mayStopAt(key) ? undefined : this.frontEnd.decode(key);
  }

  translator(region: RegionBuilder): Translator<Decoded> {
    return this.frontEnd.translator(region);
  }

  start(): number {
    this.trace.open(this.clock.now);
    this.inspector.syncRegisters(this.trace.registers);
    return this.frontEnd.start();
  }

  finish(key: number, cycles: number, instructions: number): void {
    const { trace, inspector } = this;
    this.frontEnd.finish(key, cycles, instructions);
    if (instructions === 0) return;
    trace.close(instructions, cycles, this.processor.codeAddress, trace.registers[inspector.stackPointer]);
    this.observer.afterSteps(trace);
  }

  private mayStopAt(key: number): boolean {
    return inRanges(this.observer.stops, this.frontEnd.addressOf(key));
  }

  private watchWithStops(instructions: readonly Decoded[]): () => boolean {
    const isCurrent = this.frontEnd.watch?.(instructions);
    return () => isCurrent?.() === true && !instructions.some(({ key }) => this.mayStopAt(key));
  }
}

/** A compiler with a twin for watched runs. Each keeps its own code, so that neither slows the other. */
export class TracingCompiler<Decoded extends Instruction> extends Compiler<Decoded> {
  private twin: { readonly cpu: WatchedCpu<Decoded>; readonly compiler: Compiler<Decoded> } | undefined;
  private readonly createTwin: (observer: Observer) => NonNullable<TracingCompiler<Decoded>["twin"]>;
  private stops: readonly AddressRange[] = [];

  constructor(
    processor: Processor,
    frontEnd: TracingFrontEnd<Decoded>,
    arena: Arena,
    clock: Clock,
    options: CompilerOptions,
  ) {
    super(processor, frontEnd, arena, clock, options);
    const tuning = { ...options.tuning, warmUp: options.tuning.warmUp / SLOWDOWN };
    this.createTwin = (observer) => {
      const cpu = new WatchedCpu(observer, processor, frontEnd, arena, clock);
      return { cpu, compiler: new Compiler(cpu, cpu, arena, clock, { ...options, tuning }) };
    };
  }

  override invalidate(): void {
    super.invalidate();
    this.twin?.compiler.invalidate();
  }

  override forget(): void {
    super.forget();
    this.twin?.compiler.forget();
  }

  override runWatched(observer: Observer): void {
    this.twin ??= this.createTwin(observer);
    const { cpu, compiler } = this.twin;
    cpu.observer = observer;
    if (!sameRanges(observer.stops, this.stops)) compiler.invalidate();
    this.stops = observer.stops;
    const before = compiler.compiledInstructions;
    compiler.run();
    this.tracedInstructions += compiler.compiledInstructions - before;
  }
}
