import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { explainFileErrors } from "./failure.ts";

export const KEY_PATTERN = /^[a-z0-9][a-z0-9.-]{0,127}$/;

/** The user's saves, a file for each key. */
export class Store {
  private writes: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  /** Ends when the writes asked for so far have. */
  async settled(): Promise<void> {
    await this.writes;
  }

  async load(key: string): Promise<Uint8Array | undefined> {
    await this.settled();
    const path = join(this.folder, key);
    const reading = readFile(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code === "ENOENT") return undefined;
      throw error;
    });
    return explainFileErrors(`read the save ${path}`, reading);
  }

  store(key: string, bytes: Uint8Array): Promise<void> {
    const path = join(this.folder, key);
    const write = this.writes.then(() =>
      explainFileErrors(`write the save ${path}`, this.write(path, bytes)),
    );
    this.writes = write.catch(() => {});
    return write;
  }

  remove(key: string): Promise<void> {
    const path = join(this.folder, key);
    const removeBoth = (): Promise<unknown> =>
      Promise.all([path, `${path}.previous`].map((each) => rm(each, { force: true })));
    const removal = this.writes.then(
      async () => void (await explainFileErrors(`delete ${path}`, removeBoth())),
    );
    this.writes = removal.catch(() => {});
    return removal;
  }

  private async write(path: string, bytes: Uint8Array): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    await replaceFile(path, bytes);
  }
}

/** The rename is the one step that changes the file, so a kill or a full disk leaves the old one whole. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    const file = await open(temporary, "w");
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
}
