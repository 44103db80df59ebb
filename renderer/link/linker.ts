import { signal } from "@preact/signals";
import { InputError } from "../../cores/kit/input-error.ts";
import { holdsPair } from "../../engine/link/holds-pair.ts";
import type { Both } from "../../engine/link/link.ts";
import type { Needs } from "../../engine/play/saves/fit.ts";
import { kindOf } from "../../engine/states/kind.ts";
import type { Controller } from "../controller.ts";
import type { Attempt } from "../open-rom.ts";
import type { Incoming } from "../saves/game-saves.ts";
import { currentSaves, type Saves } from "../saves/saves.ts";
import { Connection } from "../worker/connection.ts";
import { Pair } from "./pair.ts";
import { secondGame, secondHasKeyboard } from "./second-player.ts";
import type { Half } from "./split-request.ts";

export const currentPair = signal<Pair | undefined>(undefined);

async function askSplit(file: Incoming): Promise<Both<Half>> {
  const connection = new Connection();
  const answer = await connection.ask({ kind: "split", file });
  connection.close();
  if (answer.kind === "halves") return answer.halves;
  if (answer.kind === "unsplit" || answer.kind === "failed")
    throw new InputError(answer.problem.message, answer.problem.hint);
  throw new Error(`the worker answered "${answer.kind}"`);
}

function show(pair: Pair | undefined): void {
  currentPair.value = pair;
  secondGame.value = pair?.second.game;
  secondHasKeyboard.value = false;
}

/** Links and unlinks the game on screen. */
export class Linker {
  /** A second machine's saves are written before they are read again. */
  private closing: Promise<void> | undefined;

  constructor(private readonly controller: Controller) {}

  async link(attempt: Attempt, half?: Incoming): Promise<Pair | undefined> {
    const first = currentSaves.value;
    this.controller.dismissNotice();
    await this.unlink();
    const pair = first && (await Pair.join(this.controller, first, attempt, half));
    // The player may have left the game meanwhile.
    if (first === currentSaves.value) show(pair);
    else await pair?.close();
    return currentPair.value;
  }

  async unlink(): Promise<void> {
    const pair = currentPair.peek();
    show(undefined);
    this.closing = pair?.close() ?? this.closing;
    await this.closing;
  }

  /** Loads the state or the replay of a pair, and links its machines if need be. */
  async open(file: Incoming, app: Saves): Promise<"loaded" | "refused" | "lone"> {
    if (!holdsPair(file)) {
      // The other machine would disturb the replay of a lone one.
      if (kindOf(file.bytes) === "replay") await this.unlink();
      return "lone";
    }
    const linked = currentPair.value;
    const fitting = await linked?.split(file);
    const halves = fitting ?? (await askSplit(file));
    const pair = fitting === undefined ? await this.linkFor(file, halves, app) : linked;
    await pair?.load(file, halves);
    return pair === undefined ? "refused" : "loaded";
  }

  private async linkFor(file: Incoming, halves: Both<Half>, app: Saves): Promise<Pair | undefined> {
    const [, attempt] = await Promise.all(halves.map(({ needs }) => this.findRom(file, needs)));
    const [first, second] = halves.map((half) => ({ ...half.file, own: file.own }));
    const takesFirst = async (): Promise<boolean | undefined> =>
      currentSaves.value?.game.live && currentSaves.value.worker.takes(first);
    if (!(await takesFirst())) await app.open(first);
    // If the first machine did not open, the player has been told why.
    return (await takesFirst()) ? this.link(attempt, second) : undefined;
  }

  private async findRom({ name }: Incoming, needs: Needs): Promise<Attempt> {
    const { library } = this.controller;
    if (needs.demo !== undefined) return { source: needs.demo, changes: {} };
    const known = library.find(needs.sha1);
    if (known !== undefined) return { source: await library.sourceOf(known), changes: {}, known };
    throw new InputError(
      `${name} needs ${needs.rom}, for the ${needs.machine.name}. That ROM is not in the library.`,
      "Add it, and then open the file again.",
    );
  }
}
