/** Why the host refused, as the C library would say it. */
export type HostErrorCode = "ENOENT" | "EIO" | "EACCES" | "ENOTDIR" | "EISDIR" | "ENOSPC" | "ENAMETOOLONG";

/** Thrown by the ports below. It goes back to the emulated program, never to the user. */
export class HostError extends Error {
  override readonly name = "HostError";

  constructor(readonly code: HostErrorCode) {
    super(code);
  }
}

export interface HostFile {
  size(): number;
  /** Gives fewer bytes only at the end of the file. */
  read(position: number, length: number): Uint8Array;
  write(position: number, bytes: Uint8Array): void;
  close(): void;
}

export interface OpenOptions {
  readonly writable: boolean;
  readonly create: boolean;
  readonly truncate: boolean;
}

/** The one folder that a program may use. Paths come from the program, so the port must keep them inside. */
export interface HostDirectory {
  open(path: string, options: OpenOptions): HostFile;
  remove(path: string): void;
  rename(from: string, to: string): void;
}

/** Waits for up to `length` bytes of console input. None means that the input has ended. */
export type ConsoleReader = (length: number) => Uint8Array;

/** What the host gives a semihosted program. */
export interface HostServices {
  readonly arguments?: readonly string[];
  readonly hostDirectory?: HostDirectory;
  /** Without it, a program that reads the console waits for a `serial` input. */
  readonly readConsole?: ConsoleReader;
}
