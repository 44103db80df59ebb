import type { Hit } from "../debugger/breakpoints.ts";
import type { Debugger } from "../debugger/debugger.ts";
import type { Goal, Stop } from "../debugger/goals.ts";
import { hexByte } from "./packets.ts";

/** GDB's own numbers, which are not every host's. */
const enum Signal {
  Interrupt = 2,
  IllegalInstruction = 4,
  Trap = 5,
  SegmentationFault = 11,
}

const WATCH_WORDS: Readonly<Record<string, string>> = { write: "watch", read: "rwatch", access: "awatch" };

export type Move = "continue" | "step" | "reverse" | "back";

export const STOPPED = stopReply(Signal.Trap);

function stopReply(signal: Signal, detail = ""): string {
  return `T${hexByte(signal)}${detail}thread:1;`;
}

/** Carries out GDB's ways to move, as goals of the debugger, and words the stops that end them. */
export class Motion {
  private plan: Generator<Goal, string, Stop> | undefined;
  /** A crash is first shown as a signal, so that it can be looked at and gone back from. */
  private crashShown = false;

  constructor(private readonly debug: Debugger) {}

  get running(): boolean {
    return this.plan !== undefined;
  }

  start(move: Move): void {
    this.plan = this.planFor(move);
    const first = this.plan.next();
    if (!first.done) this.debug.resume(first.value);
  }

  /** Runs for at most `ticks`. Returns the reply once the move has ended. */
  advance(ticks: number): string | undefined {
    const stop = this.debug.run(this.debug.emulator.tick + ticks);
    const next = stop && this.plan?.next(stop);
    if (next === undefined) return undefined;
    if (!next.done) {
      this.debug.resume(next.value);
      return undefined;
    }
    this.plan = undefined;
    return next.value;
  }

  interrupt(): string {
    this.plan = undefined;
    this.debug.pause();
    return stopReply(Signal.Interrupt);
  }

  private *planFor(move: Move): Generator<Goal, string, Stop> {
    const backwards = move === "reverse" || move === "back";
    const stop = move === "step" || move === "back" ? yield* this.stepPlan(move) : yield { kind: move };
    if (stop.reason === "exit") return this.exitReply(stop.status, stop.crash);
    this.crashShown = false;
    if (stop.reason === "start") return stopReply(Signal.Trap, "replaylog:begin;");
    if (stop.reason !== "breakpoint") return STOPPED;
    const watch = stop.hits.find(({ access }) => access !== undefined);
    if (watch === undefined) return stopReply(Signal.Trap, "swbreak:;");
    // GDB takes an ARM to stop short of a watched access, and steps over it by itself.
    if (backwards) yield { kind: "step" };
    else this.debug.goToTick(watch.tick);
    return watchReply(watch);
  }

  /** An interrupt's handler is passed through, or stepping by lines would keep ending in it. */
  private *stepPlan(kind: "step" | "back"): Generator<Goal, Stop, Stop> {
    const interrupts = this.interruptsInProgress;
    for (;;) {
      let stop = yield { kind };
      if (stop.reason !== "done" || this.interruptsInProgress <= interrupts) return stop;
      while (stop.reason === "done" && this.interruptsInProgress > interrupts)
        stop = yield { kind: kind === "step" ? "out" : "back-out" };
      if (stop.reason !== "done") return stop;
    }
  }

  private get interruptsInProgress(): number {
    return this.debug.callStack.filter(({ enteredBy }) => enteredBy === "interrupt").length;
  }

  private exitReply(status: number, crash: string | undefined): string {
    if (crash === undefined) return `W${hexByte(status)}`;
    const signal = crash.includes("abort") ? Signal.SegmentationFault : Signal.IllegalInstruction;
    if (this.crashShown) return `X${hexByte(signal)}`;
    this.crashShown = true;
    return stopReply(signal);
  }
}

/** The address must lie within what GDB watches, though the access may begin below it. */
function watchReply({ spec, access }: Hit): string {
  const watched = "at" in spec && typeof spec.at === "number" ? spec.at : 0;
  const address = Math.max(watched, access?.address ?? 0);
  return stopReply(Signal.Trap, `${WATCH_WORDS[spec.kind]}:${address.toString(16)};`);
}
