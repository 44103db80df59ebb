import "./link.css";
import { effect, signal } from "@preact/signals";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import { debuggerView } from "../debugger/install.ts";
import type { Game } from "../game.ts";
import { currentSaves, pairOpener } from "../saves/saves.ts";
import { choosePartner } from "./choose-partner.tsx";
import { currentPair, Linker } from "./linker.ts";

const PLACE = { menu: "Game", group: 70 } as const;

/** What the game on screen can be linked by. */
export const currentMedium = signal<string | undefined>(undefined);

function linkCommands(controller: Controller, linker: Linker): Command[] {
  const game = currentSaves.value?.game;
  const medium = currentMedium.value;
  if (game === undefined || medium === undefined) return [];
  if (currentPair.value !== undefined)
    return [{ ...PLACE, id: "unlink", label: "Unlink the second machine", run: () => linker.unlink() }];
  return [
    {
      ...PLACE,
      id: "link",
      label: "Link a second machine…",
      enabled: game.live && debuggerView.value === undefined,
      async run(): Promise<void> {
        const attempt = await choosePartner(controller, game, medium);
        if (attempt !== undefined) await linker.link(attempt);
      },
    },
  ];
}

/** The game does not wait for the answer. */
async function findMedium(game: Game): Promise<void> {
  const worker = game.call("link");
  currentMedium.value = undefined;
  const isOwnGame = currentSaves.value?.guest.value === false;
  [currentMedium.value] = await Promise.all([worker.medium(), isOwnGame && worker.rest()]);
}

export function installLink(controller: Controller): void {
  const linker = new Linker(controller);
  pairOpener.open = (file, app) => linker.open(file, app);
  controller.beforePlay.push((game) => {
    game.onClose.add(() => linker.unlink());
    // A game that has ended has no use for a link.
    findMedium(game).catch(() => {});
  });
  effect(() => {
    if (currentPair.value?.first.game.live === false) linker.unlink();
  });
  addCommands(() => linkCommands(controller, linker));
}
