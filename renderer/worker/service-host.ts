import type { Emulator } from "../../engine/emulator.ts";
import { describeProblem } from "../problem.ts";
import type { Post, ServiceCall } from "./messages.ts";
import type { PlayLoop } from "./play-loop.ts";
import { SERVICES } from "./services.ts";

type Methods = Record<string, (...args: readonly unknown[]) => unknown>;

/** Starts every service, and gives the function that answers the page's calls. */
export function startServices(emulator: Emulator, loop: PlayLoop, post: Post): (call: ServiceCall) => void {
  const running = new Map<string, unknown>();
  for (const [service, Service] of Object.entries(SERVICES)) {
    const emit = (event: unknown): void => post({ kind: "event", service, event });
    running.set(service, new Service({ emulator, loop, emit }));
  }
  return async ({ id, service, method, args }) => {
    try {
      post({ kind: "answer", id, value: await (running.get(service) as Methods)[method](...args) });
    } catch (error) {
      post({ kind: "answer", id, problem: describeProblem(error) });
    }
  };
}
