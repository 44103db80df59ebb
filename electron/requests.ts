import { basename, resolve } from "node:path";
import { type BrowserWindow, clipboard, dialog } from "electron";
import * as z from "zod/mini";
import type { LaunchArguments } from "./arguments.ts";
import { COMMAND, type GrantedFile, type GrantedLaunch, type Outcome, type Request } from "./bridge.ts";
import { copyImage } from "./clipboard.ts";
import { explainFileErrors, Failure } from "./failure.ts";
import { Grants, MAX_TRANSFER_BYTES } from "./grants.ts";
import { MENU_NAMES } from "./menu-model.ts";
import { showMenus } from "./menus.ts";
import { PAGE_URL } from "./page-protocol.ts";
import { KEY_PATTERN, replaceFile, type Store } from "./store.ts";

const DEMO_NAME = /^demo:/;

const FILE_ID = z.int().check(z.nonnegative());
const PATH = z.string().check(z.maxLength(0x8000));
const KEY = z.string().check(z.regex(KEY_PATTERN));
const BYTES = z.instanceof(Uint8Array).check(z.refine((bytes) => bytes.length <= MAX_TRANSFER_BYTES));
const EXTENSIONS = z.array(z.string().check(z.regex(/^\.?\w{1,16}$/))).check(z.maxLength(100));
const TEXT = z.string().check(z.maxLength(0x100000));
const LABEL = z.string().check(z.maxLength(500));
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

/** The user names the place: the page only suggests the file's name. */
async function saveFile(window: BrowserWindow, name: string, bytes: Uint8Array): Promise<boolean> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath: basename(name) });
  if (canceled || !filePath) return false;
  await explainFileErrors(`write ${filePath}`, replaceFile(filePath, bytes));
  return true;
}

async function chooseFiles(window: BrowserWindow, extensions: readonly string[]): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: "Open a ROM",
    properties: ["openFile", "multiSelections"],
    filters: [
      { name: "ROMs", extensions: extensions.map((extension) => extension.replace(".", "")) },
      { name: "All files", extensions: ["*"] },
    ].filter((filter) => filter.extensions.length > 0),
  });
  return canceled ? [] : filePaths;
}

/** Answers the page's requests. Each is checked for its sender and the shape of its arguments. */
export function answerRequests(window: BrowserWindow, launch: LaunchArguments, store: Store): void {
  const grants = new Grants();
  const grantAll = (paths: readonly string[]): Promise<GrantedFile[]> =>
    Promise.all(paths.map((path) => grants.grant(resolve(path))));

  function answer<Args extends unknown[]>(
    request: Request,
    shape: z.ZodMiniType<Args>,
    respond: (...args: Args) => Promise<unknown>,
  ): void {
    window.webContents.ipc.handle(request, async (event, ...args): Promise<Outcome<unknown>> => {
      const parsed = shape.safeParse(args);
      if (event.senderFrame?.url !== PAGE_URL || !parsed.success)
        return { failure: "The request is not valid." };
      try {
        return { value: await respond(...parsed.data) };
      } catch (error) {
        if (error instanceof Failure) return { failure: error.message, hint: error.hint };
        throw error;
      }
    });
  }

  // Given once: if the ROM should crash the page, the reloaded page must not open it again.
  let unopened = launch.roms;
  answer("launchRequest", z.tuple([]), async (): Promise<GrantedLaunch | undefined> => {
    const roms = unopened;
    unopened = [];
    if (roms.length === 0) return undefined;
    return { source: DEMO_NAME.test(roms[0]) ? roms[0] : await grantAll(roms), machine: launch.machine };
  });
  answer("chooseFiles", z.tuple([EXTENSIONS]), async (extensions) =>
    grantAll(await chooseFiles(window, extensions)),
  );
  answer("grantDropped", z.tuple([PATH]), async (path) => (path === "" ? undefined : grants.grant(path)));
  answer("findSibling", z.tuple([FILE_ID, PATH]), (id, name) => grants.findSibling(id, name));
  answer("readFile", z.tuple([FILE_ID]), (id) => grants.read(id));
  answer("load", z.tuple([KEY]), (key) => store.load(key));
  answer("store", z.tuple([KEY, BYTES]), (key, bytes) => store.store(key, bytes));
  answer("saveFile", z.tuple([LABEL, BYTES]), (name, bytes) => saveFile(window, name, bytes));
  answer("copyText", z.tuple([TEXT]), async (text) => clipboard.writeText(text));
  answer("copyImage", z.tuple([BYTES]), copyImage);
  answer("pasteText", z.tuple([]), async () => clipboard.readText());
  answer("showMenus", z.tuple([z.array(MENU_ENTRY).check(z.maxLength(1000))]), async (entries) =>
    showMenus(entries, (id) => window.webContents.send(COMMAND, id)),
  );
}
