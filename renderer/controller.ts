import { signal } from "@preact/signals";
import { BatteryStore } from "./battery-store.ts";
import { findCommand } from "./commands/commands.ts";
import { Game } from "./game.ts";
import type { Host, HostFile, OpenRequest } from "./host/host.ts";
import { type Opened, openRequest, openSource, type Refused } from "./open-rom.ts";
import { describeProblem, type Problem } from "./problem.ts";
import { Speaker } from "./sound/speaker.ts";
import { Connection } from "./worker/connection.ts";
import type { Catalogue, Preview, RomSource } from "./worker/messages.ts";

export interface Notice extends Problem {
  /** A file that the user may choose a machine for. */
  readonly unrecognised?: RomSource;
}

/** The app's state, and everything that the user can ask of it. Components only show and call this. */
export class Controller {
  readonly catalogue = signal<Catalogue | undefined>(undefined);
  readonly previews = signal<ReadonlyMap<string, Preview>>(new Map());
  readonly game = signal<Game | undefined>(undefined);
  readonly notice = signal<Notice | undefined>(undefined);
  /** True until it is known whether the app opens on a ROM or on the start screen. */
  readonly launching = signal(true);
  readonly speaker = new Speaker();
  /** Awaited in turn with each new game, which is on screen but has not yet run. */
  readonly beforePlay: ((game: Game) => void | Promise<void>)[] = [];
  /** Each may claim a file that was chosen, dropped or launched, before it is taken for a ROM. */
  readonly fileOpeners: ((file: HostFile) => Promise<boolean>)[] = [];
  /** Changes of game happen one at a time, so that a save is always written before it is read again. */
  private changes: Promise<void> = Promise.resolve();

  constructor(readonly host: Host) {
    host.beforeClose(async (final) => (final ? this.game.value?.close() : this.game.value?.save()));
  }

  async start(): Promise<void> {
    await this.attempt(async () => {
      const request = await this.host.launchRequest();
      if (request !== undefined) await this.openRequested(request);
    });
    this.launching.value = false;
    this.survey();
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

  openDialog(): void {
    this.host.chooseFiles(this.catalogue.value?.extensions ?? []).then(
      (files) => this.openFiles(files),
      (error) => this.report(describeProblem(error)),
    );
  }

  openDropped(files: readonly File[]): void {
    this.host.acceptDrop(files).then(
      (accepted) => this.openFiles(accepted),
      (error) => this.report(describeProblem(error)),
    );
  }

  /** Opens a demo, or a file that has been read already, on its own machine or a chosen one. */
  open(source: RomSource, machine?: string): void {
    this.change(async () => this.play(await openSource(source, machine)));
  }

  /** Presses the reset button. A machine that has ended or failed is started anew. */
  reset(): void {
    const game = this.game.value;
    if (game?.live) game.reset();
    else if (game !== undefined) this.open(game.source, game.rom.description.id);
  }

  closeGame(): void {
    this.change(async () => {
      await this.game.value?.close();
      this.game.value = undefined;
    });
  }

  dismissNotice(): void {
    this.notice.value = undefined;
  }

  private openFiles(files: readonly HostFile[]): void {
    if (files.length > 0) this.attempt(() => this.openRequested({ source: files }));
  }

  private async openRequested(request: OpenRequest): Promise<void> {
    const { source } = request;
    if (typeof source !== "string" && source.length === 1) {
      for (const opener of this.fileOpeners) if (await opener(source[0])) return;
    }
    await this.change(async () => this.play(await openRequest(request)));
  }

  private change(operation: () => Promise<void>): Promise<void> {
    this.changes = this.changes.then(operation).catch((error) => this.report(describeProblem(error)));
    return this.changes;
  }

  /** The running game is stopped only once the new one is known to be good. */
  private async play(result: Opened | Refused): Promise<void> {
    if (!("connection" in result)) {
      const hint = "If it is a raw image, choose the machine to run it on.";
      this.report(
        result.unrecognised ? { ...result.problem, hint, unrecognised: result.source } : result.problem,
      );
      return;
    }
    this.dismissNotice();
    await this.game.value?.close();
    const { batteryName, batteryBytes } = result.rom;
    const store = new BatteryStore(this.host, batteryName, (problem) => this.report(problem));
    const battery = batteryBytes === undefined ? undefined : await store.load(batteryBytes);
    const game = new Game(result, store, battery);
    this.game.value = game;
    // The game does not wait for a sound device, which may never answer.
    this.speaker.openLine().then((line) => line && game.connectSound(line));
    for (const prepare of this.beforePlay) await this.attempt(() => prepare(game));
    game.begin();
  }

  report(notice: Notice): void {
    this.notice.value = notice;
  }

  private survey(): void {
    const connection = new Connection();
    connection.onMessage = (message) => {
      if (message.kind === "catalogue") this.catalogue.value = message.catalogue;
      else if (message.kind === "failed") this.report(message.problem);
      else if (message.kind === "preview") {
        this.previews.value = new Map(this.previews.value).set(message.demo, message.preview);
      }
    };
    connection.send({ kind: "survey" });
  }
}
