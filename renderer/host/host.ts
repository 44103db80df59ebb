/** A file that the user chose. The page can read no others, save the second file of a pair. */
export interface HostFile {
  readonly name: string;
  readonly size: number;
  read(): Promise<Uint8Array>;
  /** Absent where the host cannot look beside a file. */
  findSibling?(name: string): Promise<HostFile | undefined>;
}

/** A demo by its name, or a ROM: one file, or the two of a pair. */
export interface OpenRequest {
  readonly source: string | readonly HostFile[];
  readonly machine?: string;
}

/** All that the page needs from Electron or a browser. A failure that the user can mend is an InputError. */
export interface Host {
  /** What the app was asked to open when it was started. */
  launchRequest(): Promise<OpenRequest | undefined>;
  /** Shows the open dialog. Gives no files if it is cancelled. */
  chooseFiles(extensions: readonly string[]): Promise<HostFile[]>;
  acceptDrop(files: readonly File[]): Promise<HostFile[]>;
  /** Keys hold lower-case letters, digits, dots and hyphens. */
  load(key: string): Promise<Uint8Array | undefined>;
  /** All or nothing, and in the order of the calls. */
  store(key: string, bytes: Uint8Array): Promise<void>;
  /** `save` is called when the window may be about to close. Electron waits for it; a browser cannot. */
  beforeClose(save: () => Promise<void>): void;
}
