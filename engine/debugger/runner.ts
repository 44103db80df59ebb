import { InputError } from "../../cores/kit/input-error.ts";
import type { StopListening } from "../../cores/kit/listeners.ts";
import { LAST_TICK } from "../../cores/kit/scheduler.ts";
import type { Emulator } from "../emulator.ts";
import type { Action, Hit } from "./breakpoints.ts";
import type { Editor } from "./editor.ts";
import {
  type BackwardGoal,
  type ForwardGoal,
  finishOf,
  type Goal,
  type Stop,
  type StopCause,
} from "./goals.ts";
import { bytesToCells, cellsToBytes, type MemoryFiles } from "./memory-files.ts";
import type { MachineScope } from "./scope.ts";
import { type Search, searchCall, searchSteps, searchStops, searchWrites } from "./search.ts";
import type { Target } from "./target.ts";
import type { Timeline } from "./timeline.ts";
import { resolveCode, resolveData } from "./triggers.ts";
import { type Watched, Watcher } from "./watcher.ts";

/** Where in the history a break is to lie, as db62's trace condition has it. */
export type TriggerPosition = "start" | "middle" | "end";

interface Parts extends Watched {
  readonly emulator: Emulator;
  readonly target: Target;
  readonly scope: MachineScope;
  readonly timeline: Timeline;
  readonly editor: Editor;
  readonly memoryFiles?: MemoryFiles;
}

const DONE: StopCause = { reason: "done" };
const SHARE_AFTER_BREAK: Readonly<Record<TriggerPosition, number>> = { start: 1, middle: 0.5, end: 0 };

function isBackward(goal: Goal): goal is BackwardGoal {
  return ["back", "reverse", "back-out", "last-write"].includes(goal.kind);
}

/** Pursues one goal at a time, and decides what stops it. */
export class Runner {
  /** Unless this is `end`, a break lets the run go on until the history has filled behind it. */
  triggerPosition: TriggerPosition = "end";
  /** When false, breakpoints count their hits and do their actions, but stop nothing. */
  breaksStop = true;
  private readonly watcher: Watcher;
  private goal: ForwardGoal | undefined;
  private search: { readonly probe: Search; until: number } | undefined;
  /** A breakpoint where the run began does not stop it. */
  private resumedAt = 0;
  private delayedBreak: StopCause | undefined;
  private stopWaitingForFrame: StopListening | undefined;
  private refreshed = false;

  constructor(private readonly parts: Parts) {
    this.watcher = new Watcher(parts);
  }

  get running(): boolean {
    return this.goal !== undefined || this.goingBack;
  }

  get goingBack(): boolean {
    return this.search !== undefined;
  }

  raise(vector: number): void {
    this.watcher.raised = vector;
  }

  resume(goal: Goal): void {
    const { target, breakpoints, history, faults } = this.parts;
    if ("count" in goal && goal.count !== undefined && !(Number.isInteger(goal.count) && goal.count >= 1))
      throw new InputError("A count of steps is a whole number from 1.");
    this.pause();
    this.settle();
    this.resumedAt = target.now;
    faults.reported = undefined;
    history.resynchronise();
    breakpoints.rearm();
    if (isBackward(goal)) this.search = { probe: this.searchFor(goal), until: target.now };
    else this.aimAt(goal);
  }

  run(end: number): Stop | undefined {
    if (!this.running) return this.pause();
    try {
      const cause = this.search === undefined ? this.runForwards(end) : this.runBackwards(this.search);
      return cause && this.stop(cause);
    } catch (error) {
      this.pause();
      throw error;
    }
  }

  pause(): Stop {
    return this.stop({ reason: "paused" });
  }

  travel(tick: number): Stop {
    const { timeline } = this.parts;
    this.settle();
    timeline.travel(tick);
    this.land();
    return this.stop(tick < timeline.earliest ? { reason: "start" } : DONE);
  }

  /** Lets `work` move about in time, and then puts the machine back. */
  excursion<Result>(work: () => Result): Result {
    const { emulator, timeline } = this.parts;
    if (this.goingBack) this.pause();
    this.settle();
    const origin = emulator.tick;
    try {
      return work();
    } finally {
      timeline.travel(origin);
      this.parts.faults.reported = undefined;
      this.parts.history.resynchronise();
      this.parts.breakpoints.rearm();
    }
  }

  private stop(cause: StopCause): Stop {
    const { target } = this.parts;
    if (this.goingBack) this.land();
    this.stopWaitingForFrame?.();
    this.goal = undefined;
    this.search = undefined;
    this.delayedBreak = undefined;
    this.watcher.finish = undefined;
    this.watcher.cursor = undefined;
    return { ...cause, tick: target.now, place: target.here };
  }

  private land(): void {
    const { breakpoints, history, target } = this.parts;
    breakpoints.forgetFrom(target.now);
    history.resynchronise();
  }

  /** Delivers the inputs that are due, which a stop in the middle of a run leaves waiting. */
  private settle(): void {
    this.parts.timeline.run(this.parts.emulator.tick, this.watcher);
  }

  private aimAt(goal: ForwardGoal): void {
    const { target, scope, calls } = this.parts;
    const { display, description } = target.machine;
    if (goal.kind === "frame") {
      if (display === undefined) throw new InputError(`The ${description.name} has no screen.`);
      this.stopWaitingForFrame = display.onRefresh(() => {
        this.refreshed = true;
      });
    }
    if ("byLine" in goal && goal.byLine && target.symbols.lines.length === 0)
      throw new InputError("This program came with no source lines.", "Step by instructions instead.");
    if (goal.kind === "cursor")
      this.watcher.cursor = { addresses: resolveCode(target, scope, goal.at), after: target.now };
    this.refreshed = false;
    this.watcher.finish = finishOf(goal, target, calls);
    this.goal = goal;
  }

  private runForwards(end: number): StopCause | undefined {
    const { emulator, timeline, inspector, target } = this.parts;
    const { watcher, goal } = this;
    const goalTick = Math.min(goal?.kind === "time" ? goal.tick : LAST_TICK, LAST_TICK);
    do {
      if (watcher.raised !== undefined && inspector.acceptsInterrupt(watcher.raised)) {
        timeline.interruptNext(watcher.raised);
        watcher.raised = undefined;
      }
      // Refreshes come from events, which no probe can stop at.
      const nextEvent = goal?.kind === "frame" ? target.events.at(0)?.tick : undefined;
      const until = Math.min(end, goalTick, nextEvent ?? end);
      watcher.prepare();
      if (timeline.run(until, watcher) === "probe") this.settle();
      const cause = this.takeCause();
      if (cause !== undefined) return cause;
      if (emulator.tick >= goalTick) return DONE;
    } while (emulator.tick < end);
    return undefined;
  }

  private takeCause(): StopCause | undefined {
    const { watcher } = this;
    const { finished, fault } = watcher;
    watcher.finished = false;
    watcher.fault = undefined;
    const hits = this.takeHits();
    const { exitStatus, crash } = this.parts.emulator.machine;
    if (exitStatus !== undefined) return { reason: "exit", status: exitStatus, crash };
    if (fault !== undefined) return { reason: "fault", fault };
    if (hits.length > 0 && this.delayedBreak === undefined)
      return this.breakOrDelay({ reason: "breakpoint", hits });
    return finished || this.refreshed ? (this.delayedBreak ?? DONE) : undefined;
  }

  private breakOrDelay(cause: StopCause): StopCause | undefined {
    const { history } = this.parts;
    const rowsAfter = Math.floor(history.capacity * SHARE_AFTER_BREAK[this.triggerPosition]);
    if (rowsAfter === 0 || this.goal?.kind !== "continue") return cause;
    const full = history.rowAt(this.parts.target.now) + rowsAfter;
    history.recording = true;
    this.delayedBreak = cause;
    this.watcher.finish = (step) =>
      history.end >= full && step.tick >= history.tickOf(Math.max(full - 1, history.first));
    return undefined;
  }

  /** Does what the latest hits ask for, and returns those that stop the run. */
  private takeHits(): Hit[] {
    const { breakpoints, target } = this.parts;
    const hits = breakpoints.hits.splice(0);
    const mayStop = this.breaksStop && target.now !== this.resumedAt;
    for (const { id, spec } of hits) {
      if (spec.once && (mayStop || spec.goOn)) breakpoints.remove(id);
      for (const action of spec.actions ?? []) this.perform(action);
    }
    return mayStop ? hits.filter(({ spec }) => !spec.goOn) : [];
  }

  private perform(action: Action): void {
    const { history, target, editor } = this.parts;
    if (action.kind === "dump") {
      const cells = target.readMemory(action.space, action.range.start, action.range.length);
      this.memoryFiles.append(action.file, cellsToBytes(cells));
    } else if (action.kind === "load" || action.kind === "set") {
      const space = target.space(action.space);
      const cells =
        action.kind === "set"
          ? action.cells
          : bytesToCells(space, action.file, this.memoryFiles.read(action.file));
      // Where the run is being passed again, the log has made this change already.
      const present = target.readMemory(action.space, action.start, cells.length);
      if (present.some((cell, index) => cell !== cells[index]))
        editor.writeMemory(action.space, action.start, cells);
    } else history.recording = action.kind === "start-history";
  }

  private get memoryFiles(): MemoryFiles {
    const { memoryFiles } = this.parts;
    if (memoryFiles === undefined) throw new InputError("Breakpoints cannot read or write files here.");
    return memoryFiles;
  }

  private searchFor(goal: BackwardGoal): Search {
    const { target, scope, breakpoints, faults, calls } = this.parts;
    if (goal.kind === "back") return searchSteps(goal.count ?? 1);
    if (goal.kind === "reverse") return searchStops(breakpoints, faults);
    if (goal.kind === "last-write") return searchWrites(resolveData(target, scope, goal.at, goal.length));
    if (calls.depth === 0) throw new InputError("No call has been seen that leads here.");
    return searchCall(calls);
  }

  private runBackwards(search: { readonly probe: Search; until: number }): StopCause | undefined {
    const { timeline, breakpoints } = this.parts;
    if (search.until <= timeline.earliest) {
      timeline.travel(timeline.earliest);
      return { reason: "start" };
    }
    breakpoints.reviewing = true;
    try {
      search.until = timeline.scan(search.until, search.probe);
    } finally {
      breakpoints.reviewing = false;
    }
    const finding = search.probe.conclude();
    if (finding !== undefined) timeline.travel(finding.tick);
    return finding?.cause;
  }
}
