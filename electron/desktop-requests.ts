import { type BrowserWindow, clipboard, Notification } from "electron";
import * as z from "zod/mini";
import type { Answer } from "./answer.ts";
import { COMMAND, FULL_SCREEN } from "./bridge.ts";
import { copyImage } from "./clipboard.ts";
import { MENU_NAMES } from "./menu-model.ts";
import { showMenus } from "./menus.ts";
import { BYTES, LABEL } from "./requests.ts";
import { bringForward } from "./window.ts";
import type { WindowShape } from "./window-shape.ts";

const TEXT = z.string().check(z.maxLength(0x100000));
const MENU_ENTRY = z.object({
  id: LABEL,
  label: LABEL,
  menu: z.enum(MENU_NAMES),
  submenu: z.optional(LABEL),
  group: z.number(),
  shortcut: z.optional(z.string().check(z.regex(/^[!-~]{1,40}$/))),
  enabled: z.boolean(),
  checked: z.optional(z.boolean()),
});

export function answerDesktopRequests(answer: Answer, window: BrowserWindow, shape: WindowShape): void {
  /** Held, because a notification that is collected no longer reports its click. */
  let notification: Notification | undefined;

  answer("copyText", z.tuple([TEXT]), (text) => clipboard.writeText(text));
  answer("copyImage", z.tuple([BYTES]), copyImage);
  answer("pasteText", z.tuple([]), () => clipboard.readText());
  answer("showMenus", z.tuple([z.array(MENU_ENTRY).check(z.maxLength(1000))]), (entries) => {
    showMenus(entries, (id) => window.webContents.send(COMMAND, id));
    shape.fitMenuBar();
  });
  answer("notify", z.tuple([LABEL, LABEL]), (title, body) => {
    notification = new Notification({ title, body });
    notification.on("click", () => bringForward(window)).show();
  });
  answer("setTheme", z.tuple([z.enum(["system", "light", "dark"])]), (theme) => shape.setTheme(theme));
  answer("setCompact", z.tuple([z.boolean()]), (compact) => shape.setCompact(compact));
  answer("setFullScreen", z.tuple([z.boolean()]), (full) => window.setFullScreen(full));
  answer("quit", z.tuple([]), () => window.close());
  window.on("enter-full-screen", () => window.webContents.send(FULL_SCREEN, true));
  window.on("leave-full-screen", () => window.webContents.send(FULL_SCREEN, false));
}
