import { contextBridge, ipcRenderer, webUtils } from "electron";
import { type Bridge, CLOSING, COMMAND, FULL_SCREEN, LAUNCH, type Request } from "./bridge.ts";

function ask<Answer>(request: Request, ...args: unknown[]): Promise<Answer> {
  return ipcRenderer.invoke(request, ...args);
}

/** Only a File that came from the user has a path: the page cannot make one up. */
function pathOf(file: File): string {
  if (!(file instanceof File)) return "";
  // Before Electron 29 there is no webUtils, and a File has a path of its own.
  return webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path;
}

let save = async (): Promise<void> => {};
ipcRenderer.on(CLOSING, () => save().finally(() => ipcRenderer.send(CLOSING)));

const bridge: Bridge = {
  launchRequest: () => ask("launchRequest"),
  chooseFiles: (extensions, title) => ask("chooseFiles", extensions, title),
  chooseFolder: () => ask("chooseFolder"),
  grantDropped: (file) => ask("grantDropped", pathOf(file)),
  findSibling: (id, name) => ask("findSibling", id, name),
  readFile: (id) => ask("readFile", id),
  load: (key) => ask("load", key),
  store: (key, bytes) => ask("store", key, bytes),
  remove: (key) => ask("remove", key),
  saveFile: (name, bytes) => ask("saveFile", name, bytes),
  copyText: (text) => ask("copyText", text),
  copyImage: (png) => ask("copyImage", png),
  pasteText: () => ask("pasteText"),
  showMenus: (entries) => ask("showMenus", entries),
  notify: (title, body) => ask("notify", title, body),
  setTheme: (theme) => ask("setTheme", theme),
  setCompact: (compact) => ask("setCompact", compact),
  setFullScreen: (full) => ask("setFullScreen", full),
  quit: () => ask("quit"),
  onFullScreen: (listener) => void ipcRenderer.on(FULL_SCREEN, (_event, full) => listener(full)),
  onLaunch: (listener) => void ipcRenderer.on(LAUNCH, () => listener()),
  onCommand: (run) => void ipcRenderer.on(COMMAND, (_event, id) => run(id)),
  beforeClose(callback: () => Promise<void>): void {
    save = callback;
  },
};

contextBridge.exposeInMainWorld("pocketcoreBridge", bridge);
