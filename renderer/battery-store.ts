import { describeSize } from "../engine/limits.ts";
import type { Host } from "./host/host.ts";
import { describeProblem, type Problem } from "./problem.ts";

/** One machine's battery-backed memory, kept by the host as its raw bytes. */
export class BatteryStore {
  /** The format's version is in the name, since the bytes have no room for it. */
  private readonly key: string;
  /** False once a save could not be read: writing then would destroy it. */
  private writable = true;
  private failing = false;
  private unwritten: Uint8Array | undefined;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly host: Pick<Host, "load" | "store">,
    name: string,
    private readonly report: (problem: Problem) => void,
  ) {
    this.key = `${name}.v1.battery`;
  }

  /** Gives nothing if there is no usable save. The machine then starts with fresh memory. */
  async load(size: number): Promise<Uint8Array | undefined> {
    try {
      const bytes = await this.host.load(this.key);
      if (bytes === undefined || bytes.length === size) return bytes;
      const asideKey = `${this.key}.damaged-${Date.now()}`;
      await this.host.store(asideKey, bytes);
      this.report({
        message: `The battery save is damaged: it has ${describeSize(bytes.length)}, not ${describeSize(size)}.`,
        hint: `It was set aside as ${asideKey}, and the machine starts with fresh memory.`,
      });
    } catch (error) {
      this.writable = false;
      this.report({
        ...describeProblem(error),
        hint: "The game runs, but nothing that it saves will be kept.",
      });
    }
    return undefined;
  }

  /** On a slow disk, a save that is still waiting gives way to the newer one. */
  keep(bytes: Uint8Array): void {
    if (!this.writable) return;
    this.unwritten = bytes;
    this.flush();
  }

  /** Also tries again after a failure. */
  flush(): Promise<void> {
    this.writing = this.writing.then(() => this.write());
    return this.writing;
  }

  private async write(): Promise<void> {
    const bytes = this.unwritten;
    if (bytes === undefined) return;
    this.unwritten = undefined;
    try {
      await this.host.store(this.key, bytes);
      this.failing = false;
    } catch (error) {
      this.unwritten ??= bytes;
      if (!this.failing) this.report(describeProblem(error));
      this.failing = true;
    }
  }
}
