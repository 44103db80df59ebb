import type { Emulator } from "../../engine/emulator.ts";
import { type HostClock, Player } from "../../engine/play/player.ts";
import { SoundFeed } from "../../engine/play/sound-feed.ts";
import type { PlayCommand, Post } from "./messages.ts";

const TURN_MS = 4;
const SERIAL_INTERVAL_MS = 30;
const MS_PER_SECOND = 1000;
const MS_PER_MINUTE = 60_000;

const HOST_CLOCK: HostClock = {
  now: () => performance.now() / MS_PER_SECOND,
  secondsSince2000(): number {
    const now = new Date();
    const local = now.getTime() - now.getTimezoneOffset() * MS_PER_MINUTE;
    return Math.floor((local - Date.UTC(2000, 0)) / MS_PER_SECOND);
  },
};

/** Drives a Player from the worker's own timer, which runs on whether or not the page is drawn. */
export class PlayLoop {
  readonly player: Player;
  readonly sound: SoundFeed;
  /** Called after each stretch of emulation, a few milliseconds apart. */
  readonly afterTurn = new Set<() => void>();
  /** A way to yield with no delay: nested timeouts wait at least 4 ms. */
  private readonly yielder = new MessageChannel();
  /** The page lets the machine go once its features have prepared it. */
  private paused = true;
  private turnPending = false;
  private pageIsDrawing = false;
  private serialDue = 0;
  private readonly holds = new Set<string>();
  /** Of two linked machines, the first one's loop leads: it runs both, and the second's only reports. */
  private leader: PlayLoop = this;
  private follower: PlayLoop | undefined;

  constructor(
    private readonly emulator: Emulator,
    private readonly post: Post,
  ) {
    this.player = new Player(emulator, HOST_CLOCK);
    this.yielder.port1.onmessage = () => this.turn();
    this.sound = new SoundFeed(emulator);
  }

  obey(command: PlayCommand): void {
    switch (command.kind) {
      case "sound":
        this.connectSound(command.port, command.sampleRate);
        break;
      case "gesture":
        this.player.perform(command.gesture);
        break;
      case "pause":
        this.setPaused(command.paused);
        break;
      case "reset":
        this.player.reset();
        break;
      case "drawn":
        this.pageIsDrawing = false;
        this.postPicture();
        break;
      case "ping":
        this.post({ kind: "pong" });
        break;
    }
  }

  /** Real-time play stops for as long as any reason holds it, whether or not the player has paused. */
  hold(reason: string, held: boolean): void {
    if (held) this.holds.add(reason);
    else if (!this.holds.delete(reason)) return;
    this.leader.setPaused(this.leader.paused);
  }

  lead(follower: PlayLoop | undefined): void {
    this.follower = follower;
    if (follower !== undefined) follower.leader = this;
    this.setPaused(this.paused);
  }

  private get held(): boolean {
    return this.holds.size > 0 || this.follower?.held === true;
  }

  private connectSound(port: MessagePort, sampleRate: number): void {
    port.onmessage = ({ data: surplus }: MessageEvent<number>) => this.player.pacer.followSound(surplus);
    this.sound.connect(sampleRate, (message) =>
      port.postMessage(message, message === "end" ? [] : [message.buffer]),
    );
  }

  /** Runs a paused machine to its next LCD refresh. */
  stepFrame(): void {
    if (!this.paused || this.held) return;
    this.player.stepFrame();
    for (const listener of this.afterTurn) listener();
    this.postPicture();
    this.comeToRest();
  }

  private setPaused(paused: boolean): void {
    this.paused = paused;
    if (paused || this.held) this.comeToRest();
    else if (!this.turnPending) this.scheduleTurn(false);
  }

  private comeToRest(): void {
    this.player.pacer.suspend();
    this.sound.end();
    this.postSerial();
  }

  private scheduleTurn(wait: boolean): void {
    this.turnPending = true;
    if (wait) setTimeout(() => this.turn(), TURN_MS);
    else this.yielder.port2.postMessage(undefined);
  }

  private turn(): void {
    this.turnPending = false;
    if (this.paused || this.held) return;
    const caughtUp = this.player.catchUp();
    for (const listener of this.afterTurn) listener();
    const now = performance.now();
    this.postPicture();
    if (now >= this.serialDue) this.postSerial();
    const { exitStatus: status, crash } = this.emulator.machine;
    // A debugger can go back from the end of a program.
    if (status === undefined || this.player.driver !== undefined) {
      this.scheduleTurn(caughtUp);
      return;
    }
    this.comeToRest();
    this.post({ kind: "exited", status, crash });
  }

  postPicture(): void {
    this.follower?.postPicture();
    const picture = this.pageIsDrawing ? undefined : this.player.takePicture();
    if (picture === undefined) return;
    this.pageIsDrawing = true;
    this.post({ kind: "picture", picture });
  }

  private postSerial(): void {
    this.serialDue = performance.now() + SERIAL_INTERVAL_MS;
    const text = this.player.takeSerialText();
    if (text !== "") this.post({ kind: "serial", text });
  }
}
