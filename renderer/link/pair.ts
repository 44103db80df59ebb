import { effect, signal } from "@preact/signals";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Both } from "../../engine/link/link.ts";
import type { Controller } from "../controller.ts";
import { Game } from "../game.ts";
import { bindingsOf, type PlayedDescription } from "../input/bindings.ts";
import { type Attempt, type Opened, openRom } from "../open-rom.ts";
import { followAway } from "../saves/away.tsx";
import { GameFiles } from "../saves/game-files.ts";
import { GameSaves, type Incoming } from "../saves/game-saves.ts";
import { askFit, fitResumePoint, resumes } from "../saves/saves.ts";
import type { Remote } from "../worker/services.ts";
import type { Half } from "./split-request.ts";

/** The second machine plays the player's own game of its ROM, unless the first is using those files. */
function seat({ host }: Controller, first: GameSaves, opened: Opened): Opened {
  const wanted = new GameFiles(host, opened.rom, () => {}).ownKeys;
  const secondUnit = wanted.some((key) => first.files.ownKeys.includes(key));
  return { ...opened, rom: { ...opened.rom, secondUnit } };
}

/** Opens a ROM in the first machine's worker, ready for `half` or else for its own resume point. */
async function openSecond(
  controller: Controller,
  first: GameSaves,
  attempt: Attempt,
  half: Incoming | undefined,
): Promise<Opened | undefined> {
  // A card can be in only one socket.
  const changes = { ...attempt.changes, card: undefined };
  const result = await openRom(controller.library, { ...attempt, changes, beside: first.game.connection });
  if (result === undefined) return undefined;
  if (!("connection" in result)) throw new InputError(result.problem.message, result.problem.hint);
  const opened = seat(controller, first, result);
  try {
    if (half === undefined) await fitResumePoint(controller.host, opened);
    const fit = half && (await askFit(opened.connection, half, true));
    const description: PlayedDescription = {
      ...(fit?.description ?? opened.rom.description),
      secondPlayer: true,
    };
    return { ...opened, rom: { ...opened.rom, description } };
  } catch (error) {
    opened.connection.close();
    throw error;
  }
}

/** The page's half of a link: the second game, which lives and is saved beside the first. */
export class Pair {
  /** Counts the reports that something has crossed. */
  readonly traffic = signal(0);
  readonly second: GameSaves;
  private readonly worker: Remote<"link">;
  private readonly stopFollowing: () => void;
  private readonly saveSecond = (): Promise<void> => this.second.game.save();

  private constructor(
    private readonly controller: Controller,
    readonly first: GameSaves,
    opened: Opened,
  ) {
    const game = new Game(opened);
    this.second = new GameSaves(game, controller.host, (problem) => controller.report(problem));
    this.worker = game.call("link");
    game.listen("link", () => this.traffic.value++);
    first.game.onSave.add(this.saveSecond);
    this.stopFollowing = effect(() => {
      game.keys.bindings = bindingsOf(game.rom.description);
      const paused = first.game.status.value.kind !== "running";
      if (paused !== (game.status.peek().kind === "paused")) game.setPaused(paused);
    });
  }

  /** Gives nothing if the user cancels. With `half`, the second machine starts from that. */
  static async join(
    controller: Controller,
    first: GameSaves,
    attempt: Attempt,
    half?: Incoming,
  ): Promise<Pair | undefined> {
    const opened = await openSecond(controller, first, attempt, half);
    const pair = opened && new Pair(controller, first, opened);
    try {
      await pair?.begin(half);
      return pair;
    } catch (error) {
      await pair?.close();
      throw error;
    }
  }

  /** Undefined if the file is of another pair than this one. */
  split(file: Incoming): Promise<Both<Half> | undefined> {
    return this.worker.split(file);
  }

  /** Each machine's saves treat its half as they do any state. */
  load(file: Incoming, halves: Both<Half>): Promise<void> {
    return this.whileHeld(async () => {
      for (const [side, saves] of [this.first, this.second].entries())
        await saves.load({ ...halves[side].file, own: file.own });
      await this.worker.complete(file);
    });
  }

  async close(): Promise<void> {
    const { first, second } = this;
    this.stopFollowing();
    first.game.onSave.delete(this.saveSecond);
    // A worker that has failed has nothing more to give.
    await this.worker.leave().catch(() => {});
    await second.game.close();
  }

  private begin(half: Incoming | undefined): Promise<void> {
    const { controller, second } = this;
    const { rom, source } = second.game;
    followAway(second, controller, () => {});
    return this.whileHeld(async () => {
      await this.worker.join();
      await second.begin(half, resumes(rom));
      const { id, name } = rom.description;
      await controller.library.add({ key: rom.key, title: rom.title, machine: { id, name }, source });
    });
  }

  private async whileHeld(work: () => Promise<void>): Promise<void> {
    await this.worker.hold(true);
    try {
      await work();
    } finally {
      await this.worker.hold(false);
    }
  }
}
