import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { FileResult, Settings } from "./run-file.ts";

/** The bundler puts this file in assets/, and the worker's entry above that. */
const WORKER_ENTRY = "../spec-worker.js";
/** Each spec leaves a whole machine behind. Left to itself, V8 lets hundreds pile up before it collects them. */
const HEAP_GROWTH = "--heap-growing-percent=20";
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 4 };

/** Runs the files on up to `jobs` threads, and reports them in their own order. */
export async function runFiles(
  files: readonly string[],
  settings: Settings,
  jobs: number,
  report: (result: FileResult) => void,
): Promise<void> {
  const finished = new Map<number, FileResult>();
  let taken = 0;
  let reported = 0;

  async function work(worker: Worker): Promise<void> {
    while (taken < files.length) {
      const index = taken++;
      worker.postMessage(files[index]);
      const [result] = await once(worker, "message");
      finished.set(index, result);
      for (let next = finished.get(reported); next !== undefined; next = finished.get(reported)) {
        finished.delete(reported++);
        report(next);
      }
    }
  }

  setFlagsFromString(HEAP_GROWTH);
  const workers = Array.from(
    { length: Math.min(jobs, files.length) },
    () =>
      new Worker(new URL(WORKER_ENTRY, import.meta.url), {
        workerData: settings,
        resourceLimits: RESOURCE_LIMITS,
      }),
  );
  try {
    await Promise.all(workers.map(work));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
