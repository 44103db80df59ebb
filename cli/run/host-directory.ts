import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, relative, sep } from "node:path";
import { type HostDirectory, HostError, type HostErrorCode, type HostFile } from "../../cores/kit/host.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { withFileErrors } from "../files.ts";

const CODES: Readonly<Record<string, HostErrorCode>> = {
  ENOENT: "ENOENT",
  ENOTDIR: "ENOTDIR",
  EISDIR: "EISDIR",
  ENAMETOOLONG: "ENAMETOOLONG",
  ENOSPC: "ENOSPC",
  EDQUOT: "ENOSPC",
  EACCES: "EACCES",
  EPERM: "EACCES",
  EROFS: "EACCES",
  ELOOP: "EACCES",
};

/** Gives a program the ordinary files under `folder`. No path and no symbolic link leads outside it. */
export function openHostDirectory(folder: string): HostDirectory {
  const root = withFileErrors("read", folder, () => realpathSync(folder));
  if (!statSync(root).isDirectory())
    throw new InputError(
      `${folder} is not a folder.`,
      "--host-dir names the folder that the program may use.",
    );

  return {
    open: (path, { writable, create, truncate }) =>
      onHost(() => {
        const target = ordinaryFile(followLink(root, entryOf(root, path)));
        const access = writable ? constants.O_RDWR : constants.O_RDONLY;
        const creation = (create ? constants.O_CREAT : 0) | (truncate ? constants.O_TRUNC : 0);
        return hostFile(openSync(target, access | creation | constants.O_NOFOLLOW));
      }),
    remove: (path) => onHost(() => unlinkSync(ordinaryFile(entryOf(root, path)))),
    rename: (from, to) =>
      onHost(() => renameSync(ordinaryFile(entryOf(root, from)), ordinaryFile(entryOf(root, to)))),
  };
}

/** The real place of the path's last part, which may itself be a link or not exist. */
function entryOf(root: string, path: string): string {
  if (path === "") throw new HostError("ENOENT");
  if (isAbsolute(path)) throw new HostError("EACCES");
  const normal = normalize(path);
  let folder = root;
  // Checking each step keeps even the existence of outside files from showing in the error.
  for (const part of dirname(normal).split(sep)) folder = followLink(root, inside(root, join(folder, part)));
  return inside(root, join(folder, basename(normal)));
}

function followLink(root: string, path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  try {
    return inside(root, realpathSync(path));
  } catch {
    throw new HostError("EACCES"); // Writing through a dangling link could create a file anywhere.
  }
}

function inside(root: string, path: string): string {
  const way = relative(root, path);
  if (way.split(sep)[0] === ".." || isAbsolute(way)) throw new HostError("EACCES");
  return path;
}

/** Refuses folders, links, devices and pipes. */
function ordinaryFile(path: string): string {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (entry !== undefined && !entry.isFile()) throw new HostError(entry.isDirectory() ? "EISDIR" : "EACCES");
  return path;
}

function hostFile(descriptor: number): HostFile {
  return {
    size: () => onHost(() => fstatSync(descriptor).size),
    read: (position, length) =>
      onHost(() => {
        const bytes = new Uint8Array(length);
        return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
      }),
    write: (position, bytes) =>
      onHost(() => {
        for (let done = 0; done < bytes.length; )
          done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
      }),
    close: () => onHost(() => closeSync(descriptor)),
  };
}

function onHost<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw new HostError(CODES[code] ?? "EIO");
  }
}
