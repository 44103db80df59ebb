import { describeProblem } from "../problem.ts";
import type { Post, ToWorker } from "./messages.ts";
import { Session } from "./session.ts";

const post: Post = (message) => self.postMessage(message);
const session = new Session(post);

self.onmessage = ({ data }: MessageEvent<ToWorker>) => session.receive(data);
self.addEventListener("error", (event) => {
  event.preventDefault();
  post({ kind: "failed", problem: describeProblem(event.error ?? event.message) });
});
