import { InputError } from "../../cores/kit/input-error.ts";
import { Listeners, type StopListening } from "../../cores/kit/listeners.ts";
import { overlaps } from "../../cores/kit/ranges.ts";
import { NEVER } from "../../cores/kit/scheduler.ts";
import type { Step } from "../../cores/kit/step.ts";
import type { Emulator } from "../emulator.ts";
import { BoundFiles, type ReadBinding, type WriteBinding } from "./bound-files.ts";
import { Breakpoints } from "./breakpoints.ts";
import { type CallFrame, CallStack } from "./call-stack.ts";
import { Editor } from "./editor.ts";
import { type FaultKind, Faults } from "./faults.ts";
import type { Goal, Stop } from "./goals.ts";
import { History } from "./history/history.ts";
import { type HistoryRow, RowReader } from "./history/rows.ts";
import { HistoryView, type ViewOptions } from "./history/view.ts";
import type { HostJournal } from "./host-journal.ts";
import type { MemoryFiles } from "./memory-files.ts";
import { NO_PROGRAM_INFO, type ProgramInfo, type ProgramSymbol } from "./program-info.ts";
import { RomPatches } from "./rom-patches.ts";
import { Runner } from "./runner.ts";
import { MachineScope } from "./scope.ts";
import { searchWrites } from "./search.ts";
import { Symbols } from "./symbols.ts";
import { type Place, Target } from "./target.ts";
import { type Edit, Timeline } from "./timeline.ts";
import { type Location, resolveData } from "./triggers.ts";
import { ReplayWatcher, type Watched } from "./watcher.ts";

export interface DebuggerOptions {
  readonly program?: ProgramInfo;
  readonly historyRows?: number;
  /** The journal that wrapped the emulator's options. A machine with a console, files or a card needs it. */
  readonly host?: HostJournal;
  readonly files?: MemoryFiles;
}

export interface StackFrame extends Place {
  /** How this frame's function was entered. Absent for the outermost. */
  readonly enteredBy?: CallFrame["kind"];
  /** Where that led. */
  readonly entry?: number;
}

export type LastWrite =
  | { readonly by: "program"; readonly row: HistoryRow }
  | { readonly by: "debugger"; readonly tick: number }
  /** Not since the earliest moment that can be reached. */
  | { readonly by: "nothing"; readonly since: number };

/**
 * The debugger of any machine. Its arguments and results are plain data. While it is open, run the emulator
 * through it: `resume` with a goal, and then `run` until that gives a stop.
 */
export class Debugger {
  readonly target: Target;
  readonly scope: MachineScope;
  readonly editor: Editor;
  readonly history: History;
  readonly breakpoints: Breakpoints;
  readonly runner: Runner;
  /** They hear the tick from which what has happened is discarded, by an edit in the past or a loaded state. */
  readonly forgetters = new Listeners<(tick: number) => void>();
  private readonly parts: Watched;
  private readonly timeline: Timeline;
  private readonly stopHearingUnmapped: StopListening | undefined;
  private readonly host: HostJournal | undefined;
  private program: ProgramInfo;
  private ownLabels: readonly ProgramSymbol[] = [];

  constructor(
    readonly emulator: Emulator,
    { program = NO_PROGRAM_INFO, historyRows, host, files: memoryFiles }: DebuggerOptions = {},
  ) {
    const target = new Target(emulator.machine, new Symbols(program));
    const { inspector } = target;
    const scope = new MachineScope(target);
    const history = new History(inspector, historyRows);
    const breakpoints = new Breakpoints(target, scope);
    const calls = new CallStack(inspector.registers[inspector.stackPointer].bits);
    const faults = new Faults(target, calls);
    const files = new BoundFiles(
      inspector.step,
      target.data.cellBits,
      (tick) => tick < this.timeline.frontier,
    );
    const parts = { inspector, calls, history, breakpoints, faults, files };
    if (host !== undefined) host.clock = () => target.now;
    const forgetFrom = (tick: number): void => {
      for (const part of [history, faults, files]) part.forgetFrom(tick);
      host?.keep(0, tick);
      for (const forget of this.forgetters.all) forget(tick);
    };

    this.host = host;
    this.program = program;
    this.target = target;
    this.scope = scope;
    this.history = history;
    this.breakpoints = breakpoints;
    this.parts = parts;
    this.editor = new Editor(target, (edit) => this.commit(edit));
    this.timeline = new Timeline(emulator, {
      calls,
      patches: new RomPatches(target),
      replayProbe: new ReplayWatcher(parts),
      changed: () => {
        history.resynchronise();
        breakpoints.rearm();
      },
      branched: forgetFrom,
      trimmed: (tick) => host?.keep(tick, NEVER),
      restarted: () => {
        files.forgetPast();
        forgetFrom(0);
        breakpoints.forgetFrom(0);
        calls.depth = 0;
        history.resynchronise();
      },
    });
    const { timeline, editor } = this;
    this.runner = new Runner({ ...parts, emulator, target, scope, timeline, editor, memoryFiles });
    this.stopHearingUnmapped = emulator.machine.unmapped?.add(({ address, bytes, written }) => {
      if (faults.any)
        faults.reported = { write: written !== undefined, address, size: bytes, value: written ?? 0 };
    });
  }

  /** The ticks between which the machine can move in time. */
  get reach(): { earliest: number; latest: number } {
    return { earliest: this.timeline.earliest, latest: this.timeline.frontier };
  }

  /** Innermost first, beginning where the machine stands. */
  get callStack(): StackFrame[] {
    const { frames } = this.parts.calls;
    const addresses = [this.emulator.machine.processor.codeAddress, ...frames.map(({ site }) => site)];
    return addresses.map((address, level) => ({
      ...this.target.place(address),
      enteredBy: frames.at(level)?.kind,
      entry: frames.at(level)?.entry,
    }));
  }

  /** The user's own names, which stand beside the program's. */
  get labels(): readonly ProgramSymbol[] {
    return this.ownLabels;
  }

  get faultStops(): { kinds: FaultKind[]; stackLimit?: number } {
    return { kinds: [...this.parts.faults.enabled], stackLimit: this.parts.faults.stackLimit };
  }

  get bindings(): BoundFiles["bindings"] {
    return this.parts.files.bindings;
  }

  /** Leaves the emulator to run by itself, at full speed, from where it stands. */
  close(): void {
    this.runner.pause();
    this.timeline.close();
    this.host?.close();
    this.stopHearingUnmapped?.();
  }

  resume(goal: Goal): void {
    this.runner.resume(goal);
  }

  /**
   * Works towards the goal: forwards up to the tick `end`, or backwards through one stretch between
   * checkpoints. Returns undefined if there is more to do.
   */
  run(end: number): Stop | undefined {
    return this.runner.run(end);
  }

  /** Gives up the goal. */
  pause(): Stop {
    return this.runner.pause();
  }

  /** Pursues a goal in one go, for at most `seconds` of emulated time ahead. */
  runTo(goal: Goal, seconds: number = Number.POSITIVE_INFINITY): Stop {
    const end = this.emulator.tick + this.emulator.toTicks(seconds);
    this.resume(goal);
    for (;;) {
      const stop = this.run(end);
      if (stop !== undefined) return stop;
      if (!this.runner.goingBack) return this.pause();
    }
  }

  /** Puts the machine as it was, or will be again, when the step at this tick began. */
  goToTick(tick: number): Stop {
    return this.runner.travel(tick);
  }

  goToRow(row: number): Stop {
    const { first, end } = this.history;
    if (!Number.isInteger(row) || row < first || row >= end)
      throw new InputError("The history has no such row.");
    return this.goToTick(this.history.tickOf(row));
  }

  viewHistory(options?: ViewOptions): HistoryView {
    return new HistoryView(this.history, this.target, options);
  }

  /** Who last wrote to the data space here. It may look beyond the history, and leaves the machine as it is. */
  lastWrite(at: Location, length?: number): LastWrite {
    const { target, timeline } = this;
    const range = resolveData(target, this.scope, at, length);
    const edit = timeline.past.findLast((entry) => {
      return (
        entry.kind === "memory" &&
        entry.space === target.data.name &&
        overlaps(range, entry.start, entry.cells.length)
      );
    });
    return this.runner.excursion(() => {
      const search = searchWrites(range);
      const floor = Math.max(timeline.earliest, edit?.tick ?? 0);
      for (let until = target.now; until > floor && search.conclude() === undefined; )
        until = timeline.scan(until, search);
      const tick = search.conclude()?.tick ?? -1;
      if (edit !== undefined && edit.tick > tick) return { by: "debugger", tick: edit.tick };
      return tick < 0 ? { by: "nothing", since: floor } : { by: "program", row: this.replayRow(tick) };
    });
  }

  evaluate(expression: string): number {
    return this.scope.compile(expression)();
  }

  /** The CPU enters it as soon as its masks allow, though no device's flag is set. */
  raiseInterrupt(interrupt: string | number): void {
    this.runner.raise(this.target.interruptVector(interrupt));
  }

  stopOnFaults(kinds: readonly FaultKind[], stackLimit?: number): void {
    const { faults } = this.parts;
    const learnsWrites = kinds.includes("uninitialised") && !faults.enabled.has("uninitialised");
    faults.enable(kinds);
    faults.stackLimit = stackLimit;
    if (!learnsWrites) return;
    const { timeline, target } = this;
    const learner = {
      afterStep(step: Step): boolean {
        faults.findUnwritten(step);
        return false;
      },
    };
    for (const entry of timeline.past) if (entry.kind === "memory") this.noteEdit(entry, entry.tick);
    this.runner.excursion(() => {
      for (let until = target.now; until > timeline.earliest; ) until = timeline.scan(until, learner);
    });
  }

  bind(binding: ReadBinding | WriteBinding): void {
    this.target.checkAddress(this.target.data, binding.address);
    this.timeline.branch(true);
    this.parts.files.bind(binding);
  }

  unbind(address: number): void {
    this.timeline.branch(true);
    this.parts.files.unbind(address);
  }

  /** Breakpoints that are already set keep their addresses. */
  setSymbols(program: ProgramInfo = this.program, labels: readonly ProgramSymbol[] = this.ownLabels): void {
    this.program = program;
    this.ownLabels = labels;
    this.target.symbols = new Symbols({ ...program, symbols: [...program.symbols, ...labels] });
  }

  private commit(edit: Edit): void {
    this.timeline.edit(edit);
    if (this.parts.faults.enabled.has("uninitialised")) this.noteEdit(edit, this.target.now);
  }

  private noteEdit(edit: Edit, tick: number): void {
    if (edit.kind === "memory" && edit.space === this.target.data.name)
      this.parts.faults.noteWrite(edit.start, edit.cells.length, tick - 1);
  }

  /** The row of a step, with its number if the history holds it and otherwise -1. */
  private replayRow(tick: number): HistoryRow {
    const { history, target, timeline } = this;
    const row = history.rowAt(tick);
    if (row < history.end && history.tickOf(row) === tick) return new RowReader(history, target).read(row);
    const single = new History(target.inspector, 1);
    timeline.travel(tick);
    single.resynchronise();
    timeline.glance(single);
    return { ...new RowReader(single, target).read(single.first), row: -1 };
  }
}
