import { mkdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { explainFileErrors, Failure } from "./failure.ts";
import { removeLeftovers, replaceFile, unlessMissing } from "./replace-file.ts";
import { PREVIOUS_SUFFIX } from "./store-keys.ts";

/** Changes whenever the file is written. Undefined if there is none. */
async function stampOf(path: string): Promise<string | undefined> {
  const entry = await stat(path).catch(unlessMissing);
  return entry && `${entry.size} ${entry.mtimeMs}`;
}

/** The user's saves, a file for each key. */
export class Store {
  private operations: Promise<unknown> = Promise.resolve();
  /** Each file as this process last read or wrote it. */
  private readonly stamps = new Map<string, string | undefined>();
  private swept = false;

  constructor(private readonly folder: string) {}

  /** Ends when the writes asked for so far have. */
  async settled(): Promise<void> {
    await this.operations;
  }

  load(key: string): Promise<Uint8Array | undefined> {
    return this.inTurn("read", key, async (path) => {
      this.stamps.set(path, await stampOf(path));
      return readFile(path).catch(unlessMissing);
    });
  }

  store(key: string, bytes: Uint8Array): Promise<void> {
    return this.inTurn("write", key, async (path) => {
      await mkdir(this.folder, { recursive: true });
      if (!this.swept) await removeLeftovers(this.folder).catch(() => {});
      this.swept = true;
      await this.spareOthersWork(path);
      await replaceFile(path, bytes, path + PREVIOUS_SUFFIX);
      this.stamps.set(path, await stampOf(path));
    });
  }

  remove(key: string): Promise<void> {
    return this.inTurn("remove", key, async (path) => {
      for (const copy of [path + PREVIOUS_SUFFIX, path]) await rm(copy, { force: true });
    });
  }

  private inTurn<Result>(
    verb: string,
    key: string,
    operation: (path: string) => Promise<Result>,
  ): Promise<Result> {
    const path = join(this.folder, key);
    const result = this.operations.then(() => explainFileErrors(`${verb} the save ${path}`, operation(path)));
    this.operations = result.catch(() => {});
    return result;
  }

  /** The command line, or a program that syncs the folder, may have written the file since we saw it. */
  private async spareOthersWork(path: string): Promise<void> {
    const stamp = await stampOf(path);
    if (stamp === undefined || !this.stamps.has(path) || stamp === this.stamps.get(path)) return;
    const aside = `${path}.other-${Date.now()}`;
    await replaceFile(aside, await readFile(path));
    this.stamps.set(path, stamp);
    throw new Failure(`Another program has changed the save ${path}.`, `Its version is kept as ${aside}.`);
  }
}
