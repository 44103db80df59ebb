import { signal } from "@preact/signals";
import { findCommand } from "./commands/commands.ts";
import { Game } from "./game.ts";
import type { Host, HostFile } from "./host/host.ts";
import { Library } from "./library/library.ts";
import type { LibraryEntry } from "./library/library-file.ts";
import { type Attempt, type Opened, openRom, type Refused } from "./open-rom.ts";
import { describeProblem, type Problem } from "./problem.ts";
import { Speaker } from "./sound/speaker.ts";
import { Survey } from "./survey.ts";
import type { Catalogue, RomSource, Setup } from "./worker/messages.ts";

export interface Notice extends Problem {
  /** A file that the user may choose a machine for. */
  readonly unrecognised?: RomSource;
}

export interface OpenOptions {
  readonly machine?: string;
  /** Runs before the hooks of `beforePlay`, and marks the game as prepared. */
  readonly prepare?: (game: Game) => void | Promise<void>;
}

/** The app's state, and everything that the user can ask of it. Components only show and call this. */
export class Controller {
  readonly survey = new Survey((problem) => this.report(problem));
  readonly library: Library;
  readonly game = signal<Game | undefined>(undefined);
  readonly notice = signal<Notice | undefined>(undefined);
  /** True until it is known whether the app opens on a ROM or on the start screen. */
  readonly launching = signal(true);
  readonly speaker = new Speaker();
  /** Awaited in turn with each new game, which is on screen but has not yet run. */
  readonly beforePlay: ((game: Game) => void | Promise<void>)[] = [];
  /** Has the last word on a ROM that is about to replace the running game: it may adjust its machine, or throw. */
  vet: (opened: Opened) => Promise<Opened> = async (opened) => opened;
  /** Each may claim a file that was chosen, dropped or launched, before it is taken for a ROM. */
  readonly fileOpeners: ((file: HostFile) => Promise<boolean>)[] = [];
  /** Each may claim a `pocketcore://` link. */
  readonly linkOpeners: ((link: string) => Promise<boolean>)[] = [];
  /** Changes of game happen one at a time, so that a save is always written before it is read again. */
  private changes: Promise<unknown> = Promise.resolve();

  constructor(readonly host: Host) {
    const demos = async (): Promise<Catalogue["demos"]> => (await this.survey.catalogueReady()).demos;
    this.library = new Library(host, (problem) => this.report(problem), demos);
    host.beforeClose(async (final) => (final ? this.game.value?.close() : this.game.value?.save()));
  }

  /** Shows the user whatever `action` throws. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.report(describeProblem(error));
    }
  }

  async runCommand(id: string): Promise<void> {
    const command = findCommand(id);
    if (command === undefined || command.enabled === false) return;
    await this.attempt(() => command.run());
    command.release?.();
  }

  async chooseRoms(title: string): Promise<HostFile[]> {
    // Only a native dialog filters by extension. A browser's must open while the click is still fresh.
    const extensions = this.host.desktop && (await this.survey.catalogueReady()).extensions;
    return this.host.chooseFiles(extensions ?? [], title);
  }

  /** Opens a demo, or a file that has been read already. Gives the game, unless that failed. */
  open(source: RomSource, machine?: string, findSibling?: Attempt["findSibling"]): Promise<Game | undefined> {
    const changes = machine === undefined ? {} : { machine, device: undefined };
    return this.change(() => this.play({ source, changes, findSibling }));
  }

  openEntry(entry: LibraryEntry, { machine, prepare }: OpenOptions = {}): Promise<Game | undefined> {
    const changes =
      machine === undefined || machine === entry.machine.id ? {} : { machine, device: undefined };
    return this.change(async () =>
      this.play({ source: await this.library.sourceOf(entry), changes, known: entry }, prepare),
    );
  }

  /** Starts the present ROM again with another device, BIOS or card, which the library then remembers. */
  reopen(changes: Setup): Promise<Game | undefined> {
    return this.change(async () => {
      const game = this.game.value;
      return (
        game && this.play({ source: game.source, changes, known: this.library.find(game.rom.key) }, () => {})
      );
    });
  }

  /** Presses the reset button. A machine that has ended or failed is started anew. */
  reset(): void {
    const game = this.game.value;
    if (game?.live) game.reset();
    else if (game !== undefined) this.reopen({});
  }

  closeGame(): void {
    this.change(async () => {
      await this.game.value?.close();
      this.game.value = undefined;
    });
  }

  report(notice: Notice): void {
    this.notice.value = notice;
  }

  dismissNotice(): void {
    this.notice.value = undefined;
  }

  private change<Result>(operation: () => Promise<Result>): Promise<Result | undefined> {
    const change = this.changes.then(operation).catch((error) => void this.report(describeProblem(error)));
    this.changes = change;
    return change;
  }

  /** The running game is stopped only once the new one is known to be good. */
  private async play(attempt: Attempt, prepare?: OpenOptions["prepare"]): Promise<Game | undefined> {
    const present = this.game.value;
    // The next game may read the card that this one is writing to.
    const usesCard = present?.setup.card !== undefined && present.status.value.kind === "running";
    if (usesCard) present.setPaused(true);
    try {
      if (present?.setup.card !== undefined) await present.save();
      const result = await openRom(this.library, attempt);
      if (result === undefined) return undefined;
      if ("connection" in result) return await this.begin(await this.vet(result), prepare);
      this.explain(result);
      return undefined;
    } finally {
      if (usesCard && this.game.value === present) present.setPaused(false);
    }
  }

  private explain({ problem, unrecognised, source }: Refused): void {
    const hint = "If it is a raw image, choose the machine to run it on.";
    this.report(unrecognised ? { ...problem, hint, unrecognised: source } : problem);
  }

  private async begin(result: Opened, prepare: OpenOptions["prepare"]): Promise<Game> {
    this.dismissNotice();
    await this.game.value?.close();
    const game = new Game(result);
    game.prepared = prepare !== undefined;
    this.game.value = game;
    for (const hook of [prepare, ...this.beforePlay]) await this.attempt(() => hook?.(game));
    game.begin();
    await this.attempt(() => this.remember(game));
    return game;
  }

  private async remember({ rom, source, setup }: Game): Promise<void> {
    const machine = { id: rom.description.id, name: rom.description.name };
    await this.library.add({ key: rom.key, title: rom.title, machine, source });
    await this.library.notePlayed(rom.key, machine, setup);
  }
}
