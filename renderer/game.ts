import { signal } from "@preact/signals";
import { appendToConsole } from "../engine/play/console-text.ts";
import { KeyMapper } from "../engine/play/key-mapper.ts";
import type { Gesture } from "../engine/play/live-input.ts";
import type { Picture } from "../engine/play/picture.ts";
import type { Opened } from "./open-rom.ts";
import type { Problem } from "./problem.ts";
import type { SoundLine } from "./sound/speaker.ts";
import type { Connection } from "./worker/connection.ts";
import type { FromWorker, OpenedRom, RomSource, Setup } from "./worker/messages.ts";
import { ServiceClient } from "./worker/service-client.ts";
import type { Remote, ServiceEvent, ServiceName } from "./worker/services.ts";

const PING_INTERVAL_MS = 1000;
/** Pings are counted, not timed, so that the computer's sleep does not look like a dead worker. */
const MAX_UNANSWERED_PINGS = 10;

export type Status =
  | { readonly kind: "running" | "paused" }
  | { readonly kind: "exited"; readonly exitStatus: number; readonly crash: string | undefined }
  | { readonly kind: "failed"; readonly problem: Problem };

let gamesStarted = 0;

/** One ROM playing in its own worker, as the page sees it. */
export class Game {
  readonly id = ++gamesStarted;
  readonly rom: OpenedRom;
  readonly source: RomSource;
  readonly setup: Setup;
  /** It was opened to do something in particular, so it must not resume from where it was left. */
  prepared = false;
  readonly status = signal<Status>({ kind: "running" });
  readonly picture = signal<Picture | undefined>(undefined);
  readonly consoleText = signal("");
  readonly heldKeys = signal<ReadonlySet<string>>(new Set());
  /** The face flashes its keys. */
  readonly lastTyped = signal<{ readonly character: string } | undefined>(undefined);
  readonly keys: KeyMapper;
  /** Awaited whenever the window may be about to close, and when the game does. */
  readonly onSave = new Set<() => Promise<void>>();
  /** Awaited before the last save, as the player leaves the game or quits Electron. */
  readonly onClose = new Set<() => Promise<void>>();
  readonly connection: Connection;
  private readonly services: ServiceClient;
  private begun = false;
  private readonly watchdog = setInterval(() => this.ping(), PING_INTERVAL_MS);
  private unansweredPings = 0;

  constructor({ connection, rom, source, setup }: Opened) {
    this.connection = connection;
    this.services = new ServiceClient(connection);
    this.rom = rom;
    this.source = source;
    this.setup = setup;
    this.keys = new KeyMapper(rom.description, (gesture) => {
      this.perform(gesture);
      this.heldKeys.value = this.keys.held;
    });
    connection.onMessage = (message) => this.receive(message);
    connection.send({ kind: "start" });
  }

  /** Whether the machine can still run. */
  get live(): boolean {
    const { kind } = this.status.value;
    return kind === "running" || kind === "paused";
  }

  /** Until this the machine stands at power-on. */
  begin(): void {
    this.begun = true;
    this.connection.send({ kind: "pause", paused: this.status.value.kind !== "running" });
  }

  /** A service in the worker, as in `await game.call("capture").stop("gif")`. */
  call<Name extends ServiceName>(service: Name): Remote<Name> {
    return this.services.remote(service);
  }

  listen<Name extends ServiceName>(service: Name, listener: (event: ServiceEvent<Name>) => void): void {
    this.services.listen(service, listener);
  }

  connectSound(line: SoundLine): void {
    this.connection.send({ kind: "sound", ...line }, [line.port]);
  }

  perform(gesture: Gesture): void {
    if (gesture.kind === "character") this.lastTyped.value = gesture;
    this.connection.send({ kind: "gesture", gesture });
  }

  setPaused(paused: boolean): void {
    if (!this.live) return;
    this.keys.releaseAll();
    this.status.value = { kind: paused ? "paused" : "running" };
    if (this.begun) this.connection.send({ kind: "pause", paused });
  }

  togglePaused(): void {
    this.setPaused(this.status.value.kind === "running");
  }

  reset(): void {
    this.connection.send({ kind: "reset" });
    this.setPaused(false);
  }

  /** Ends when the game, as it stands now, is with the host. */
  async save(): Promise<void> {
    await Promise.allSettled([...this.onSave].map((hook) => hook()));
  }

  async close(): Promise<void> {
    this.connection.send({ kind: "pause", paused: true });
    await Promise.allSettled([...this.onClose].map((hook) => hook()));
    await this.save();
    this.endWorker();
  }

  private receive(message: FromWorker): void {
    this.unansweredPings = 0;
    switch (message.kind) {
      case "picture":
        requestAnimationFrame(() => {
          this.picture.value = message.picture;
          this.connection.send({ kind: "drawn" });
        });
        break;
      case "serial":
        this.consoleText.value = appendToConsole(this.consoleText.value, message.text);
        break;
      case "answer":
      case "event":
        this.services.receive(message);
        break;
      case "exited":
        this.status.value = { kind: "exited", exitStatus: message.status, crash: message.crash };
        break;
      case "failed":
        this.fail(message.problem);
        break;
    }
  }

  private ping(): void {
    if (++this.unansweredPings <= MAX_UNANSWERED_PINGS) this.connection.send({ kind: "ping" });
    else this.fail({ message: "The emulator stopped responding.", hint: "Its last battery save is kept." });
  }

  private fail(problem: Problem): void {
    this.endWorker();
    this.status.value = { kind: "failed", problem };
  }

  private endWorker(): void {
    clearInterval(this.watchdog);
    this.connection.close();
    this.services.end();
  }
}
