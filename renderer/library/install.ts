import { picturePng } from "../capture/picture-png.ts";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { inShelfOrder } from "./listing.ts";
import { shelve } from "./shelve.ts";

const RECENT_COUNT = 10;
export const SEARCH_ID = "library-search";

/** The picture is taken before a closing game is switched off, and a blank one never replaces it. */
function keepLastPicture({ library }: Controller, game: Game): void {
  const { key, description } = game.rom;
  async function keep(): Promise<void> {
    const picture = game.picture.value;
    const lit =
      picture !== undefined && [picture.dots, picture.segments].some((cells) => cells.some(Boolean));
    if (lit && description.screen)
      await library.storePicture(key, await picturePng(description.screen, picture));
    await library.update(key, { lastPlayed: Date.now() });
  }
  game.onSave.add(keep);
  game.onClose.add(() => {
    game.onSave.delete(keep);
    return keep();
  });
}

function recentCommands(controller: Controller): Command[] {
  const place = { menu: "File", submenu: "Open recent" } as const;
  const played = inShelfOrder(controller.library.entries.value).filter(({ lastPlayed }) => lastPlayed);
  if (played.length === 0)
    return [{ ...place, id: "recent", label: "Nothing yet", enabled: false, run() {} }];
  return played.slice(0, RECENT_COUNT).map((entry) => ({
    ...place,
    id: `recent.${entry.key}`,
    label: entry.title,
    run: () => controller.openEntry(entry),
  }));
}

function libraryCommands(controller: Controller): Command[] {
  const { host } = controller;
  const place = { menu: "File", group: 10 } as const;
  const playing = controller.game.value !== undefined;
  async function add(choice: ReturnType<typeof host.chooseFolder>): Promise<void> {
    const files = await choice;
    if (files !== undefined) await shelve(controller, files);
  }
  async function chooseFiles(): ReturnType<typeof host.chooseFolder> {
    const files = await controller.chooseRoms("Add ROMs");
    return files.length > 0 ? files : undefined;
  }
  return [
    {
      ...place,
      id: "library",
      label: "Back to the library",
      shortcut: "Mod+L",
      enabled: playing,
      run: () => controller.closeGame(),
    },
    { ...place, id: "add-files", label: "Add files…", run: () => add(chooseFiles()) },
    {
      ...place,
      id: "add-folder",
      label: "Add a folder…",
      shortcut: "Mod+Shift+O",
      run: () => add(host.chooseFolder()),
    },
    {
      id: "search",
      label: "Search",
      shortcut: "Mod+F",
      enabled: !playing,
      run: () => document.getElementById(SEARCH_ID)?.focus(),
    },
  ];
}

export function installLibrary(controller: Controller): void {
  controller.beforePlay.push((game) => keepLastPicture(controller, game));
  addCommands(() => recentCommands(controller));
  addCommands(() => libraryCommands(controller));
}
