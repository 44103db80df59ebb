import type { MenuEntry } from "./menu-model.ts";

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
  saveFile(name: string, bytes: Uint8Array): Promise<Outcome<boolean>>;
  copyText(text: string): Promise<Outcome<void>>;
  copyImage(png: Uint8Array): Promise<Outcome<void>>;
  pasteText(): Promise<Outcome<string>>;
  showMenus(entries: readonly MenuEntry[]): Promise<Outcome<void>>;
  onCommand(run: (id: string) => void): void;
  beforeClose(save: () => Promise<void>): void;
}

/** Each request has the channel of its name. */
export type Request = Exclude<keyof Bridge, "beforeClose" | `on${string}`>;

/** Sent to the page when the window is asked to close, and sent back once the page has saved. */
export const CLOSING = "closing";
/** Sent to the page with the id of the menu item that was chosen. */
export const COMMAND = "command";
