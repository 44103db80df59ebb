import { PREVIOUS_SUFFIX } from "../../electron/store-keys.ts";
import type { SaveFile } from "../../engine/play/saves/autosave.ts";
import { readNote } from "../../engine/play/saves/note.ts";
import type { StoredFile, StoredGame, Unusable } from "../../engine/play/saves/resume.ts";
import type { Host } from "../host/host.ts";
import type { Problem } from "../problem.ts";
import type { OpenedRom } from "../worker/messages.ts";
import { WriteQueue } from "./write-queue.ts";

const MAX_MACHINE_NAME = 32;
const SECOND_UNIT = "-player-2";

/** The stored files of one ROM on one machine. The `v1` in their names is the version of this arrangement. */
export class GameFiles {
  readonly queue: WriteQueue;
  /** Each window that plays the ROM keeps its guest game under another number. */
  guestNumber = 1;
  private readonly prefix: string;
  private readonly batteryKey: string | undefined;

  constructor(
    private readonly host: Pick<Host, "load" | "store">,
    { key, description, secondUnit }: Pick<OpenedRom, "key" | "description" | "secondUnit">,
    private readonly report: (problem: Problem) => void,
  ) {
    // A device file may call its machine anything.
    const unit = secondUnit ? SECOND_UNIT : "";
    const machine =
      description.id
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, "-")
        .slice(0, MAX_MACHINE_NAME - unit.length) + unit;
    this.prefix = `${machine}.${key}.v1`;
    this.batteryKey = description.batteryFile && `${machine}.v1.${description.batteryFile}`;
    this.queue = new WriteQueue(host, report);
  }

  /** What a window must hold alone to play the player's own game. */
  get ownKeys(): string[] {
    return [this.slotKey("resume"), ...(this.batteryKey === undefined ? [] : [this.batteryKey])];
  }

  get guestSlot(): string {
    return `guest-${this.guestNumber}`;
  }

  key(ending: string): string {
    return `${this.prefix}.${ending}`;
  }

  slotKey(slot: string): string {
    return this.key(`${slot}.png`);
  }

  async read(key: string | undefined): Promise<StoredFile | undefined> {
    if (key === undefined) return undefined;
    await this.queue.flush();
    const bytes = await this.host.load(key);
    return bytes && { name: key, bytes };
  }

  readPrevious(key: string): Promise<StoredFile | undefined> {
    return this.read(key + PREVIOUS_SUFFIX);
  }

  async readGame(): Promise<StoredGame> {
    const [battery, state, changes] = await Promise.all(
      (["battery", "state", "changes"] as const).map((file) => this.readCopies(this.keyOf(file))),
    );
    return { battery, state, changes };
  }

  write(file: SaveFile, bytes: Uint8Array): void {
    const key = this.keyOf(file);
    if (key !== undefined) this.queue.add(key, bytes);
  }

  /** Copies the file under a name that nothing writes to again, and gives that name. */
  setAside({ name, bytes }: StoredFile, reason: string): string {
    const key = `${name}.${reason}-${Date.now()}`;
    this.queue.add(key, bytes);
    return key;
  }

  /** Keeps the copies that could not be used from being overwritten, and tells the player. */
  setAsideUnusable(stored: StoredGame, unusable: readonly Unusable[]): void {
    const groups = Object.values(stored);
    const isUnusable = (file: StoredFile): boolean => unusable.some(({ name }) => name === file.name);
    const faults = unusable.filter(({ outdated }) => !outdated);
    if (faults.length < unusable.length) this.queue.add(this.slotKey("replaced"), stored.state[0].bytes);
    if (faults.length === 0) return;
    const keys = groups
      .flat()
      .filter((file) => faults.some(({ name }) => name === file.name))
      .map((file) => this.setAside(file, "damaged"));
    const lost = groups.some((copies) => copies.length > 0 && copies.every(isUnusable));
    const outcome = lost ? "the machine starts without it" : "the copy before it is used";
    this.report({ message: faults[0].message, hint: `It was set aside as ${keys[0]}, and ${outcome}.` });
  }

  keyOf(file: SaveFile): string | undefined {
    if (file === "battery") return this.batteryKey;
    const slot = file === "state" || file === "changes" ? "resume" : this.guestSlot;
    return file === "state" || file === "guest" ? this.slotKey(slot) : this.changesKey(slot);
  }

  /** The copies of what a PDA changed after `state` was written to that slot. */
  async readChanges(slot: string, state: StoredFile): Promise<StoredFile[]> {
    const base = readNote(state.bytes)?.base;
    const copies = base === undefined ? [] : await this.readCopies(this.changesKey(slot));
    return copies.filter(({ bytes }) => readNote(bytes)?.base === base);
  }

  private changesKey(slot: string): string {
    return this.key(slot === "resume" ? "changes" : `${slot}.changes`);
  }

  /** A file that the player has deleted stays deleted, whatever copy came before it. */
  private async readCopies(key: string | undefined): Promise<StoredFile[]> {
    const current = await this.read(key);
    if (current === undefined) return [];
    const previous = await this.readPrevious(current.name);
    return previous === undefined ? [current] : [current, previous];
  }
}
