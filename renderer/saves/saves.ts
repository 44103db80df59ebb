import { signal } from "@preact/signals";
import * as z from "zod/mini";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Needs } from "../../engine/play/saves/fit.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import type { Host } from "../host/host.ts";
import type { Opened } from "../open-rom.ts";
import { settings } from "../settings/settings.ts";
import { ask } from "../ui/dialog.tsx";
import { toast } from "../ui/toast.tsx";
import { Connection } from "../worker/connection.ts";
import { followAway } from "./away.tsx";
import type { FitReply } from "./fit-request.ts";
import { GameFiles } from "./game-files.ts";
import { GameSaves, type Incoming, spareCard } from "./game-saves.ts";

export const resumesGames = settings.define("saves.resume", z.boolean(), true);

/** The saves of the game on screen, once it has begun. */
export const currentSaves = signal<GameSaves | undefined>(undefined);

/** Gets each file first, in case it is that of two linked machines. */
export const pairOpener: {
  open?: (incoming: Incoming, app: Saves) => Promise<"loaded" | "refused" | "lone">;
} = {};

/** A state that waits for its ROM to be opened. */
interface Awaited {
  readonly incoming: Incoming;
  readonly isFor: (opened: Opened) => boolean;
}

export async function askFit(
  connection: Connection,
  file: Incoming,
  trial: boolean,
): Promise<Extract<FitReply, { kind: "fits" }>> {
  const answer = await connection.ask({ kind: "fit", file, trial });
  if (answer.kind === "fits") return answer;
  if (answer.kind === "unfit" || answer.kind === "failed")
    throw new InputError(answer.problem.message, answer.problem.hint);
  throw new Error(`the worker answered "${answer.kind}"`);
}

async function needsOf(incoming: Incoming): Promise<Needs> {
  const connection = new Connection();
  try {
    return (await askFit(connection, incoming, false)).needs;
  } finally {
    connection.close();
  }
}

/** Where the resume point is the only save, it is always used. */
export function resumes({ description }: Game["rom"]): boolean {
  return resumesGames.value || description.batteryFile === undefined;
}

export async function fitResumePoint(host: Host, { connection, rom }: Opened): Promise<void> {
  if (!resumes(rom)) return;
  try {
    const files = new GameFiles(host, rom, () => {});
    const file = await files.read(files.keyOf("state"));
    if (file !== undefined) await askFit(connection, file, false);
  } catch {
    // Whatever is wrong with the resume point is reported when it is loaded.
  }
}

/** Starts each game from the right moment, and takes states to the ROMs that they are for. */
export class Saves {
  private awaited: Awaited | undefined;
  private starting: Incoming | undefined;

  constructor(private readonly controller: Controller) {
    controller.vet = (opened) => this.vet(opened);
    controller.beforePlay.push((game) => this.begin(game));
    controller.game.subscribe(() => {
      currentSaves.value = undefined;
    });
  }

  /** Loads a state or plays a replay, in the running game if it is for that and else in its own. */
  async open(incoming: Incoming, done = "State loaded"): Promise<void> {
    const { controller } = this;
    const asPair = await pairOpener.open?.(incoming, this);
    if (asPair === "refused") return;
    const saves = currentSaves.value;
    if (saves?.game.live && (asPair === "loaded" || (await saves.load(incoming)))) {
      controller.dismissNotice();
      const replaying = saves.activity.value?.kind === "replaying";
      if (replaying) saves.game.setPaused(false);
      else this.offerUndo(done);
      return;
    }
    const needs = await needsOf(incoming);
    this.awaited = {
      incoming,
      isFor: ({ rom, source }) => rom.sha1 === needs.sha1 || source === needs.demo,
    };
    const entry = controller.library.find(needs.sha1);
    if (needs.demo !== undefined) await controller.open(needs.demo);
    else if (entry !== undefined) await controller.openEntry(entry);
    else await this.askForRom(incoming, needs);
  }

  async loadSlot(slot: string, label: string, done = `${label} loaded`): Promise<void> {
    const incoming = await currentSaves.value?.readSlot(slot, label);
    if (incoming === undefined) toast(`${label} is empty`);
    else await this.open(incoming, done);
  }

  undoLoad(): Promise<void> {
    return this.loadSlot("undo", "The moment before the last load", "Load undone");
  }

  offerUndo(done: string): void {
    toast(done, { label: "Undo", run: () => this.controller.attempt(() => this.undoLoad()) });
  }

  /** Closes the running game and opens it again as the library would. */
  async reopen(): Promise<void> {
    const { controller } = this;
    const game = controller.game.value;
    if (game === undefined) return;
    const entry = controller.library.find(game.rom.key);
    await (entry === undefined ? controller.open(game.source) : controller.openEntry(entry));
  }

  private async askForRom(incoming: Incoming, needs: Needs): Promise<void> {
    this.controller.dismissNotice();
    const game = this.controller.game.value;
    const canForce = game?.live && game.rom.description.id === needs.machine.id;
    const answer = await ask(
      "This state needs its ROM",
      `${incoming.name} needs ${needs.rom}, for the ${needs.machine.name}. That ROM is not in the library. ` +
        "The state is loaded as soon as you open it." +
        (canForce ? ` If ${game.rom.title} is a later build of it, that may take the state too.` : ""),
      canForce ? ["Load it anyway", "Open the ROM…"] : ["Open the ROM…"],
    );
    if (answer === "Open the ROM…") await this.controller.runCommand("open");
    if (answer !== "Load it anyway") return;
    const forced = { ...incoming, force: true };
    this.awaited = undefined;
    if (await currentSaves.value?.load(forced)) return this.offerUndo("State loaded");
    this.awaited = { incoming: forced, isFor: ({ rom }) => rom.sha1 === game?.rom.sha1 };
    await this.reopen();
  }

  /** A state runs on the device, and the builds of our demo and BIOS, that it was made with. */
  private async vet(opened: Opened): Promise<Opened> {
    const { connection, rom } = opened;
    this.starting = undefined;
    if (!this.awaited?.isFor(opened)) {
      if (!currentSaves.value?.forgetOnClose) await fitResumePoint(this.controller.host, opened);
      return opened;
    }
    const { incoming } = this.awaited;
    this.awaited = undefined;
    try {
      const { description = rom.description } = await askFit(connection, incoming, true);
      spareCard(incoming, opened.setup);
      this.starting = incoming;
      return { ...opened, rom: { ...rom, description } };
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  private async begin(game: Game): Promise<void> {
    const { controller, starting } = this;
    this.starting = undefined;
    const saves = new GameSaves(game, controller.host, (problem) => controller.report(problem));
    followAway(saves, controller, () => this.offerUndo("Caught up"));
    game.listen("saves", (event) => {
      if (event.kind === "replayed") toast("The replay has ended, exactly as it was recorded");
      if (event.kind === "departed") {
        const hint = "It plays on. Another ROM, BIOS or card than the recording's would explain this.";
        controller.report({ message: event.description, hint });
      }
      if (event.kind === "recorded") {
        toast("Replay recorded", { label: "Export…", run: () => controller.runCommand("export-replay") });
      }
    });
    try {
      const resumed = await saves.begin(starting, resumes(game.rom));
      const { batteryFile, livesOn } = game.rom.description;
      // A machine that is started again with another card or BIOS keeps its memory, but not its place.
      if (resumed && game.prepared && !livesOn) game.reset();
      else if (resumed && batteryFile !== undefined) {
        toast("Resumed where you left off", { label: "Reset", run: () => controller.reset() });
      }
    } finally {
      currentSaves.value = saves;
    }
  }
}
