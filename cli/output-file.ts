import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../cores/kit/input-error.ts";
import { withFileErrors } from "./files.ts";

/** Lets a long run fail at its start, not at its end, when a result could not be kept. */
export function checkWritable(path: string): void {
  withFileErrors("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory())
      throw new InputError(`Cannot write ${path}: it is a folder.`, "Name a file.");
    accessSync(existing === undefined ? dirname(path) : path, constants.W_OK);
  });
}

/** Replaces the file in one step, so that a failure or a kill leaves the old one whole. */
export function writeOutputFile(path: string, content: Uint8Array | string): void {
  withFileErrors("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if (existing !== undefined && !existing.isFile()) writeFileSync(path, content);
    else replaceFile(existing === undefined ? path : realpathSync(path), content, existing?.mode);
  });
}

function replaceFile(path: string, content: Uint8Array | string, mode?: number): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    const descriptor = openSync(temporary, "w", mode);
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
