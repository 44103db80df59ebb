import { copyFile, link, open, readdir, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";

const TEMPORARY_NAME = /\.(\d+)\.tmp$/;

function temporaryFor(path: string): string {
  return `${path}.${process.pid}.tmp`;
}

export function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code === "ENOENT") return undefined;
  throw error;
}

async function flush(path: string, bytes?: Uint8Array): Promise<void> {
  const file = await open(path, bytes === undefined ? "r" : "w");
  try {
    if (bytes !== undefined) await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** `fill` makes the new file. The rename is the one step that changes `path`. */
async function replaceWith(path: string, fill: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = temporaryFor(path);
  try {
    await fill(temporary);
    await rename(temporary, path);
  } finally {
    // Renaming one link of a file over another leaves both.
    await rm(temporary, { force: true }).catch(() => {});
  }
}

/** A kill or a full disk leaves the old file whole. It is kept as `previous`, if that is given. */
export async function replaceFile(path: string, bytes: Uint8Array, previous?: string): Promise<void> {
  await replaceWith(path, async (temporary) => {
    await flush(temporary, bytes);
    if (previous === undefined) return;
    // FAT has no links.
    const duplicate = (copy: string): Promise<void> => link(path, copy).catch(() => copyFile(path, copy));
    await replaceWith(previous, duplicate).catch(unlessMissing);
  });
  // This makes the rename outlast a power cut. Windows cannot open a folder, and does not need it.
  await flush(dirname(path)).catch(() => {});
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the half-written files of processes that were killed. */
export async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const pid = TEMPORARY_NAME.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) await rm(join(folder, name), { force: true });
  }
}
