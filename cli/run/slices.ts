import { setImmediate } from "node:timers/promises";
import type { Emulator } from "../../engine/emulator.ts";
import { Progress } from "../progress.ts";

const FIRST_SLICE_SECONDS = 0.025;
const LONGEST_SLICE_SECONDS = 16;
/** Slices grow until one takes about this long, which is how soon Ctrl-C and output are attended to. */
const SLICE_MILLISECONDS = 25;

export type Runnable = Pick<Emulator, "tick" | "toTicks" | "toSeconds" | "runUntil">;

/** Runs to `end` or to the program's exit, with progress on a terminal. Returns false if Ctrl-C ended it. */
export async function runInSlices(emulator: Runnable, end: number, afterSlice: () => void): Promise<boolean> {
  const origin = emulator.tick;
  const progress = new Progress();
  let sliceSeconds = FIRST_SLICE_SECONDS;
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);

  for (;;) {
    const sliceStarted = performance.now();
    const reason = emulator.runUntil(Math.min(end, emulator.tick + emulator.toTicks(sliceSeconds)));
    const sliceEnded = performance.now();
    progress.clear();
    afterSlice();
    if (interrupted || reason !== "time" || emulator.tick >= end) break;
    if (Number.isFinite(end)) progress.update(() => describeProgress(emulator, origin, end));
    const factor = sliceEnded - sliceStarted < SLICE_MILLISECONDS ? 2 : 0.75;
    sliceSeconds = Math.min(LONGEST_SLICE_SECONDS, Math.max(FIRST_SLICE_SECONDS, sliceSeconds * factor));
    await setImmediate();
  }

  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  return !interrupted;
}

function describeProgress(emulator: Runnable, origin: number, end: number): string {
  const done = emulator.toSeconds(emulator.tick - origin);
  const total = emulator.toSeconds(end - origin);
  return `${done.toFixed(0)} of ${total} s (${Math.floor((100 * done) / total)}%)`;
}
