import { signal } from "@preact/signals";
import type { Host } from "../host/host.ts";
import { describeProblem, type Problem } from "../problem.ts";

/** Writes files in order. One that fails holds up those after it, and is tried again with the next. */
export class WriteQueue {
  readonly failing = signal(false);
  private readonly waiting = new Map<string, Uint8Array>();
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly host: Pick<Host, "store">,
    private readonly report: (problem: Problem) => void,
  ) {}

  /** On a slow disk, a copy that is still waiting gives way to the newer one. */
  add(key: string, bytes: Uint8Array): void {
    this.waiting.delete(key);
    this.waiting.set(key, bytes);
    this.flush();
  }

  flush(): Promise<void> {
    this.writing = this.writing.then(() => this.write());
    return this.writing;
  }

  private async write(): Promise<void> {
    try {
      for (const [key, bytes] of [...this.waiting]) {
        await this.host.store(key, bytes);
        if (this.waiting.get(key) === bytes) this.waiting.delete(key);
      }
      this.failing.value = false;
    } catch (error) {
      if (!this.failing.value) this.report(describeProblem(error));
      this.failing.value = true;
    }
  }
}
