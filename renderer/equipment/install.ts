import { InputError } from "../../cores/kit/input-error.ts";
import { describeSize, MIB } from "../../engine/limits.ts";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { claim } from "../saves/claims.ts";
import type { NamedBytes } from "../worker/messages.ts";
import { showCards } from "./card-dialog.tsx";
import { CardKeeper } from "./card-keeper.ts";

const CARD_INTERVAL_MS = 1000;
const MAX_FILE_BYTES = 4 * MIB;
const GROUP = 70;

async function chooseFile(
  { host }: Controller,
  extensions: readonly string[],
  title: string,
): Promise<NamedBytes | undefined> {
  const [file] = await host.chooseFiles(extensions, title);
  if (file === undefined) return undefined;
  if (file.size > MAX_FILE_BYTES) {
    throw new InputError(
      `${file.name} is too large: ${describeSize(file.size)}.`,
      "Check that it is the right file.",
    );
  }
  return { name: file.name, bytes: await file.read() };
}

function deviceCommands(controller: Controller, { rom, setup }: Game): Command[] {
  const place = { menu: "Game", submenu: "Device", group: GROUP } as const;
  const builtIn = rom.devices.map(({ id, name }) => ({
    ...place,
    id: `device.${id}`,
    label: name,
    checked: setup.device === undefined && id === rom.description.id,
    run: () => controller.reopen({ machine: id, device: undefined }),
  }));
  if (!rom.takes.deviceFile) return builtIn.length > 1 ? builtIn : [];
  const fromFile = {
    ...place,
    id: "device-file",
    group: GROUP + 1,
    label: setup.device === undefined ? "From a file…" : `From a file (${setup.device.name})…`,
    checked: setup.device !== undefined,
    async run(): Promise<void> {
      const device = await chooseFile(controller, ["yaml", "yml", "json"], "Choose a device file");
      if (device !== undefined) await controller.reopen({ device });
    },
  };
  return [...builtIn, fromFile];
}

function biosCommands(controller: Controller, { setup }: Game): Command[] {
  const place = { menu: "Game", submenu: "BIOS", group: GROUP } as const;
  return [
    {
      ...place,
      id: "bios-own",
      label: "Pocketcore's own",
      checked: setup.bios === undefined,
      run: () => controller.reopen({ bios: undefined }),
    },
    {
      ...place,
      id: "bios-file",
      label: setup.bios === undefined ? "From a file…" : `From a file (${setup.bios.name})…`,
      checked: setup.bios !== undefined,
      async run(): Promise<void> {
        const bios = await chooseFile(controller, ["min", "bin"], "Choose a BIOS");
        if (bios !== undefined) await controller.reopen({ bios });
      },
    },
  ];
}

function equipmentCommands(controller: Controller): Command[] {
  const game = controller.game.value;
  if (game === undefined) return [];
  const cards: Command = {
    id: "cards",
    label: "CompactFlash cards…",
    menu: "Game",
    group: GROUP,
    run: () => showCards(controller),
  };
  const { takes } = game.rom;
  return [
    ...deviceCommands(controller, game),
    ...(takes.bios ? biosCommands(controller, game) : []),
    ...(takes.card ? [cards] : []),
  ];
}

async function keepCard(controller: Controller, game: Game): Promise<void> {
  const { card } = game.setup;
  if (card === undefined) return;
  const release = await claim(`card.${card.id}`);
  if (release === undefined) {
    throw new InputError(
      `${card.name} is in use in another window.`,
      "What this one writes to it is not kept.",
    );
  }
  const keeper = new CardKeeper(
    () => game.call("card").takeChanged(),
    (packed) => controller.library.storeCard(card.id, packed),
    (problem) => controller.report(problem),
  );
  const timer = setInterval(() => keeper.keep(), CARD_INTERVAL_MS);
  const keep = (): Promise<void> => keeper.keep();
  game.onSave.add(keep);
  game.onClose.add(() => {
    clearInterval(timer);
    game.onSave.delete(keep);
    return keep().then(release);
  });
}

/** The device, the BIOS and the card that a ROM runs with. */
export function installEquipment(controller: Controller): void {
  addCommands(() => equipmentCommands(controller));
  controller.beforePlay.push((game) => keepCard(controller, game));
}
