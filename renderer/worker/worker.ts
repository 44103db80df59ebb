import type { Emulator } from "../../engine/emulator.ts";
import { describeProblem } from "../problem.ts";
import { answerFit } from "../saves/fit-request.ts";
import { findRoms } from "./find.ts";
import type { Post, ServiceCall, ToWorker } from "./messages.ts";
import { openRom } from "./open.ts";
import { PlayLoop } from "./play-loop.ts";
import { startServices } from "./service-host.ts";
import { postPreviews, survey } from "./survey.ts";

const post: Post = (message) => self.postMessage(message);

let emulator: Emulator | undefined;
let loop: PlayLoop | undefined;
let answer: ((call: ServiceCall) => void) | undefined;

function receive(message: ToWorker): void {
  if (message.kind === "survey") survey(post);
  else if (message.kind === "find") findRoms(message.files, post);
  else if (message.kind === "previews") {
    postPreviews(post);
    self.close();
  } else if (message.kind === "open") emulator = openRom(message, post);
  else if (message.kind === "fit") emulator = answerFit(message, emulator, post);
  else if (message.kind === "start" && emulator !== undefined) {
    loop = new PlayLoop(emulator, post);
    answer = startServices(emulator, loop, post);
  } else if (message.kind === "call") answer?.(message);
  else if (message.kind !== "start") loop?.obey(message);
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
self.addEventListener("error", (event) => {
  event.preventDefault();
  post({ kind: "failed", problem: describeProblem(event.error ?? event.message) });
});
