/**
 * Prints the time that a ROM takes after the debugger was used and closed, over its time where the debugger was
 * never opened: ROM SECONDS [--machine NAME].
 *
 * Each runs in a thread of its own, since V8 remembers the watching bus. They take the same short slices in turns,
 * so that the host's wandering speed falls on both alike.
 */
import { once } from "node:events";
import { parseArgs } from "node:util";
import { type MessagePort, parentPort, Worker, workerData } from "node:worker_threads";
import { openRom } from "../../cli/open-rom.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { Emulator } from "../../engine/emulator.ts";
import { summarise } from "./measure.ts";

/** Enough for V8 to have seen the watching bus. */
const STEPS_BEFORE_CLOSING = 200_000;
const SLICES = 300;
/** These are left out: both compilers are still at work. */
const WARM_UP_SLICES = 100;

interface Task {
  readonly rom: string;
  readonly machine: string | undefined;
  readonly opensDebugger: boolean;
}

/** Answers each emulated second that it is sent with the milliseconds that it took to get there. */
async function serve(port: MessagePort, { rom, machine, opensDebugger }: Task): Promise<void> {
  const emulator = new Emulator(await openRom(rom, { machine }));
  if (opensDebugger) {
    const debug = new Debugger(emulator);
    debug.runTo({ kind: "step", count: STEPS_BEFORE_CLOSING });
    debug.close();
  }
  port.on("message", (seconds: number) => {
    const started = performance.now();
    emulator.runUntil(emulator.toTicks(seconds));
    port.postMessage(performance.now() - started);
  });
}

async function timeSlice(worker: Worker, end: number): Promise<number> {
  worker.postMessage(end);
  const [milliseconds] = await once(worker, "message");
  return milliseconds;
}

async function compare(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { machine: { type: "string" } },
    allowPositionals: true,
  });
  const [rom, seconds] = positionals;
  const [closed, unopened] = [true, false].map((opensDebugger) => {
    const task: Task = { rom, machine: values.machine, opensDebugger };
    return new Worker(new URL(import.meta.url), { workerData: task });
  });
  const ratios: number[] = [];
  for (let slice = 1; slice <= SLICES; slice++) {
    const end = (Number(seconds) * slice) / SLICES;
    ratios.push((await timeSlice(closed, end)) / (await timeSlice(unopened, end)));
  }
  console.log(summarise(ratios.slice(WARM_UP_SLICES)).median);
  await Promise.all([closed.terminate(), unopened.terminate()]);
}

await (parentPort === null ? compare() : serve(parentPort, workerData));
