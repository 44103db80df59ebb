import type { MenuEntry } from "./menu-model.ts";

/** A file that the user chose. The page knows it by number and never learns its path. */
export interface GrantedFile {
  readonly id: number;
  readonly name: string;
  readonly size: number;
  /** Where it lies inside a folder that was chosen. */
  readonly folder?: string;
}

export const MAX_FOLDER_FILES = 50_000;
export const MAX_FOLDER_DEPTH = 8;

export type Theme = "system" | "light" | "dark";

export interface GrantedLaunch {
  /** A demo's name, a link, or files. */
  readonly source: string | readonly GrantedFile[];
  readonly machine?: string;
}

/** A failure travels as data, because Electron would wrap a thrown error's message in its own words. */
export type Outcome<Value> = { readonly value: Value } | { readonly failure: string; readonly hint?: string };

/** All that the page can ask of the main process. */
export interface Bridge {
  launchRequest(): Promise<Outcome<GrantedLaunch | undefined>>;
  chooseFiles(extensions: readonly string[], title: string): Promise<Outcome<GrantedFile[]>>;
  chooseFolder(): Promise<Outcome<GrantedFile[] | undefined>>;
  /** Gives nothing for a file that is not on disk. */
  grantDropped(file: File): Promise<Outcome<GrantedFile | undefined>>;
  findSibling(id: number, name: string): Promise<Outcome<GrantedFile | undefined>>;
  readFile(id: number): Promise<Outcome<Uint8Array>>;
  load(key: string): Promise<Outcome<Uint8Array | undefined>>;
  store(key: string, bytes: Uint8Array): Promise<Outcome<void>>;
  remove(key: string): Promise<Outcome<void>>;
  saveFile(name: string, bytes: Uint8Array): Promise<Outcome<boolean>>;
  copyText(text: string): Promise<Outcome<void>>;
  copyImage(png: Uint8Array): Promise<Outcome<void>>;
  pasteText(): Promise<Outcome<string>>;
  showMenus(entries: readonly MenuEntry[]): Promise<Outcome<void>>;
  notify(title: string, body: string): Promise<Outcome<void>>;
  setTheme(theme: Theme): Promise<Outcome<void>>;
  setCompact(compact: boolean): Promise<Outcome<void>>;
  setFullScreen(full: boolean): Promise<Outcome<void>>;
  quit(): Promise<Outcome<void>>;
  onFullScreen(listener: (full: boolean) => void): void;
  onLaunch(listener: () => void): void;
  onCommand(run: (id: string) => void): void;
  beforeClose(save: () => Promise<void>): void;
}

/** Each request has the channel of its name. */
export type Request = Exclude<keyof Bridge, "beforeClose" | `on${string}`>;

/** Sent to the page when the window is asked to close, and sent back once the page has saved. */
export const CLOSING = "closing";
/** Sent to the page with the id of the menu item that was chosen. */
export const COMMAND = "command";
export const FULL_SCREEN = "full-screen";
/** Sent to the page when there may be something new to open. */
export const LAUNCH = "launch";
