import { InputError } from "../../cores/kit/input-error.ts";
import { LAUNCH_PATH, LAUNCH_QUERY, type Launch } from "../../engine/play/launch.ts";
import { chooseBrowserFiles, fromBrowserFile } from "./browser-files.ts";
import { chooseBrowserFolder, chooseLiveFolder } from "./browser-folders.ts";
import { copyImage, download, withClipboard } from "./browser-output.ts";
import { loadFromBrowser, removeFromBrowser, storeInBrowser } from "./browser-store.ts";
import type { Host, OpenRequest } from "./host.ts";

async function fetchFromCommand(url: string): Promise<Response> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response;
  if (response !== undefined) throw new InputError("The ROM's file is no longer there.", "Open it again.");
  throw new InputError("The pocketcore command that served this ROM has ended.", "Open the ROM again.");
}

async function launchRequest(): Promise<OpenRequest | undefined> {
  if (!new URLSearchParams(location.search).has(LAUNCH_QUERY)) return undefined;
  const { source, machine }: Launch = await (await fetchFromCommand(LAUNCH_PATH)).json();
  if (typeof source === "string") return { source, machine };
  const files = source.map(({ name, size, url }) => ({
    name,
    size,
    read: async () => new Uint8Array(await (await fetchFromCommand(url)).arrayBuffer()),
  }));
  return { source: files, machine };
}

export function createBrowserHost(): Host {
  return {
    launchRequest,
    chooseFiles: chooseBrowserFiles,
    acceptDrop: async (files) => files.map(fromBrowserFile),
    load: loadFromBrowser,
    store: storeInBrowser,
    remove: removeFromBrowser,
    chooseFolder: (live) => (live ? chooseLiveFolder() : chooseBrowserFolder()),
    setFullScreen: (full) =>
      full ? document.documentElement.requestFullscreen() : document.exitFullscreen(),
    onFullScreen(listener: (full: boolean) => void): void {
      document.addEventListener("fullscreenchange", () => listener(document.fullscreenElement !== null));
    },
    allowNotifications: async () =>
      "Notification" in window && (await Notification.requestPermission()) === "granted",
    async notify(title: string, body: string): Promise<void> {
      new Notification(title, { body }).onclick = () => window.focus();
    },
    saveFile: download,
    copyText: (text) => withClipboard((clipboard) => clipboard.writeText(text)),
    copyImage,
    pasteText: () => withClipboard((clipboard) => clipboard.readText()),
    beforeClose(callback: (final: boolean) => Promise<void>): void {
      const save = (): Promise<void> => callback(false);
      // A browser gives no time at the very end, so save at each sign that the end may be near.
      window.addEventListener("blur", save);
      window.addEventListener("beforeunload", save);
      document.addEventListener("visibilitychange", save);
    },
  };
}
