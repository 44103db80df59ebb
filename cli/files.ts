import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../cores/kit/input-error.ts";
import { FILE_ERROR_CAUSES } from "../electron/file-errors.ts";
import type { InputFile } from "../engine/family.ts";
import { describeSize, MAX_ROM_BYTES } from "../engine/limits.ts";

/** Runs file operations and turns the system's errors into plain words. */
export function withFileErrors<Result>(
  verb: "read" | "write",
  path: string,
  operation: () => Result,
): Result {
  try {
    return operation();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw new InputError(
      `Cannot ${verb} ${path}: ${FILE_ERROR_CAUSES[code] ?? code}.`,
      "Check the path and its disk.",
    );
  }
}

/** Refuses a file past `limit` before reading any of it. */
export function readInputFile(path: string, limit: number = MAX_ROM_BYTES): InputFile {
  const bytes = withFileErrors("read", path, () => {
    const entry = statSync(path);
    if (!entry.isFile()) {
      const kind = entry.isDirectory() ? "a folder" : "a device or a pipe";
      throw new InputError(`${path} is ${kind}, not a file.`, "Name an ordinary file.");
    }
    if (entry.size > limit) {
      throw new InputError(
        `${path} is too large: ${describeSize(entry.size)}, and the limit is ${describeSize(limit)}.`,
        "Check that it is the right file.",
      );
    }
    return readFileSync(path);
  });
  return {
    name: path,
    // A Buffer's slice() shares memory, unlike that of the Uint8Array which the engine expects.
    bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
    readSibling: (name) => {
      const sibling = join(dirname(path), basename(name));
      return existsSync(sibling) ? readInputFile(sibling, limit).bytes : undefined;
    },
  };
}

/** Gives nothing for what is not an ordinary file, which `readInputFile` will explain. */
export function readFileStart(path: string, length: number): Uint8Array {
  return withFileErrors("read", path, () => {
    if (!statSync(path).isFile()) return new Uint8Array();
    const descriptor = openSync(path, "r");
    try {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  });
}
