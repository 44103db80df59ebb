import { InputError } from "../../cores/kit/input-error.ts";
import { toLink } from "../../engine/states/code.ts";
import type { Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import { confirm } from "../ui/dialog.tsx";
import { toast } from "../ui/toast.tsx";
import { openText, readArrivalFile } from "./arrivals.ts";
import type { GameSaves } from "./game-saves.ts";
import { currentSaves, type Saves } from "./saves.ts";
import { QUICK_SLOT, showSlots } from "./slots.tsx";

const REWIND_SECONDS = 5;
const REPLAY_EXTENSION = "pcreplay";
/** A link to one of these would open nothing on a friend's computer. */
const OWN_COMPUTER = ["127.0.0.1", "localhost", "[::1]"];

interface SavesCommand extends Omit<Command, "run" | "release"> {
  run(saves: GameSaves): unknown;
  release?(saves: GameSaves): void;
}

function fileName({ game }: GameSaves, extension: string): string {
  const title = game.rom.title.replace(/\.\w{1,4}$/, "").replace(/[^\p{L}\p{N} ()-]+/gu, " ");
  return `${title.trim() || "Pocketcore"}.${extension}`;
}

/** The web build links to itself, and everything else to the desktop app. */
function linkTo(controller: Controller, code: string): string {
  const isSite = controller.host.desktop === undefined && !OWN_COMPUTER.includes(location.hostname);
  return toLink(code, isSite ? location.origin + location.pathname : undefined);
}

async function readLastReplay(saves: GameSaves): Promise<Uint8Array> {
  const file = await saves.files.read(saves.replayKey);
  if (file === undefined) throw new InputError("This game has no recorded replay.", "Record one first.");
  return file.bytes;
}

function slotCommands(controller: Controller, app: Saves, current: GameSaves | undefined): SavesCommand[] {
  async function undoSave(saves: GameSaves): Promise<void> {
    await saves.undoSave();
    toast("The slot is as it was");
  }
  async function quickSave(saves: GameSaves): Promise<void> {
    await saves.saveSlot(QUICK_SLOT.id);
    const undo = { label: "Undo", run: () => controller.attempt(() => undoSave(saves)) };
    toast("State saved", saves.overwritten.value === undefined ? undefined : undo);
  }
  const rewind = {
    label: "Rewind",
    run: ({ worker }: GameSaves) => worker.setRewinding(true),
    release: ({ worker }: GameSaves) => void worker.setRewinding(false).catch(() => {}),
  };
  return [
    { id: "quick-save", label: "Quick save", shortcut: "F5", run: quickSave },
    {
      id: "quick-load",
      label: "Quick load",
      shortcut: "F8",
      enabled: true,
      run: () => app.loadSlot(QUICK_SLOT.id, QUICK_SLOT.label),
    },
    {
      id: "states",
      label: "Save states…",
      shortcut: "F6",
      enabled: true,
      run: (saves) => showSlots(controller, app, saves),
    },
    { id: "undo-load", label: "Undo load", enabled: current?.canUndoLoad.value, run: () => app.undoLoad() },
    { id: "undo-save", label: "Undo save", enabled: current?.overwritten.value !== undefined, run: undoSave },
    {
      id: "rewind-step",
      label: `Rewind ${REWIND_SECONDS} seconds`,
      run: ({ worker }) => worker.rewindBy(REWIND_SECONDS),
    },
    { id: "rewind", menu: undefined, shortcut: "Backspace", ...rewind },
    { id: "rewind-any-machine", menu: undefined, shortcut: "F7", ...rewind },
  ];
}

function sharingCommands(controller: Controller, current: GameSaves | undefined): SavesCommand[] {
  const { host } = controller;
  const enabled = current?.game.live && current.hasLinks.value;
  async function exportPicture(saves: GameSaves): Promise<void> {
    if (await host.saveFile(fileName(saves, "png"), await saves.worker.picture()))
      toast("State exported. Send it as a file, not as a photo");
  }
  async function copy(text: string, what: string): Promise<void> {
    await host.copyText(text);
    toast(`${what} copied`);
  }
  return [
    { id: "export-state", label: "Export as a picture…", group: 10, run: exportPicture },
    {
      id: "copy-link",
      label: "Copy a link",
      group: 10,
      enabled,
      run: async ({ worker }) => copy(linkTo(controller, await worker.code()), "Link"),
    },
    {
      id: "copy-code",
      label: "Copy a code",
      group: 10,
      enabled,
      run: async ({ worker }) => copy(await worker.code(), "Code"),
    },
  ];
}

function replayCommands(controller: Controller, app: Saves, current: GameSaves | undefined): SavesCommand[] {
  const activity = current?.activity.value?.kind;
  const recording = activity === "recording";
  const commands: SavesCommand[] = [
    {
      id: "record",
      label: recording ? "Stop recording" : "Record from here",
      run: ({ worker }) => (recording ? worker.stopRecording() : worker.record(false)),
    },
    { id: "record-from-reset", label: "Reset and record", run: ({ worker }) => worker.record(true) },
    {
      id: "play-replay",
      label: "Play the last recording",
      enabled: !recording,
      run: async (saves) => app.open({ name: "the replay", bytes: await readLastReplay(saves) }),
    },
    {
      id: "export-replay",
      label: "Export the last recording…",
      enabled: !recording,
      run: async (saves) =>
        controller.host.saveFile(fileName(saves, REPLAY_EXTENSION), await readLastReplay(saves)),
    },
    {
      id: "stop-replay",
      label: "Take over from the replay",
      enabled: activity === "replaying",
      run: ({ worker }) => worker.stopReplay(),
    },
  ];
  return commands.map((command) => ({ ...command, submenu: "Replay", group: 30 }));
}

function ownGameCommands(app: Saves, current: GameSaves | undefined): SavesCommand[] {
  const { batteryFile, canExit } = current?.game.rom.description ?? {};
  const guest = current?.guest.value === true;
  const inShared =
    batteryFile === undefined ? "" : ", and the battery save that all this machine's games share";
  async function adopt(saves: GameSaves): Promise<void> {
    const text = `This replaces your own game of ${saves.game.rom.title}${inShared}. A copy is kept under Save states.`;
    if (!(await confirm("Make this your game?", text, "Replace mine"))) return;
    await saves.adopt();
    toast("This is now your game");
  }
  async function startAfresh(saves: GameSaves): Promise<void> {
    const kept = batteryFile === undefined ? "with empty memory" : "with its battery save";
    const text = `${saves.game.rom.title} starts from power-on, ${kept}. This game is kept under Save states.`;
    if (!(await confirm("Start afresh?", text, "Start afresh"))) return;
    saves.forgetOnClose = true;
    await app.reopen();
    // The game runs on if it could not be opened again.
    saves.forgetOnClose = false;
  }
  if (!guest)
    return [{ id: "start-afresh", label: "Start afresh…", group: 40, enabled: !canExit, run: startAfresh }];
  const canAdopt = current.game.live && !canExit && current.obstacle.value === undefined;
  return [
    { id: "own-game", label: "Back to my game", group: 40, enabled: true, run: () => app.reopen() },
    { id: "adopt", label: "Make this my game…", group: 40, enabled: canAdopt, run: adopt },
  ];
}

function batteryCommands(controller: Controller, current: GameSaves | undefined): SavesCommand[] {
  const { host } = controller;
  const { id, batteryFile } = current?.game.rom.description ?? {};
  if (batteryFile === undefined) return [];
  async function importBattery(saves: GameSaves): Promise<void> {
    const [file] = await host.chooseFiles([`.${batteryFile}`], "Import a battery save");
    if (file === undefined) return;
    await saves.replaceBattery(await readArrivalFile(file));
    toast("Battery save imported. A copy of the old one is kept");
  }
  return [
    {
      id: "import-battery",
      label: `Import a battery save (.${batteryFile})…`,
      group: 50,
      run: importBattery,
    },
    {
      id: "export-battery",
      label: `Export the battery save (.${batteryFile})…`,
      group: 50,
      run: async ({ worker }) => host.saveFile(`${id}.${batteryFile}`, await worker.battery()),
    },
  ];
}

export function savesCommands(controller: Controller, app: Saves): Command[] {
  const saves = currentSaves.value;
  const needGame = [
    ...slotCommands(controller, app, saves),
    ...sharingCommands(controller, saves),
    ...replayCommands(controller, app, saves),
    ...ownGameCommands(app, saves),
    ...batteryCommands(controller, saves),
  ].map(
    ({ run, release, ...command }): Command => ({
      menu: "Saves",
      ...command,
      enabled: saves !== undefined && (command.enabled ?? saves.game.live),
      run: () => saves && run(saves),
      release: saves && release && (() => release(saves)),
    }),
  );
  async function importState(): Promise<void> {
    const [file] = await controller.host.chooseFiles(
      [".png", `.${REPLAY_EXTENSION}`, ".txt"],
      "Open a state or replay",
    );
    if (file !== undefined) await app.open(await readArrivalFile(file));
  }
  return [
    ...needGame,
    { id: "import-state", label: "Open a state or replay…", menu: "Saves", group: 20, run: importState },
    {
      id: "paste-state",
      label: "Open a copied link",
      menu: "Saves",
      group: 20,
      run: async () => openText(app, await controller.host.pasteText()),
    },
  ];
}
