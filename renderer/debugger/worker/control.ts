import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { FAULT_NAMES } from "../../../engine/debugger/faults.ts";
import type { Goal, Stop } from "../../../engine/debugger/goals.ts";
import { formatAccess, type RowAccess } from "../../../engine/debugger/history/rows.ts";
import { bytesToCells } from "../../../engine/debugger/memory-files.ts";
import type { InputFile } from "../../../engine/family.ts";
import type { Driver } from "../../../engine/play/player.ts";
import type { ServiceContext } from "../../worker/service.ts";

/** A goal that is not reached in this much emulated time is pursued in real time. */
const AT_ONCE_SECONDS = 0.05;

const ARRIVALS: Partial<Record<Goal["kind"], string>> = {
  step: "Stepped",
  over: "Stepped",
  out: "Stepped out",
  back: "Stepped back",
  cursor: "At the cursor",
  frame: "At a frame",
  interrupt: "In an interrupt",
  "last-write": "Before the write",
};

export interface StopEvent {
  /** In a few words. */
  readonly reason: string;
}

/** Runs and changes the machine. The play loop keeps the pace, and each stop pauses it. */
export class Control implements Driver {
  private goal: Goal["kind"] = "continue";

  constructor(
    private readonly debug: Debugger,
    private readonly context: ServiceContext<StopEvent>,
  ) {
    context.loop.player.driver = this;
  }

  close(): void {
    this.context.loop.player.driver = undefined;
    this.debug.close();
  }

  runUntil(end: number): boolean {
    if (!this.debug.runner.running) this.debug.resume({ kind: "continue" });
    const stop = this.debug.run(end);
    if (stop !== undefined) this.announce(stop);
    return stop === undefined;
  }

  stepFrame(): void {
    this.goal = "frame";
    this.announce(this.debug.runTo({ kind: "frame" }, 1));
  }

  /** True if the goal lies further on, so that the page must let the game run. */
  async pursue(goal: Goal): Promise<boolean> {
    const { debug } = this;
    const { emulator, loop } = this.context;
    loop.obey({ kind: "pause", paused: true });
    debug.resume(goal);
    this.goal = goal.kind;
    if (!debug.runner.goingBack) {
      return goal.kind === "continue" || this.runUntil(emulator.tick + emulator.toTicks(AT_ONCE_SECONDS));
    }
    // Between two stretches there is room for a pause.
    while (debug.runner.goingBack && this.runUntil(emulator.tick))
      await new Promise((resolve) => setTimeout(resolve));
    return false;
  }

  pause(): void {
    this.announce(this.debug.pause());
  }

  /** The player has paused the game in the usual way. */
  notePause(): void {
    if (this.debug.runner.running && !this.debug.runner.goingBack) this.pause();
  }

  goToRow(row: number): void {
    this.announce(this.debug.goToRow(row), `At row ${row.toLocaleString("en-US")}`);
  }

  goToTick(tick: number): void {
    const { earliest, latest } = this.debug.reach;
    this.announce(this.debug.goToTick(Math.min(latest, Math.max(earliest, tick))), "At the chosen moment");
  }

  raiseInterrupt(name: string): void {
    this.debug.raiseInterrupt(name);
  }

  writeRegister(name: string, value: number): void {
    this.debug.editor.writeRegister(name, value);
  }

  writeCell(space: string, address: number, value: number): void {
    this.debug.editor.writeMemory(space, address, [value]);
  }

  loadCells(space: string, start: number, { name, bytes }: InputFile): void {
    const { editor, target } = this.debug;
    editor.writeMemory(space, start, bytesToCells(target.space(space), name, bytes));
  }

  private announce(stop: Stop, reason: string = this.describe(stop)): void {
    const { loop, emit } = this.context;
    loop.obey({ kind: "pause", paused: true });
    loop.postPicture();
    emit({ reason });
  }

  private describe(stop: Stop): string {
    const { target } = this.debug;
    const withAccess = (access?: RowAccess): string => (access ? `: ${formatAccess(target, access)}` : "");
    switch (stop.reason) {
      case "breakpoint": {
        const [{ id, access }] = stop.hits;
        return `Breakpoint ${id}${withAccess(access)}`;
      }
      case "fault": {
        const { kind, address, access } = stop.fault;
        const place = target.symbols.describeCode(address) ?? target.formatAddress(address);
        return `${FAULT_NAMES[kind]} at ${place}${withAccess(access)}`;
      }
      case "exit":
        return stop.crash === undefined ? `Exited with status ${stop.status}` : `Stopped: ${stop.crash}`;
      case "start":
        return "Start of the recording";
      case "done":
        return ARRIVALS[this.goal] ?? "Paused";
      default:
        return "Paused";
    }
  }
}
