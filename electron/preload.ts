import { contextBridge, ipcRenderer, webUtils } from "electron";
import { type Bridge, CLOSING, COMMAND, type Request } from "./bridge.ts";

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
  chooseFiles: (extensions) => ask("chooseFiles", extensions),
  grantDropped: (file) => ask("grantDropped", pathOf(file)),
  findSibling: (id, name) => ask("findSibling", id, name),
  readFile: (id) => ask("readFile", id),
  load: (key) => ask("load", key),
  store: (key, bytes) => ask("store", key, bytes),
  saveFile: (name, bytes) => ask("saveFile", name, bytes),
  copyText: (text) => ask("copyText", text),
  copyImage: (png) => ask("copyImage", png),
  pasteText: () => ask("pasteText"),
  showMenus: (entries) => ask("showMenus", entries),
  onCommand: (run) => void ipcRenderer.on(COMMAND, (_event, id) => run(id)),
  beforeClose(callback: () => Promise<void>): void {
    save = callback;
  },
};

contextBridge.exposeInMainWorld("pocketcoreBridge", bridge);
