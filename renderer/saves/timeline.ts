import { ReplayPlayer } from "../../engine/replay/player.ts";
import { ReplayRecorder } from "../../engine/replay/recorder.ts";
import type { Replay } from "../../engine/replay/replay.ts";
import { Rewind } from "../../engine/rewind/rewind.ts";
import type { LoadOptions } from "../../engine/states/match.ts";
import type { ServiceContext } from "../worker/service.ts";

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

/** Rewinds, records and replays, in the worker. */
export class Timeline {
  private rewind: Rewind | undefined;
  private rewinding: ReturnType<typeof setInterval> | undefined;
  private recorder: ReplayRecorder | undefined;
  private replay: { readonly player: ReplayPlayer; readonly length: number; departed: boolean } | undefined;
  private shown = "";

  constructor(private readonly context: ServiceContext<TimelineEvent>) {
    context.loop.afterTurn.add(() => this.follow());
    context.emulator.beforeJump(() => {
      this.stopRecording();
      this.stopReplay();
    });
  }

  /** Forgets the past. */
  begin(): void {
    this.stopRecording();
    this.stopReplay();
    this.rewind?.stop();
    this.rewind = new Rewind(this.context.emulator);
  }

  /** A state was loaded. */
  landed(): void {
    const { emulator, loop } = this.context;
    this.rewind?.stop();
    this.rewind = new Rewind(emulator);
    loop.postPicture();
  }

  rewindBy(seconds: number): void {
    this.rewind?.stepBack(seconds);
    this.context.loop.player.giveDate();
    this.context.loop.postPicture();
  }

  setRewinding(rewinding: boolean): void {
    const { emulator, loop } = this.context;
    clearInterval(this.rewinding);
    loop.hold("rewind", rewinding);
    if (!rewinding) {
      loop.player.giveDate();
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
    this.recorder = new ReplayRecorder(this.context.emulator);
    if (fromReset) this.context.loop.player.reset();
    this.follow();
  }

  stopRecording(): void {
    if (this.recorder === undefined) return;
    this.context.emit({ kind: "recorded", bytes: this.recorder.finish() });
    this.recorder = undefined;
    this.show(undefined);
  }

  play(replay: Replay, options: LoadOptions): void {
    const { emulator, loop } = this.context;
    const player = new ReplayPlayer(emulator, replay, options);
    this.replay = { player, length: Math.ceil(replay.recording.seconds), departed: false };
    loop.player.takesInput = false;
    this.follow();
  }

  stopReplay(): void {
    if (this.replay === undefined) return;
    this.replay.player.stop();
    this.replay = undefined;
    this.context.loop.player.takesInput = true;
    this.context.emulator.releaseAll();
    this.show(undefined);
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
