import { batch, signal } from "@preact/signals";
import { hex } from "../../cores/kit/hex.ts";
import type { Goal } from "../../engine/debugger/goals.ts";
import type { Place } from "../../engine/debugger/target.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { StoredJson } from "../stored-json.ts";
import { ignoreEnd } from "../worker/service-client.ts";
import { type Notes, notesFormat } from "./notes.ts";
import type { Project } from "./project.ts";
import type { Moment, Outline } from "./worker/looks.ts";
import type { Session } from "./worker/session.ts";

const PULSE_MS = 400;

type Later<Part> = {
  readonly [Method in keyof Part]: Part[Method] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};
type RemoteSession = { readonly [Part in keyof Session]: Later<Session[Part]> };

function remoteSession(game: Game): RemoteSession {
  const part = (name: keyof Session): object =>
    new Proxy(
      {},
      {
        get:
          (_, method: string) =>
          (...args: unknown[]) =>
            game.call("debugger").ask(name, method, args),
      },
    );
  return new Proxy({}, { get: (_, name: keyof Session) => part(name) }) as RemoteSession;
}

/** The page's end of one game's debugger: what all panels share. */
export class Link {
  readonly remote: RemoteSession;
  /** Counts stops and edits. */
  readonly revision = signal(0);
  /** Counts on while the machine runs, for the panels that follow it live. */
  readonly pulse = signal(0);
  /** Why the machine stopped. Undefined until it is known where. */
  readonly reason = signal<string | undefined>("Paused");
  readonly moment = signal<Moment | undefined>(undefined);
  /** The code that the disassembly and the source show. */
  readonly focus = signal<Place | undefined>(undefined);
  /** The line that the user chose, as an address or as `file:line`. */
  readonly cursor = signal<number | string | undefined>(undefined);
  readonly watches = signal<readonly string[]>([]);
  readonly goingBack = signal(false);
  outline: Outline = { areas: [], interrupts: [], codeDigits: 0, hasGraphics: false };
  /** As they were last stored. */
  notes: Notes;
  private readonly store: StoredJson<Notes>;
  private readonly endings: (() => void)[] = [];
  private closed = false;

  constructor(
    readonly controller: Controller,
    readonly game: Game,
    readonly project: Project,
  ) {
    const format = notesFormat(game.rom.key);
    this.remote = remoteSession(game);
    this.notes = format.empty;
    this.store = new StoredJson(controller.host, format, (problem) => controller.report(problem));
  }

  get running(): boolean {
    return this.game.status.value.kind === "running" || this.goingBack.value;
  }

  /** `inherited` are the notes of the build that this one replaces. */
  async open(inherited?: Notes): Promise<void> {
    const { game, remote } = this;
    this.notes = await this.store.load();
    await game.call("debugger").open();
    game.listen("debugger", ({ reason }) => this.closed || this.stopped(reason));
    this.outline = await remote.looks.outline();
    await this.controller.attempt(() => this.loadProgram());
    const notes = inherited ?? this.notes;
    this.watches.value = notes.watches;
    await remote.marks.restore(notes);
    await this.refresh(true);
    const pulse = setInterval(() => this.beat().catch(ignoreEnd), PULSE_MS);
    this.endings.push(
      () => clearInterval(pulse),
      game.status.subscribe(({ kind }) => kind === "paused" && remote.control.notePause().catch(ignoreEnd)),
    );
  }

  onClose(ending: () => void): void {
    this.endings.push(ending);
  }

  close(): void {
    this.closed = true;
    for (const end of this.endings.splice(0)) end();
  }

  /** Does what the user asked. What went wrong is shown until the next thing is asked. */
  attempt(action: () => unknown): Promise<void> {
    this.controller.dismissNotice();
    return this.controller.attempt(action);
  }

  /** An attempt that changes something, so that the panels must be brought up to date. */
  act(action: () => unknown): Promise<void> {
    return this.attempt(async () => {
      await action();
      await this.refresh(false);
    });
  }

  pursue(goal: Goal, backwards = false): Promise<void> {
    return this.attempt(async () => {
      this.goingBack.value = backwards;
      try {
        if (await this.remote.control.pursue(goal)) this.game.setPaused(false);
      } finally {
        this.goingBack.value = false;
      }
    });
  }

  show(at: number | string): Promise<void> {
    return this.attempt(async () => {
      this.focus.value = await this.remote.code.locate(at);
    });
  }

  chooseProject(): Promise<void> {
    return this.attempt(async () => {
      const files = await this.controller.host.chooseFolder(true);
      if (files === undefined) return;
      this.project.files.value = files;
      // New symbols start the profile again.
      if (this.project.symbolsFor(this.game.source) !== undefined) await this.loadProgram();
      await this.refresh(true);
    });
  }

  save(ending: string, make: () => Promise<string | Uint8Array>): Promise<void> {
    return this.attempt(async () => {
      const content = await make();
      const name = this.game.rom.title.replace(/[^\p{L}\p{N}]+/gu, "-");
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      await this.controller.host.saveFile(`${name}-${ending}`, bytes);
    });
  }

  formatCode(address: number): string {
    return hex(address, this.outline.codeDigits);
  }

  private async loadProgram(): Promise<void> {
    const problem = await this.remote.marks.loadProgram(await this.project.withSymbols(this.game.source));
    if (problem !== undefined) this.controller.report({ message: problem, hint: "" });
  }

  /** A paused machine can be moved from outside, by loading a state. */
  private async beat(): Promise<void> {
    if (this.running) this.pulse.value++;
    else if ((await this.remote.looks.moment()).tick !== this.moment.value?.tick) await this.refresh(true);
  }

  private stopped(reason: string): void {
    this.reason.value = undefined;
    this.game.setPaused(true);
    this.controller.attempt(() => this.refresh(true, reason));
  }

  private async refresh(follow: boolean, reason?: string): Promise<void> {
    const [moment, marks] = await Promise.all([this.remote.looks.moment(), this.remote.marks.kept()]);
    batch(() => {
      const hasMoved = moment.place.address !== this.moment.value?.place.address;
      this.moment.value = moment;
      if (reason !== undefined) this.reason.value = reason;
      if (follow || (hasMoved && !this.running)) this.focus.value = moment.place;
      this.revision.value++;
    });
    const notes: Notes = { version: 1, ...marks, watches: this.watches.value };
    if (JSON.stringify(notes) === JSON.stringify(this.notes)) return;
    this.notes = notes;
    await this.store.change(() => notes);
  }
}
