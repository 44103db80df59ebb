import * as z from "zod/mini";
import type { Answer } from "./answer.ts";
import { isName } from "./arguments.ts";
import type { GrantedFile, GrantedLaunch } from "./bridge.ts";
import type { FileDialogs } from "./file-dialogs.ts";
import { Grants, MAX_TRANSFER_BYTES } from "./grants.ts";
import type { Launches } from "./launches.ts";
import type { Store } from "./store.ts";
import { KEY_PATTERN } from "./store-keys.ts";

const FILE_ID = z.int().check(z.nonnegative());
const PATH = z.string().check(z.maxLength(0x8000));
const KEY = z.string().check(z.regex(KEY_PATTERN));
const EXTENSIONS = z.array(z.string().check(z.regex(/^\.?\w{1,16}$/))).check(z.maxLength(100));
export const BYTES = z.instanceof(Uint8Array).check(z.refine((bytes) => bytes.length <= MAX_TRANSFER_BYTES));
export const LABEL = z.string().check(z.maxLength(1000));

export function answerFileRequests(answer: Answer, dialogs: FileDialogs, launches: Launches): void {
  const grants = new Grants();
  const grantAll = (paths: readonly string[]): Promise<GrantedFile[]> =>
    Promise.all(paths.map((path) => grants.grant(path)));

  answer("launchRequest", z.tuple([]), async (): Promise<GrantedLaunch | undefined> => {
    const { roms, machine } = launches.take() ?? {};
    return roms && { source: isName(roms[0]) ? roms[0] : await grantAll(roms), machine };
  });
  answer("chooseFiles", z.tuple([EXTENSIONS, LABEL]), async (extensions, title) =>
    grantAll(await dialogs.chooseFiles(extensions, title)),
  );
  answer("chooseFolder", z.tuple([]), async () => {
    const folder = await dialogs.chooseFolder();
    return folder === undefined ? undefined : grants.grantFolder(folder);
  });
  answer("grantDropped", z.tuple([PATH]), (path) => (path === "" ? undefined : grants.grant(path)));
  answer("findSibling", z.tuple([FILE_ID, PATH]), (id, name) => grants.findSibling(id, name));
  answer("readFile", z.tuple([FILE_ID]), (id) => grants.read(id));
  answer("saveFile", z.tuple([LABEL, BYTES]), (name, bytes) => dialogs.saveFile(name, bytes));
}

export function answerStoreRequests(answer: Answer, store: Store): void {
  answer("load", z.tuple([KEY]), (key) => store.load(key));
  answer("store", z.tuple([KEY, BYTES]), (key, bytes) => store.store(key, bytes));
  answer("remove", z.tuple([KEY]), (key) => store.remove(key));
}
