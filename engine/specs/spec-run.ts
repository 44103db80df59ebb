import { InputError } from "../../cores/kit/input-error.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import type { Probe, StopReason } from "../../cores/kit/run-loop.ts";
import { Emulator } from "../emulator.ts";
import { Link } from "../link/link.ts";
import { SerialText } from "../serial-text.ts";
import type { Mismatch } from "./outcome.ts";
import type { Program } from "./program.ts";
import type { StepFields } from "./schema.ts";
import type { SpecFiles } from "./spec.ts";

/** Short enough to watch instruction by instruction when a failure is explained. */
const SLICE_SECONDS = 0.25;

/** One expectation, made ready before the run so that it can listen from the start. */
export interface Judge {
  /** Called as its step begins. */
  begin?(): void;
  /** Undefined if the expectation holds now. One that covers a span of time runs the machine through it. */
  check(): Mismatch | undefined;
  /** Called when its step has passed. */
  accept?(): void;
  /** How long `expect` runs on for it to hold. */
  readonly patience?: number;
  /** How often `until` looks, if every millisecond would be wasteful. */
  readonly interval?: number;
}

/** Judges a whole run, beside its steps. It throws a `Departure` to fail it. */
export interface Monitor {
  /** The most seconds between looks. */
  readonly interval: number;
  look(): void;
  afterStep(step: StepFields): void;
  /** Called after the last step. It may run the machine on. */
  finish(): void;
}

/** One machine going through a spec's steps. */
export class SpecRun {
  readonly emulator: Emulator;
  readonly machine: Machine;
  /** Emulated time since the spec began, which loading a state does not change. */
  ticks = 0;
  /** When the last step that gave an input began. */
  lastInputAt = 0;
  /** A repeat of the run has the same slices, so their numbers name moments. */
  lastBusySlice = 0;
  beforeSlice?: (slice: number) => void;
  monitor?: Monitor;
  link?: Link;
  /** This one alone, or the two that are linked. */
  runs: readonly SpecRun[] = [this];

  private slices = 0;
  private sliceStart = { tick: 0, instructions: 0 };
  private readonly output: SerialText;
  private readonly shared = new Map<unknown, unknown>();

  constructor(
    readonly program: Program,
    readonly files: SpecFiles,
    /** If given, a picture that differs is rewritten instead of failing, and its path is added here. */
    readonly updated?: string[],
  ) {
    this.emulator = new Emulator(program.rom, program.options);
    this.machine = this.emulator.machine;
    if (program.battery !== undefined) this.emulator.loadBattery(program.battery);
    this.output = new SerialText(this.machine);
    if (program.linked !== undefined) this.linkTo(new SpecRun(program.linked, files, updated));
  }

  get seconds(): number {
    return this.emulator.toSeconds(this.ticks);
  }

  get serial(): string {
    return this.output.text;
  }

  /** The run's one instance of a listener that several expectations use. */
  share<Listener>(kind: new (run: SpecRun) => Listener): Listener {
    if (!this.shared.has(kind)) this.shared.set(kind, new kind(this));
    return this.shared.get(kind) as Listener;
  }

  advance(seconds: number, probe?: Probe): StopReason {
    return this.advanceTo(this.emulator.tick + this.emulator.toTicks(seconds), probe);
  }

  /** The machine that a step is for. */
  addressedBy({ on }: StepFields): SpecRun {
    if (on === undefined) return this.runs[0];
    if (this.link === undefined)
      throw new InputError(
        "This step is for one of two machines, but the spec links none.",
        "Add a link key.",
      );
    return this.runs[on === "first" ? 0 : 1];
  }

  /** A linked machine goes along. */
  advanceTo(end: number, probe?: Probe): StopReason {
    const { emulator, link, runs } = this;
    const slice = emulator.toTicks(runs[0].monitor?.interval ?? SLICE_SECONDS);
    let reason: StopReason;
    do {
      const sliceEnd = Math.min(end, emulator.tick + slice);
      for (const run of runs) run.beginSlice();
      reason = link?.runUntil(sliceEnd, probe, emulator) ?? emulator.runUntil(sliceEnd, probe);
      for (const run of runs) run.endSlice();
      runs[0].monitor?.look();
    } while (reason === "time" && emulator.tick < end);
    return reason;
  }

  private linkTo(second: SpecRun): void {
    this.link = second.link = new Link(this.emulator, second.emulator);
    this.runs = second.runs = [this, second];
  }

  private beginSlice(): void {
    this.sliceStart = { tick: this.emulator.tick, instructions: this.machine.processor.instructions };
    this.beforeSlice?.(this.slices);
  }

  private endSlice(): void {
    const { tick, instructions } = this.sliceStart;
    this.ticks += this.emulator.tick - tick;
    if (this.machine.processor.instructions !== instructions) this.lastBusySlice = this.slices;
    this.slices++;
  }
}
