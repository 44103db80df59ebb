import { BrowserWindow } from "electron";
import { CLOSING } from "./bridge.ts";
import { PAGE_URL } from "./page-protocol.ts";
import type { Store } from "./store.ts";

/** A page that is stuck must not keep the window from closing. */
const SAVE_TIMEOUT_MS = 5000;
/** A page that dies again this soon would only go on doing so. */
const LEAST_RELOAD_INTERVAL_MS = 5000;

function saveBeforeClosing(window: BrowserWindow, store: Store): void {
  window.on("close", async (event) => {
    event.preventDefault();
    await new Promise((resolve) => {
      window.webContents.ipc.once(CLOSING, resolve);
      window.webContents.send(CLOSING);
      setTimeout(resolve, SAVE_TIMEOUT_MS);
    });
    await store.settled();
    if (!window.isDestroyed()) window.destroy();
  });
}

function reloadAfterCrash(window: BrowserWindow): void {
  let lastCrash = 0;
  window.webContents.on("render-process-gone", () => {
    if (Date.now() - lastCrash > LEAST_RELOAD_INTERVAL_MS) setImmediate(() => window.loadURL(PAGE_URL));
    lastCrash = Date.now();
  });
}

export function createWindow(preload: string, store: Store): BrowserWindow {
  const window = new BrowserWindow({
    title: "Pocketcore",
    width: 1000,
    height: 720,
    minWidth: 480,
    minHeight: 420,
    useContentSize: true,
    backgroundColor: "#14161a",
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      backgroundThrottling: false,
      autoplayPolicy: "no-user-gesture-required",
    },
  });
  const { webContents } = window;
  webContents.on("will-navigate", (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  webContents.session.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  saveBeforeClosing(window, store);
  reloadAfterCrash(window);
  return window;
}
