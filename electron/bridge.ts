/** A file that the user chose. The page knows it by number and never learns its path. */
export interface GrantedFile {
  readonly id: number;
  readonly name: string;
  readonly size: number;
}

export interface GrantedLaunch {
  /** A demo's name, or files. */
  readonly source: string | readonly GrantedFile[];
  readonly machine?: string;
}

/** A failure travels as data, because Electron would wrap a thrown error's message in its own words. */
export type Outcome<Value> = { readonly value: Value } | { readonly failure: string; readonly hint?: string };

/** All that the page can ask of the main process. */
export interface Bridge {
  launchRequest(): Promise<Outcome<GrantedLaunch | undefined>>;
  chooseFiles(extensions: readonly string[]): Promise<Outcome<GrantedFile[]>>;
  /** Gives nothing for a file that is not on disk. */
  grantDropped(file: File): Promise<Outcome<GrantedFile | undefined>>;
  findSibling(id: number, name: string): Promise<Outcome<GrantedFile | undefined>>;
  readFile(id: number): Promise<Outcome<Uint8Array>>;
  load(key: string): Promise<Outcome<Uint8Array | undefined>>;
  store(key: string, bytes: Uint8Array): Promise<Outcome<void>>;
  beforeClose(save: () => Promise<void>): void;
}

/** Each request has the channel of its name. */
export type Request = Exclude<keyof Bridge, "beforeClose">;

/** Sent to the page when the window is asked to close, and sent back once the page has saved. */
export const CLOSING = "closing";
