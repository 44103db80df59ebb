import { InputError } from "../../cores/kit/input-error.ts";
import { AUTOSAVE_MS, type SaveFile } from "../../engine/play/saves/autosave.ts";
import { type Arrival, readArrival } from "../../engine/play/saves/fit.ts";
import { Keeper } from "../../engine/play/saves/keeper.ts";
import {
  foldChanges,
  type Resumed,
  type StoredFile,
  type StoredGame,
} from "../../engine/play/saves/resume.ts";
import { batteryAfterSwitchingOff, copyMoment, twinOf } from "../../engine/play/saves/twin.ts";
import { ReplayPlayer } from "../../engine/replay/player.ts";
import { loadState } from "../../engine/states/load.ts";
import { findMismatch } from "../../engine/states/match.ts";
import { isSmallMachine } from "../../engine/states/state.ts";
import type { ServiceContext } from "../worker/service.ts";
import { loneSubject, type Subject } from "./subject.ts";
import { type Playback, Timeline, type TimelineEvent } from "./timeline.ts";

const MS_PER_SECOND = 1000;
/** Catching up leaves room this often for messages, such as the one that cancels it. */
const CATCH_UP_TURN_MS = 50;
const CATCH_UP_STEP_SECONDS = 1;

export type SavesEvent =
  | { readonly kind: "write"; readonly file: SaveFile; readonly bytes: Uint8Array }
  /** The pet stands still until `catchUp` or `carryOn`. */
  | { readonly kind: "away"; readonly seconds: number }
  | { readonly kind: "catching-up"; readonly share: number }
  | TimelineEvent;

/** The worker's half of saving: all that needs the machine itself. */
export class SavesService {
  private readonly keeper: Keeper;
  private subject: Subject;
  private timeline: Timeline;
  private beating: ReturnType<typeof setInterval> | undefined;
  private waitingForAnswer = false;
  private catchingUp: object | undefined;

  constructor(private readonly context: ServiceContext<SavesEvent>) {
    const { emulator, loop, emit } = context;
    this.subject = loneSubject(loop.player);
    this.timeline = new Timeline(context, this.subject);
    this.keeper = new Keeper(emulator, {
      now: () => Date.now(),
      write: (file, bytes) => emit({ kind: "write", file, bytes }),
      giveDate: () => loop.player.giveDate(),
    });
  }

  begin(stored: StoredGame, guest: boolean): Resumed & { readonly hasLinks: boolean } {
    const { emulator, loop } = this.context;
    const resumed = this.keeper.resume(stored, guest);
    // Rewinding must not reach back to before the battery save was put in.
    this.timeline.begin();
    this.beating = setInterval(() => {
      this.keeper.beat();
      this.askIfAway();
    }, AUTOSAVE_MS);
    this.askIfAway();
    loop.postPicture();
    return { ...resumed, hasLinks: isSmallMachine(emulator) };
  }

  /** For the first of two linked machines. Its autosaves stay its own. */
  cover(subject: Subject): void {
    this.subject = subject;
    this.timeline.cover(subject);
  }

  /** For the second of them, before it begins: it has no past but the pair's. */
  shareTimeline(first: SavesService): void {
    this.timeline = first.timeline;
  }

  saveAll(): void {
    if (this.beating !== undefined) this.keeper.saveAll();
  }

  end(): void {
    this.timeline.stopRecording();
    this.saveAll();
    clearInterval(this.beating);
    this.beating = undefined;
  }

  /** Stops time while the player looks at the slots. */
  hold(held: boolean): void {
    this.context.loop.hold("slots", held);
  }

  snapshot(): Uint8Array {
    return this.keeper.snapshot(this.picture(), this.isGuest() || this.subject.hasGuest?.());
  }

  isGuest(): boolean {
    return this.keeper.guest;
  }

  fold(state: StoredFile, changes: readonly StoredFile[]): Uint8Array | undefined {
    return foldChanges(this.context.emulator, state, changes);
  }

  picture(): Uint8Array {
    return this.subject.picture();
  }

  code(): string {
    return this.subject.code();
  }

  takes(file: Arrival): boolean {
    return findMismatch(this.context.emulator, readArrival(file).state, file) === undefined;
  }

  /** Loads a state or plays a replay, and gives the moment before. */
  load(file: Arrival, guest: boolean): Uint8Array {
    const { emulator } = this.context;
    const { state, replay } = readArrival(file);
    const before = this.snapshot();
    this.keeper.jump(() => {
      if (replay === undefined) loadState(emulator, state, file);
      else this.play(new ReplayPlayer(emulator, replay, file), replay.recording.seconds);
    }, guest);
    this.carryOn();
    this.timeline.landed();
    return before;
  }

  play(player: Playback, seconds: number): void {
    this.timeline.play(player, seconds);
  }

  adopt(): void {
    this.timeline.stopReplay();
    this.keeper.adopt();
  }

  battery(): Uint8Array {
    return batteryAfterSwitchingOff(this.context.emulator);
  }

  /** Games read their saves as they start, so the machine is reset. */
  replaceBattery(file: StoredFile): void {
    const { emulator, loop } = this.context;
    emulator.loadBattery(file);
    this.timeline.begin();
    loop.player.reset();
  }

  setRewinding(rewinding: boolean): void {
    if (!this.waitingForAnswer) this.timeline.setRewinding(rewinding);
  }

  rewindBy(seconds: number): void {
    if (!this.waitingForAnswer) this.timeline.rewindBy(seconds);
  }

  record(fromReset: boolean): void {
    this.timeline.record(fromReset);
  }

  stopRecording(): void {
    this.timeline.stopRecording();
  }

  stopReplay(): void {
    this.timeline.stopReplay();
  }

  /** Lives the missed time on a copy, so that cancelling or a kill leaves the pet as it was. */
  async catchUp(): Promise<Uint8Array | undefined> {
    const { emulator, emit } = this.context;
    const since = this.keeper.awaySince;
    if (since === undefined) throw new InputError("There is no time to catch up on.");
    const run = {};
    this.catchingUp = run;
    const twin = twinOf(emulator);
    const lived = (): number => twin.toSeconds(twin.tick - emulator.tick);
    const missed = (): number => (Date.now() - since) / MS_PER_SECOND;
    for (let done = false; !done; ) {
      const turnEnd = performance.now() + CATCH_UP_TURN_MS;
      while (!done && performance.now() < turnEnd) {
        const left = missed() - lived();
        twin.runFor(Math.max(0, Math.min(left, CATCH_UP_STEP_SECONDS)));
        done = left <= CATCH_UP_STEP_SECONDS;
      }
      emit({ kind: "catching-up", share: done ? 1 : lived() / missed() });
      await new Promise((resolve) => setTimeout(resolve));
      if (this.catchingUp !== run) return undefined;
    }
    const before = this.snapshot();
    copyMoment(twin, emulator);
    this.carryOn();
    this.timeline.landed();
    return before;
  }

  /** Also cancels catching up. */
  carryOn(): void {
    this.catchingUp = undefined;
    this.keeper.awaySince = undefined;
    this.waitingForAnswer = false;
    this.context.loop.hold("away", false);
  }

  private askIfAway(): void {
    const since = this.keeper.awaySince;
    if (since === undefined || this.waitingForAnswer) return;
    this.waitingForAnswer = true;
    this.context.loop.hold("away", true);
    this.context.emit({ kind: "away", seconds: (Date.now() - since) / MS_PER_SECOND });
  }
}
