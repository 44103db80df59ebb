import { InputError } from "../../cores/kit/input-error.ts";
import type { Bridge, GrantedFile, Outcome } from "../../electron/bridge.ts";
import { fromBrowserFile } from "./browser-files.ts";
import type { Host, HostFile, OpenRequest } from "./host.ts";

declare global {
  interface Window {
    /** Set by Electron's preload script. */
    readonly pocketcoreBridge?: Bridge;
  }
}

async function settled<Value>(answer: Promise<Outcome<Value>>): Promise<Value> {
  const outcome = await answer;
  if ("failure" in outcome) throw new InputError(outcome.failure, outcome.hint);
  return outcome.value;
}

export function createElectronHost(bridge: Bridge): Host {
  function fromGrant({ id, name, size, folder }: GrantedFile): HostFile {
    return {
      name,
      size,
      folder,
      read: () => settled(bridge.readFile(id)),
      async findSibling(sibling: string): Promise<HostFile | undefined> {
        const granted = await settled(bridge.findSibling(id, sibling));
        return granted && fromGrant(granted);
      },
    };
  }

  async function fromDrop(file: File): Promise<HostFile> {
    const granted = await settled(bridge.grantDropped(file));
    return granted === undefined ? fromBrowserFile(file) : fromGrant(granted);
  }

  return {
    async launchRequest(): Promise<OpenRequest | undefined> {
      const launch = await settled(bridge.launchRequest());
      if (launch === undefined) return undefined;
      const { source, machine } = launch;
      return { source: typeof source === "string" ? source : source.map(fromGrant), machine };
    },
    chooseFiles: async (extensions, title = "Open") =>
      (await settled(bridge.chooseFiles(extensions, title))).map(fromGrant),
    chooseFolder: async () => (await settled(bridge.chooseFolder()))?.map(fromGrant),
    acceptDrop: (files) => Promise.all(files.map(fromDrop)),
    load: (key) => settled(bridge.load(key)),
    store: (key, bytes) => settled(bridge.store(key, bytes)),
    remove: (key) => settled(bridge.remove(key)),
    beforeClose: (save) => bridge.beforeClose(() => save(true)),
    saveFile: (name, bytes) => settled(bridge.saveFile(name, bytes)),
    copyText: (text) => settled(bridge.copyText(text)),
    copyImage: (png) => settled(bridge.copyImage(png)),
    pasteText: () => settled(bridge.pasteText()),
    setFullScreen: (full) => settled(bridge.setFullScreen(full)),
    onFullScreen: bridge.onFullScreen,
    allowNotifications: async () => true,
    notify: (title, body) => settled(bridge.notify(title, body)),
    desktop: {
      onLaunch: bridge.onLaunch,
      setTheme: (theme) => settled(bridge.setTheme(theme)),
      setCompact: (compact) => settled(bridge.setCompact(compact)),
      quit: () => settled(bridge.quit()),
      showMenus: (entries) => settled(bridge.showMenus(entries)),
      onCommand: bridge.onCommand,
    },
  };
}
