import { InputError } from "../../../cores/kit/input-error.ts";
import type { StopListening } from "../../../cores/kit/listeners.ts";
import { findLine, type Line, watchLines } from "../../signals/lines.ts";
import type { Changes } from "../../signals/trace.ts";
import type { Judge, SpecRun } from "../spec-run.ts";
import type { TraceCheck } from "./timing.ts";

/** Each look goes through the whole recording. */
const INTERVAL_SECONDS = 0.1;
const MAX_CHANGES = 4_000_000;

/** Records the lines that a spec's diagrams and orders name, in ticks since the spec began. */
export class Capture {
  private readonly lines = new Map<string, Changes>();
  private readonly watched: Line[] = [];
  private stop?: StopListening;
  private start = 0;
  private changes = 0;

  constructor(private readonly run: SpecRun) {
    run.emulator.afterJump(() => this.watch());
  }

  /** Forgets what has been recorded. */
  restart(): void {
    for (const name of this.lines.keys()) this.lines.set(name, { times: [], values: [] });
    this.start = this.run.ticks;
    this.changes = 0;
    this.watch();
  }

  judge(check: TraceCheck): Judge {
    const { machine, program } = this.run;
    for (const name of check.lines) {
      if (this.lines.has(name)) continue;
      this.watched.push(findLine(machine, program.symbols(), name));
      this.lines.set(name, { times: [], values: [] });
    }
    this.restart();
    return {
      interval: INTERVAL_SECONDS,
      check: () => {
        if (this.changes > MAX_CHANGES) {
          throw new InputError(
            "The lines changed too often to be checked.",
            "Put a mark step nearer to this one.",
          );
        }
        const { start, lines } = this;
        return check.check({
          secondsPerStep: 1 / machine.description.ticksPerSecond,
          start,
          end: this.run.ticks,
          lines,
          opensWithPriorValues: true,
        });
      },
    };
  }

  private watch(): void {
    const { emulator, ticks } = this.run;
    const offset = ticks - emulator.tick;
    const recordings = [...this.lines.values()];
    this.stop?.();
    this.stop = watchLines(emulator, this.watched, (line, value, tick) => {
      if (++this.changes > MAX_CHANGES) return;
      recordings[line].times.push(tick + offset);
      recordings[line].values.push(value);
    });
  }
}
