import { setImmediate } from "node:timers/promises";
import type { Emulator } from "../../engine/emulator.ts";

const FIRST_SLICE_SECONDS = 0.1;
const LONGEST_SLICE_SECONDS = 16;
/** Slices grow until one takes about this long, which is how soon Ctrl-C and output are attended to. */
const SLICE_MILLISECONDS = 25;
const QUIET_MILLISECONDS = 1000;
const CLEAR_LINE = "\r\x1b[K";

/** Runs to `end` or to the program's exit, with progress on a terminal. Returns false if Ctrl-C ended it. */
export async function runInSlices(emulator: Emulator, end: number, afterSlice: () => void): Promise<boolean> {
  const origin = emulator.tick;
  const started = performance.now();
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
    const showProgress =
      process.stderr.isTTY && sliceEnded - started > QUIET_MILLISECONDS && Number.isFinite(end);
    if (showProgress) process.stderr.write(CLEAR_LINE);
    afterSlice();
    if (interrupted || reason !== "time" || emulator.tick >= end) break;
    if (showProgress) process.stderr.write(describeProgress(emulator, origin, end));
    const factor = sliceEnded - sliceStarted < SLICE_MILLISECONDS ? 2 : 0.75;
    sliceSeconds = Math.min(LONGEST_SLICE_SECONDS, Math.max(FIRST_SLICE_SECONDS, sliceSeconds * factor));
    await setImmediate();
  }

  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  return !interrupted;
}

function describeProgress(emulator: Emulator, origin: number, end: number): string {
  const done = emulator.toSeconds(emulator.tick - origin);
  const total = emulator.toSeconds(end - origin);
  return `${done.toFixed(0)} of ${total} s (${Math.floor((100 * done) / total)}%)`;
}
