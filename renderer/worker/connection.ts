import type { FromWorker, ToWorker } from "./messages.ts";

const WORKER_LOST: FromWorker = {
  kind: "failed",
  problem: { message: "The emulator could not be started.", hint: "Start Pocketcore again." },
};

let spare: Worker | undefined;

function createWorker(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** Loads the first worker while the page is still reading its settings, instead of after that. */
export function startWorkerEarly(): void {
  spare = createWorker();
  spare.onerror = () => {
    spare = undefined;
  };
}

/** The page's end of one worker. */
export class Connection {
  onMessage: (message: FromWorker) => void = () => {};
  private readonly worker = spare ?? createWorker();

  constructor() {
    spare = undefined;
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.onMessage(data);
    // A worker that got as far as running reports its own faults.
    this.worker.onerror = () => this.onMessage(WORKER_LOST);
  }

  send(message: ToWorker, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
  }

  /** Sends a message and gives the first that comes back. */
  ask(message: ToWorker): Promise<FromWorker> {
    return new Promise((resolve) => {
      this.onMessage = resolve;
      this.send(message);
    });
  }

  close(): void {
    this.onMessage = () => {};
    this.worker.terminate();
  }
}
