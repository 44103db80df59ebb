import { parentPort, workerData } from "node:worker_threads";
import { fileRunner } from "./run-file.ts";

const runFile = fileRunner(workerData);
parentPort?.on("message", async (file: string) => parentPort?.postMessage(await runFile(file)));
