import type { StopListening } from "../../cores/kit/listeners.ts";
import type { ReplayPlayer } from "../../engine/replay/player.ts";
import { Rewind } from "../../engine/rewind/rewind.ts";
import type { ServiceContext } from "../worker/service.ts";
import type { Recorder, Subject } from "./subject.ts";

const MS_PER_SECOND = 1000;
const REWIND_TURN_MS = 16;
/** Times real time. It grows by one for each second that the key is held. */
const FIRST_REWIND_SPEED = 1.5;
const GREATEST_REWIND_SPEED = 20;

/** In whole seconds. */
export type Activity =
  | { readonly kind: "rewinding"; readonly seconds: number; readonly atOldest: boolean }
  | { readonly kind: "recording"; readonly seconds: number }
  | { readonly kind: "replaying"; readonly seconds: number; readonly length: number };

export type TimelineEvent =
  | { readonly kind: "activity"; readonly activity: Activity | undefined }
  | { readonly kind: "recorded"; readonly bytes: Uint8Array }
  | { readonly kind: "departed"; readonly description: string }
  | { readonly kind: "replayed" };

export type Playback = Pick<ReplayPlayer, "finished" | "seconds" | "describeDeparture" | "stop">;

/** Rewinds, records and replays, in the worker. */
export class Timeline {
  private rewind: Rewind | undefined;
  private rewinding: ReturnType<typeof setInterval> | undefined;
  private recorder: Recorder | undefined;
  private replay: { readonly player: Playback; readonly length: number; departed: boolean } | undefined;
  private shown = "";
  private stopWatchingJumps: StopListening;

  constructor(
    private readonly context: ServiceContext<TimelineEvent>,
    private subject: Subject,
  ) {
    context.loop.afterTurn.add(() => this.follow());
    this.stopWatchingJumps = this.watchJumps();
  }

  /** Forgets the past. */
  begin(): void {
    this.stopRecording();
    this.stopReplay();
    this.rewind?.stop();
    this.rewind = new Rewind(this.subject.time);
  }

  /** Begins again with another subject. */
  cover(subject: Subject): void {
    this.stopRecording();
    this.stopReplay();
    this.stopWatchingJumps();
    this.subject = subject;
    this.stopWatchingJumps = this.watchJumps();
    this.begin();
  }

  /** A state was loaded. */
  landed(): void {
    this.rewind?.stop();
    this.rewind = new Rewind(this.subject.time);
    this.context.loop.postPicture();
  }

  rewindBy(seconds: number): void {
    this.rewind?.stepBack(seconds);
    this.giveDate();
    this.context.loop.postPicture();
  }

  setRewinding(rewinding: boolean): void {
    const { emulator, loop } = this.context;
    clearInterval(this.rewinding);
    loop.hold("rewind", rewinding);
    if (!rewinding) {
      this.giveDate();
      this.follow();
      return;
    }
    const origin = emulator.tick;
    const began = performance.now();
    let last = began;
    let wanted = 0;
    const gone = (): number => emulator.toSeconds(origin - emulator.tick);
    this.rewinding = setInterval(() => {
      const now = performance.now();
      const speed = Math.min(GREATEST_REWIND_SPEED, FIRST_REWIND_SPEED + (now - began) / MS_PER_SECOND);
      wanted += (speed * (now - last)) / MS_PER_SECOND;
      last = now;
      if (wanted <= gone()) return;
      const atOldest = !this.rewind?.stepBack(wanted - gone());
      loop.postPicture();
      this.show({ kind: "rewinding", seconds: Math.round(gone()), atOldest });
    }, REWIND_TURN_MS);
  }

  record(fromReset: boolean): void {
    this.stopRecording();
    this.stopReplay();
    this.recorder = this.subject.record();
    if (fromReset) for (const player of this.subject.players) player.reset();
    this.follow();
  }

  stopRecording(): void {
    if (this.recorder === undefined) return;
    this.context.emit({ kind: "recorded", bytes: this.recorder.finish() });
    this.recorder = undefined;
    this.show(undefined);
  }

  play(player: Playback, seconds: number): void {
    this.replay = { player, length: Math.ceil(seconds), departed: false };
    for (const each of this.subject.players) each.takesInput = false;
    this.follow();
  }

  stopReplay(): void {
    if (this.replay === undefined) return;
    this.replay.player.stop();
    this.replay = undefined;
    for (const player of this.subject.players) player.takesInput = true;
    this.subject.time.releaseAll();
    this.show(undefined);
  }

  private watchJumps(): StopListening {
    return this.subject.time.beforeJump(() => {
      this.stopRecording();
      this.stopReplay();
    });
  }

  private giveDate(): void {
    for (const player of this.subject.players) player.giveDate();
  }

  private follow(): void {
    const { recorder, replay } = this;
    if (replay === undefined) {
      this.show(recorder && { kind: "recording", seconds: Math.floor(recorder.seconds) });
      return;
    }
    const { player, length } = replay;
    const description = replay.departed ? undefined : player.describeDeparture();
    if (description !== undefined) {
      replay.departed = true;
      this.context.emit({ kind: "departed", description });
    }
    this.show({ kind: "replaying", seconds: Math.floor(player.seconds), length });
    if (!player.finished) return;
    this.stopReplay();
    if (!replay.departed) this.context.emit({ kind: "replayed" });
  }

  private show(activity: Activity | undefined): void {
    const text = activity === undefined ? "" : JSON.stringify(activity);
    if (text !== this.shown) this.context.emit({ kind: "activity", activity });
    this.shown = text;
  }
}
