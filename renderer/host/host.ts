import type { Theme } from "../../electron/bridge.ts";
import type { MenuEntry } from "../../electron/menu-model.ts";

/** A file that the user chose. The page can read no others, save the second file of a pair. */
export interface HostFile {
  readonly name: string;
  readonly size: number;
  /** Present on a file that was found in a folder. Files that lie together have the same one. */
  readonly folder?: string;
  read(): Promise<Uint8Array>;
  /** Absent where the host cannot look beside a file. */
  findSibling?(name: string): Promise<HostFile | undefined>;
}

/** A demo's name, a link, or files. */
export interface OpenRequest {
  readonly source: string | readonly HostFile[];
  readonly machine?: string;
}

/** All that the page needs from Electron or a browser. A failure that the user can mend is an InputError. */
export interface Host {
  /** The next thing that the app was asked to open from outside. */
  launchRequest(): Promise<OpenRequest | undefined>;
  /** Shows the open dialog. Gives no files if it is cancelled. */
  chooseFiles(extensions: readonly string[], title?: string): Promise<HostFile[]>;
  /**
   * The files in a folder of the user's choice and below it. Undefined if that is cancelled. `live` asks for
   * files that can still be read after they change; for those a browser refuses some folders, such as Downloads.
   */
  chooseFolder(live?: boolean): Promise<HostFile[] | undefined>;
  acceptDrop(files: readonly File[]): Promise<HostFile[]>;
  /** Keys hold lower-case letters, digits, dots and hyphens. */
  load(key: string): Promise<Uint8Array | undefined>;
  /** All or nothing, and in the order of the calls. The old bytes stay under the key plus PREVIOUS_SUFFIX. */
  store(key: string, bytes: Uint8Array): Promise<void>;
  remove(key: string): Promise<void>;
  /** Electron calls `save` as the window closes, and waits. A browser calls it whenever the end may be near. */
  beforeClose(save: (final: boolean) => Promise<void>): void;
  /** Offers the bytes as a file of this name. False if the user cancels. */
  saveFile(name: string, bytes: Uint8Array): Promise<boolean>;
  copyText(text: string): Promise<void>;
  copyImage(png: Uint8Array): Promise<void>;
  pasteText(): Promise<string>;
  setFullScreen(full: boolean): Promise<void>;
  onFullScreen(listener: (full: boolean) => void): void;
  /** False if the user does not allow them. */
  allowNotifications(): Promise<boolean>;
  notify(title: string, body: string): Promise<void>;
  /** What only a desktop app can do. */
  readonly desktop?: Desktop;
}

export interface Desktop {
  showMenus(entries: readonly MenuEntry[]): Promise<void>;
  onCommand(run: (id: string) => void): void;
  /** There may be a new `launchRequest`. */
  onLaunch(listener: () => void): void;
  setTheme(theme: Theme): Promise<void>;
  setCompact(compact: boolean): Promise<void>;
  quit(): Promise<void>;
}
