import { join, resolve } from "node:path";
import { app, Menu } from "electron";
import { readArguments } from "./arguments.ts";
import { declarePageScheme, PAGE_URL, servePage } from "./page-protocol.ts";
import { answerRequests } from "./requests.ts";
import { Store } from "./store.ts";
import { createWindow } from "./window.ts";

function start(): void {
  servePage(join(__dirname, "../renderer"));
  const store = new Store(join(app.getPath("userData"), "saves"));
  const window = createWindow(join(__dirname, "preload.cjs"), store);
  answerRequests(window, readArguments(process.argv, !process.defaultApp), store);
  window.loadURL(PAGE_URL);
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
app.whenReady().then(start);
