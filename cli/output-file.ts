import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { InputError } from "../cores/kit/input-error.ts";
import { PREVIOUS_SUFFIX } from "../electron/store-keys.ts";
import { withFileErrors } from "./files.ts";

export interface OutputOptions {
  /** What the file held stays beside it, as the window's saves do. */
  readonly keepsPrevious?: boolean;
}

/**
 * Written beside its target and moved over it in one step, so that a failure or a kill leaves the old file
 * whole. Opening it before a long run makes a bad path fail at the start.
 */
export class OutputFile {
  private static opened = 0;
  private readonly target: string;
  /** Absent for a device or a pipe, such as /dev/stdout, which must be written to and not replaced. */
  private readonly temporary?: string;
  private descriptor?: number;

  constructor(
    private readonly path: string,
    private readonly options: OutputOptions = {},
  ) {
    const existing = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    if (existing?.isDirectory())
      throw new InputError(`Cannot write ${path}: it is a folder.`, "Name a file.");
    if (existing !== undefined) this.attempt(() => accessSync(path, constants.W_OK));
    this.target = existing?.isFile() ? realpathSync(path) : path;
    if (existing === undefined || existing.isFile()) {
      this.temporary = `${this.target}.${process.pid}-${OutputFile.opened++}.tmp`;
    }
    this.descriptor = this.attempt(() => openSync(this.temporary ?? path, "w", existing?.mode));
  }

  append(content: Uint8Array | string): void {
    this.whileOpen((descriptor) => writeFileSync(descriptor, content));
  }

  /** A pipe keeps the bytes that it was sent. */
  writeAt(position: number, bytes: Uint8Array): void {
    if (this.temporary === undefined) return;
    this.whileOpen((descriptor) => {
      for (let done = 0; done < bytes.length; )
        done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
    });
  }

  commit(): void {
    const temporary = this.temporary;
    if (temporary !== undefined) this.whileOpen(fsyncSync);
    this.close();
    if (temporary === undefined) return;
    if (this.options.keepsPrevious && existsSync(this.target)) this.keepPrevious();
    this.attempt(() => renameSync(temporary, this.target));
  }

  /** Does nothing after `commit`, so it belongs in a `finally`. */
  discard(): void {
    this.close();
    if (this.temporary !== undefined) rmSync(this.temporary, { force: true });
  }

  private keepPrevious(): void {
    const previous = this.target + PREVIOUS_SUFFIX;
    withFileErrors("write", previous, () => {
      rmSync(previous, { force: true });
      try {
        linkSync(this.target, previous);
      } catch {
        // FAT has no links.
        copyFileSync(this.target, previous);
      }
    });
  }

  private close(): void {
    this.whileOpen(closeSync);
    this.descriptor = undefined;
  }

  private whileOpen(operation: (descriptor: number) => void): void {
    const descriptor = this.descriptor;
    if (descriptor !== undefined) this.attempt(() => operation(descriptor));
  }

  private attempt<Result>(operation: () => Result): Result {
    return withFileErrors("write", this.path, operation);
  }
}

export function writeOutputFile(path: string, content: Uint8Array | string): void {
  const file = new OutputFile(path);
  try {
    file.append(content);
    file.commit();
  } finally {
    file.discard();
  }
}
