import { statSync } from "node:fs";
import type { FileResult } from "./run-file.ts";

function stampOf(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return "absent";
  }
}

/** Knows which specs are out of date. It polls, which also follows editors and linkers that replace files. */
export class Changes {
  private readonly stamps = new Map<string, ReadonlyMap<string, string>>();

  note({ file, used }: FileResult): void {
    this.stamps.set(file, new Map(used.map((path) => [path, stampOf(path)])));
  }

  isStale(file: string): boolean {
    const stamps = this.stamps.get(file);
    return stamps === undefined || [...stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}
