import { join } from "node:path";
import { app, BrowserWindow } from "electron";
import { CLOSING } from "./bridge.ts";
import { PAGE_URL } from "./page-protocol.ts";

/** A page that is stuck must not keep the window from closing. */
const SAVE_TIMEOUT_MS = 5000;
/** A page that dies again this soon would only go on doing so. */
const LEAST_RELOAD_INTERVAL_MS = 5000;

/** The window waits for the page to save, and then for `finish`. */
export function saveBeforeClosing(window: BrowserWindow, finish: () => Promise<void>): void {
  let closing = false;
  window.on("close", async (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    await new Promise((resolve) => {
      window.webContents.ipc.once(CLOSING, resolve);
      window.webContents.send(CLOSING);
      setTimeout(resolve, SAVE_TIMEOUT_MS);
    });
    await finish();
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

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}

/** It is hidden until it has been given its shape. */
export function createWindow(preload: string): BrowserWindow {
  const window = new BrowserWindow({
    title: "Pocketcore",
    width: 1000,
    height: 720,
    useContentSize: true,
    show: false,
    // Elsewhere the executable carries the icon.
    ...(app.isPackaged && process.platform === "linux" && { icon: join(process.resourcesPath, "icon.png") }),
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
  reloadAfterCrash(window);
  return window;
}
