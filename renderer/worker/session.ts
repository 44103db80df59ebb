import type { Emulator } from "../../engine/emulator.ts";
import { answerSplit } from "../link/split-request.ts";
import { answerFit } from "../saves/fit-request.ts";
import { findRoms } from "./find.ts";
import type { Post, ToWorker } from "./messages.ts";
import { openRom } from "./open.ts";
import { PlayLoop } from "./play-loop.ts";
import { ServiceHost } from "./service-host.ts";
import { postPreviews, survey } from "./survey.ts";

/** Answers one connection to the page. A linked machine has a second, in the same worker. */
export class Session {
  private emulator: Emulator | undefined;
  private loop: PlayLoop | undefined;
  private services: ServiceHost | undefined;

  /** `first` is the session of the machine that this one's is to be linked to. */
  constructor(
    private readonly post: Post,
    private readonly first?: Session,
  ) {}

  receive(message: ToWorker): void {
    const { post } = this;
    if (message.kind === "survey") survey(post);
    else if (message.kind === "find") findRoms(message.files, post);
    else if (message.kind === "previews") {
      postPreviews(post);
      self.close();
    } else if (message.kind === "open") this.emulator = openRom(message, post);
    else if (message.kind === "fit") this.emulator = answerFit(message, this.emulator, post);
    else if (message.kind === "split") answerSplit(message, post);
    else if (message.kind === "branch") this.branch(message.port);
    else if (message.kind === "start") this.start();
    else if (message.kind === "call") this.services?.answer(message);
    else this.loop?.obey(message);
  }

  private start(): void {
    if (this.emulator === undefined) return;
    this.loop = new PlayLoop(this.emulator, this.post);
    this.services = new ServiceHost(this.emulator, this.loop, this.post, this.first?.services);
  }

  private branch(port: MessagePort): void {
    const second = new Session((message) => port.postMessage(message), this);
    port.onmessage = ({ data }: MessageEvent<ToWorker>) => second.receive(data);
  }
}
