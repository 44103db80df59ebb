import { type Signal, signal } from "@preact/signals";
import * as z from "zod/mini";
import type { Host } from "../host/host.ts";
import type { Problem } from "../problem.ts";
import { StoredJson } from "../stored-json.ts";

const VERSION = 1;
const FILE = z.object({ version: z.literal(VERSION), values: z.record(z.string(), z.unknown()) });

export class Settings {
  /** As they were loaded. The file holds only what the user has changed. */
  private values: Record<string, unknown> = {};
  private readonly readers = new Map<string, () => void>();
  private file: StoredJson<z.infer<typeof FILE>> | undefined;
  private reading = false;

  /** Assigning to the signal stores the value. A stored value of the wrong shape gives `fallback`. */
  define<Value>(name: string, shape: z.ZodMiniType<Value>, fallback: NoInfer<Value>): Signal<Value> {
    if (this.readers.has(name)) throw new Error(`the setting ${name} is defined twice`);
    const setting = signal(fallback);
    const read = (): void => {
      const stored = shape.safeParse(this.values[name]);
      setting.value = name in this.values && stored.success ? stored.data : fallback;
    };
    this.readers.set(name, read);
    this.withoutStoring(() => {
      read();
      setting.subscribe((value) => this.changed(name, value));
    });
    return setting;
  }

  async load(host: Pick<Host, "load" | "store">, report: (problem: Problem) => void): Promise<void> {
    this.file = new StoredJson(
      host,
      { key: "settings.json", shape: FILE, empty: { version: VERSION, values: {} } },
      report,
    );
    this.values = (await this.file.load()).values;
    this.withoutStoring(() => {
      for (const read of this.readers.values()) read();
    });
  }

  private withoutStoring(action: () => void): void {
    this.reading = true;
    action();
    this.reading = false;
  }

  private changed(name: string, value: unknown): void {
    if (this.reading) return;
    this.file?.change((file) => ({ ...file, values: { ...file.values, [name]: value } }));
  }
}

export const settings = new Settings();
