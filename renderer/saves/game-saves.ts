import { signal } from "@preact/signals";
import { InputError } from "../../cores/kit/input-error.ts";
import { sameBytes } from "../../engine/play/same-bytes.ts";
import type { Arrival } from "../../engine/play/saves/fit.ts";
import { readNote } from "../../engine/play/saves/note.ts";
import type { StoredFile, StoredGame } from "../../engine/play/saves/resume.ts";
import type { Game } from "../game.ts";
import type { Host } from "../host/host.ts";
import { describeProblem, type Problem } from "../problem.ts";
import type { Setup } from "../worker/messages.ts";
import type { Remote } from "../worker/services.ts";
import { claim, type Release } from "./claims.ts";
import { GameFiles } from "./game-files.ts";
import type { Activity } from "./timeline.ts";

const NOTHING_STORED: StoredGame = { battery: [], state: [], changes: [] };

/** A state or a replay on its way into a game. */
export interface Incoming extends Arrival {
  /** It comes from one of the player's slots, and was saved there from their own game. */
  readonly own?: boolean;
}

/** Why this window may not write the player's own save. */
export type Obstacle = "in-use" | "unreadable";

/** A guest game can be kept from the player's saves, but not from a card in its socket. */
export function spareCard({ own, name }: Incoming, { card }: Setup): void {
  if (own || card === undefined) return;
  throw new InputError(
    `${name} was not loaded, because it could change what is on ${card.name}.`,
    "Eject the card first.",
  );
}

/** The page's half of saving one running game. */
export class GameSaves {
  readonly files: GameFiles;
  readonly worker: Remote<"saves">;
  /** A guest game runs: one from outside, which is kept apart from the player's own. */
  readonly guest = signal(false);
  readonly obstacle = signal<Obstacle | undefined>(undefined);
  readonly activity = signal<Activity | undefined>(undefined);
  readonly hasLinks = signal(false);
  readonly canUndoLoad = signal(false);
  /** The slot that was last saved over. */
  readonly overwritten = signal<string | undefined>(undefined);
  /** As the game ends, its resume point is put by, so that it next starts from power-on. */
  forgetOnClose = false;
  private readonly releases: Release[] = [];

  constructor(
    readonly game: Game,
    private readonly host: Host,
    private readonly report: (problem: Problem) => void,
  ) {
    this.files = new GameFiles(host, game.rom, report);
    this.worker = game.call("saves");
    game.listen("saves", (event) => {
      if (event.kind === "write") this.files.write(event.file, event.bytes);
      else if (event.kind === "activity") this.activity.value = event.activity;
      else if (event.kind === "recorded") this.files.queue.add(this.replayKey, event.bytes);
    });
    game.onSave.add(() => this.worker.saveAll().finally(() => this.files.queue.flush()));
    game.onClose.add(() => this.close());
  }

  /** The last recording. */
  get replayKey(): string {
    return this.files.key("pcreplay");
  }

  /** Starts from `incoming`, or else from where the player left off. True in that last case. */
  async begin(incoming: Incoming | undefined, resumes: boolean): Promise<boolean> {
    const found = await this.claimFiles();
    const stored = incoming === undefined && resumes ? found : { ...NOTHING_STORED, battery: found.battery };
    this.guest.value = incoming !== undefined || this.obstacle.value !== undefined;
    if (this.guest.value) await this.putGuestGameBy(incoming);
    const { time, unusable, hasLinks } = await this.worker.begin(stored, this.guest.value);
    this.hasLinks.value = hasLinks;
    if (this.obstacle.value === undefined) this.files.setAsideUnusable(stored, unusable);
    if (incoming === undefined) return time !== undefined;

    await this.jump(incoming);
    const nothingToLose = Object.values(found).every((copies) => copies.length === 0);
    const isState = this.activity.value?.kind !== "replaying";
    if (nothingToLose && isState && this.guest.value && this.obstacle.value === undefined) await this.adopt();
    return false;
  }

  /** False if the file needs another ROM or machine than the running one. */
  async load(incoming: Incoming): Promise<boolean> {
    if (!(await this.worker.takes(incoming))) return false;
    spareCard(incoming, this.game.setup);
    this.keepForUndo(await this.jump(incoming));
    return true;
  }

  keepForUndo(before: Uint8Array): void {
    this.files.queue.add(this.files.slotKey("undo"), before);
    this.canUndoLoad.value = true;
  }

  async readSlot(slot: string, label: string): Promise<Incoming | undefined> {
    const file = await this.readWhole(slot);
    // The replaced game comes back as a guest, so that it has the battery save that it had then.
    const own = file !== undefined && slot !== "replaced" && readNote(file.bytes)?.guest === false;
    return file && { name: label, bytes: file.bytes, own };
  }

  /** What the slot held stays with the host as its previous copy. */
  async saveSlot(slot: string): Promise<void> {
    const key = this.files.slotKey(slot);
    const [bytes, old] = await Promise.all([this.worker.snapshot(), this.files.read(key)]);
    await this.host.store(key, bytes);
    this.overwritten.value = old && slot;
  }

  async undoSave(): Promise<void> {
    const slot = this.overwritten.value;
    if (slot === undefined) return;
    const key = this.files.slotKey(slot);
    const old = await this.files.readPrevious(key);
    if (old !== undefined) await this.host.store(key, old.bytes);
    this.overwritten.value = undefined;
  }

  /** The guest game replaces the player's own, of which a copy is kept for good. */
  async adopt(): Promise<void> {
    const { battery, state, changes } = await this.files.readGame();
    for (const [file] of [battery, state, changes]) if (file) this.files.setAside(file, "replaced");
    await this.putOwnGameBy();
    await this.worker.adopt();
    this.guest.value = false;
  }

  async replaceBattery(file: StoredFile): Promise<void> {
    const old = this.guest.value ? undefined : await this.worker.battery();
    await this.worker.replaceBattery(file);
    const name = this.files.keyOf("battery");
    if (old !== undefined && name !== undefined) this.files.setAside({ name, bytes: old }, "replaced");
  }

  /** A slot's state, with any changes that a kill left beside it. */
  private async readWhole(slot: string): Promise<StoredFile | undefined> {
    const file = await this.files.read(this.files.slotKey(slot));
    if (file === undefined) return undefined;
    const changes = await this.files.readChanges(slot, file);
    if (changes.length === 0) return file;
    // Loading the state says what is wrong with it.
    const folded = await this.worker.fold(file, changes).catch(() => undefined);
    return { ...file, bytes: folded ?? file.bytes };
  }

  private async jump({ own, ...file }: Incoming): Promise<Uint8Array> {
    const guest = !own || this.obstacle.value !== undefined;
    if (this.guest.value && !guest) await this.putOwnGameBy();
    if (!this.guest.value && guest) await this.putGuestGameBy(file);
    const before = await this.worker.load(file, guest);
    this.guest.value = guest;
    return before;
  }

  private async putOwnGameBy(): Promise<void> {
    const { files } = this;
    const own = await this.readWhole("resume");
    if (own === undefined) return;
    files.queue.add(files.slotKey("replaced"), own.bytes);
    await files.queue.flush();
    if (files.queue.failing.value) {
      throw new InputError("Your own game could not be copied, so it was not replaced.", "Check the disk.");
    }
  }

  /** A new guest game is about to take the last one's file, unless it is that very game. */
  private async putGuestGameBy(next: StoredFile | undefined): Promise<void> {
    const { files } = this;
    const last = await this.readWhole(files.guestSlot).catch(() => undefined);
    if (last === undefined || (next !== undefined && sameBytes(last.bytes, next.bytes))) return;
    files.queue.add(files.slotKey("earlier-guest"), last.bytes);
  }

  private async take(key: string | undefined): Promise<boolean> {
    const release = key === undefined ? undefined : await claim(key);
    if (release !== undefined) this.releases.push(release);
    return release !== undefined;
  }

  private async claimFiles(): Promise<StoredGame> {
    const { files } = this;
    const taken = await Promise.all(files.ownKeys.map((key) => this.take(key)));
    if (taken.includes(false)) {
      this.obstacle.value = "in-use";
      await this.releaseAll();
      // The first number is for the window that has the player's own game.
      files.guestNumber++;
    }
    while (!(await this.take(files.keyOf("guest")))) files.guestNumber++;
    try {
      return await files.readGame();
    } catch (error) {
      this.obstacle.value = "unreadable";
      this.report({
        ...describeProblem(error),
        hint: "It is left as it is, and the machine starts without it.",
      });
      return NOTHING_STORED;
    }
  }

  private async close(): Promise<void> {
    try {
      // A worker that has failed has nothing more to give.
      await this.worker.end().catch(() => {});
      await this.files.queue.flush();
      if (!this.forgetOnClose) return;
      await this.putOwnGameBy();
      await this.host.remove(this.files.slotKey("resume"));
    } catch (error) {
      this.report(describeProblem(error));
    } finally {
      await this.releaseAll();
    }
  }

  private async releaseAll(): Promise<void> {
    await Promise.all(this.releases.splice(0).map((release) => release()));
  }
}
