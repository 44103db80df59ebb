/**
 * Prints the time that a ROM takes after the debugger was used and closed, over its time where the debugger was
 * never opened: ROM SECONDS [--machine NAME]. With `--control` neither opens it, which shows the method's own error.
 *
 * Each runs in a thread of its own, since V8 remembers the watched run. They take the same short slices in turns,
 * so that the host's wandering speed falls on both alike.
 */
import { once } from "node:events";
import { parseArgs } from "node:util";
import { type MessagePort, parentPort, Worker, workerData } from "node:worker_threads";
import { openRom } from "../../cli/open-rom.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { Emulator } from "../../engine/emulator.ts";
import { summarise } from "./measure.ts";

/** Enough for V8 to have optimised single steps. */
const STEPS_BEFORE_CLOSING = 200_000;
const SLICES = 300;
/** The debugger is open for these. */
const OPEN_SLICES = 5;
/** These are left out: both compilers are still at work. */
const WARM_UP_SLICES = 100;

interface Task {
  readonly rom: string;
  readonly machine: string | undefined;
  readonly opensDebugger: boolean;
  readonly openSeconds: number;
}

function debugUntil(emulator: Emulator, tick: number): void {
  const debug = new Debugger(emulator);
  debug.runTo({ kind: "step", count: STEPS_BEFORE_CLOSING });
  debug.runTo({ kind: "time", tick });
  debug.close();
}

/** Where the compiler begins decides its regions, and so its speed. It must begin at one place in both threads. */
function interpretUntil(emulator: Emulator, tick: number): void {
  const { processor } = emulator.machine;
  const { compiler } = processor;
  processor.compiler = undefined;
  emulator.runUntil(tick);
  processor.compiler = compiler;
}

/** Answers each emulated second that it is sent with the milliseconds that it took to get there. */
async function serve(port: MessagePort, { rom, machine, opensDebugger, openSeconds }: Task): Promise<void> {
  const emulator = new Emulator(await openRom(rom, { machine }));
  (opensDebugger ? debugUntil : interpretUntil)(emulator, emulator.toTicks(openSeconds));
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
    options: { machine: { type: "string" }, control: { type: "boolean" } },
    allowPositionals: true,
  });
  const [rom, seconds] = positionals;
  const secondsAt = (slice: number): number => (Number(seconds) * slice) / SLICES;
  const [closed, unopened] = [!values.control, false].map((opensDebugger) => {
    const task: Task = { rom, machine: values.machine, opensDebugger, openSeconds: secondsAt(OPEN_SLICES) };
    return new Worker(new URL(import.meta.url), { workerData: task });
  });
  const ratios: number[] = [];
  for (let slice = OPEN_SLICES + 1; slice <= SLICES; slice++) {
    const closedGoesFirst = slice % 2 === 0;
    const first = await timeSlice(closedGoesFirst ? closed : unopened, secondsAt(slice));
    const second = await timeSlice(closedGoesFirst ? unopened : closed, secondsAt(slice));
    ratios.push(closedGoesFirst ? first / second : second / first);
  }
  console.log(summarise(ratios.slice(WARM_UP_SLICES)).median);
  await Promise.all([closed.terminate(), unopened.terminate()]);
}

await (parentPort === null ? compare() : serve(parentPort, workerData));
