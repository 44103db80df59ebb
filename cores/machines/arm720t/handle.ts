import type { HostDirectory, HostFile } from "../../kit/host.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Console } from "./console.ts";
import { CallError } from "./errno.ts";

export const MAX_PATH_BYTES = 1024;

/** Modes are those of `fopen`, in the order r, rb, r+, r+b, then the same for w and for a. */
const MODE_UPDATE = 2;
const MODE_WRITE = 4;
const MODE_APPEND = 8;
const LAST_MODE = 11;

const CONSOLE_NAME = ":tt";
const FEATURES_NAME = ":semihosting-features";
/** "SHFB", then the bits for SYS_EXIT_EXTENDED and for separate output and error streams. */
const FEATURES = Uint8Array.of(0x53, 0x48, 0x46, 0x42, 0b11);

const enum Kind {
  Closed = 0,
  Console = 1,
  Features = 2,
  File = 3,
}

export function decodePath(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}

/** With no host directory there are no files. */
export function requireDirectory(directory: HostDirectory | undefined): HostDirectory {
  if (directory === undefined) throw new CallError("EACCES");
  return directory;
}

/** One of a program's open files. Its name and position are state, so it is reopened after a load. */
export class Handle implements Stateful {
  private kind = Kind.Closed;
  private mode = 0;
  private position = 0;
  private readonly path = new Uint8Array(MAX_PATH_BYTES);
  private hostFile: HostFile | undefined;

  constructor(
    private readonly terminal: Console,
    private readonly directory: HostDirectory | undefined,
  ) {}

  get isOpen(): boolean {
    return this.kind !== Kind.Closed;
  }

  get isConsole(): boolean {
    return this.kind === Kind.Console;
  }

  open(path: Uint8Array, mode: number): void {
    if (mode > LAST_MODE) throw new CallError("EINVAL");
    const name = decodePath(path);
    if (name === FEATURES_NAME && mode >= MODE_UPDATE) throw new CallError("EACCES");
    const kind = name === CONSOLE_NAME ? Kind.Console : name === FEATURES_NAME ? Kind.Features : Kind.File;
    if (kind === Kind.File) {
      this.hostFile = requireDirectory(this.directory).open(name, {
        writable: mode >= MODE_UPDATE,
        create: mode >= MODE_WRITE,
        truncate: (mode & MODE_WRITE) !== 0,
      });
    }
    this.kind = kind;
    this.mode = mode;
    this.position = 0;
    this.path.fill(0).set(path);
  }

  close(): void {
    this.kind = Kind.Closed;
    this.releaseHostFile();
  }

  size(): number {
    if (this.kind === Kind.File) return this.file.size();
    return this.isConsole ? 0 : FEATURES.length;
  }

  seek(position: number): void {
    if (this.isConsole) throw new CallError("ESPIPE");
    this.position = position;
  }

  /** Undefined if the program must wait for console input. */
  read(length: number): Uint8Array | undefined {
    if (this.mode >= MODE_WRITE && (this.mode & MODE_UPDATE) === 0) throw new CallError("EBADF");
    if (this.isConsole) return this.terminal.read(length);
    const start = this.position;
    const bytes =
      this.kind === Kind.File ? this.file.read(start, length) : FEATURES.slice(start, start + length);
    this.position = (start + bytes.length) >>> 0;
    return bytes;
  }

  /** The console opened for appending is the error stream. */
  write(bytes: Uint8Array): void {
    if (this.mode < MODE_UPDATE || this.kind === Kind.Features) throw new CallError("EBADF");
    const appends = this.mode >= MODE_APPEND;
    if (this.isConsole) {
      this.terminal.write(bytes, appends);
      return;
    }
    const start = appends ? this.file.size() : this.position;
    this.file.write(start, bytes);
    this.position = (start + bytes.length) >>> 0;
  }

  describeState(state: StateVisitor): void {
    if (state.loading) this.releaseHostFile();
    this.kind = state.upTo("kind", Kind.File, this.kind);
    this.mode = state.upTo("mode", LAST_MODE, this.mode);
    this.position = state.uint("position", 32, this.position);
    state.memory("path", this.path);
  }

  private get file(): HostFile {
    const options = { writable: this.mode >= MODE_UPDATE, create: false, truncate: false };
    this.hostFile ??= requireDirectory(this.directory).open(decodePath(this.path), options);
    return this.hostFile;
  }

  private releaseHostFile(): void {
    this.hostFile?.close();
    this.hostFile = undefined;
  }
}
