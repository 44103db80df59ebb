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
  private readonly line: Worker | MessagePort;

  /** With `beside`, it leads to the same worker as that one does. */
  constructor(beside?: Connection) {
    this.line = beside === undefined ? this.takeWorker() : beside.branch();
    this.line.onmessage = ({ data }: MessageEvent<FromWorker>) => this.onMessage(data);
  }

  send(message: ToWorker, transfer: Transferable[] = []): void {
    this.line.postMessage(message, transfer);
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
    if (this.line instanceof Worker) this.line.terminate();
    else this.line.close();
  }

  private takeWorker(): Worker {
    const worker = spare ?? createWorker();
    spare = undefined;
    // A worker that got as far as running reports its own faults.
    worker.onerror = () => this.onMessage(WORKER_LOST);
    return worker;
  }

  private branch(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.send({ kind: "branch", port: port2 }, [port2]);
    return port1;
  }
}
