import { join, resolve } from "node:path";
import { app, Menu } from "electron";
import { answerer } from "./answer.ts";
import { LAUNCH } from "./bridge.ts";
import { answerDesktopRequests } from "./desktop-requests.ts";
import { FileDialogs } from "./file-dialogs.ts";
import { Launches } from "./launches.ts";
import { showMenus } from "./menus.ts";
import { declarePageScheme, PAGE_URL, servePage } from "./page-protocol.ts";
import { answerFileRequests, answerStoreRequests } from "./requests.ts";
import { Store } from "./store.ts";
import { bringForward, createWindow, saveBeforeClosing } from "./window.ts";
import { WindowShape } from "./window-shape.ts";
import { loadWindowState, storeWindowState } from "./window-state.ts";

async function start(launches: Launches): Promise<void> {
  servePage(join(__dirname, "../renderer"));
  const store = new Store(join(app.getPath("userData"), "saves"));
  const state = await loadWindowState(store);
  // The bar is there before the page fills it, or its arrival would make the window taller at each start.
  showMenus([], () => {});
  const window = createWindow(join(__dirname, "preload.cjs"));
  const shape = new WindowShape(window, state);
  const dialogs = new FileDialogs(window);
  const answer = answerer(window);
  answerFileRequests(answer, dialogs, launches);
  answerStoreRequests(answer, store);
  answerDesktopRequests(answer, window, shape);
  saveBeforeClosing(window, async () => {
    await storeWindowState(store, shape.present);
    await dialogs.settled();
    await store.settled();
  });
  launches.onArrival = () => {
    if (window.isDestroyed()) return;
    bringForward(window);
    window.webContents.send(LAUNCH);
  };
  window.loadURL(PAGE_URL);
  window.show();
}

const profile = app.commandLine.getSwitchValue("user-data-dir");
if (profile !== "") app.setPath("userData", resolve(profile));

declarePageScheme();
// The page sends its own menus. The default one could reload it.
Menu.setApplicationMenu(null);
app.on("session-created", (session) => {
  // With any language set, Electron would download its dictionary.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
});
app.on("window-all-closed", () => app.quit());

const launches = new Launches();
if (launches.claimInstance()) app.whenReady().then(() => start(launches));
else app.quit();
