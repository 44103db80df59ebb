import type { Emulator } from "../../engine/emulator.ts";
import { describeProblem } from "../problem.ts";
import type { Post, ServiceCall } from "./messages.ts";
import type { PlayLoop } from "./play-loop.ts";
import { SERVICES, type Service, type ServiceName } from "./services.ts";

type Methods = Record<string, (...args: readonly unknown[]) => unknown>;

/** Starts every service of one machine, and answers the page's calls. */
export class ServiceHost {
  private readonly running = new Map<string, unknown>();

  /** `first` is given for the second of two linked machines. */
  constructor(
    readonly emulator: Emulator,
    readonly loop: PlayLoop,
    private readonly post: Post,
    readonly first?: ServiceHost,
  ) {
    for (const [service, Service] of Object.entries(SERVICES)) {
      const emit = (event: unknown): void => post({ kind: "event", service, event });
      this.running.set(service, new Service({ emulator, loop, emit }, this));
    }
  }

  find<Name extends ServiceName>(service: Name): Service<Name> {
    return this.running.get(service) as Service<Name>;
  }

  async answer({ id, service, method, args }: ServiceCall): Promise<void> {
    try {
      this.post({ kind: "answer", id, value: await (this.running.get(service) as Methods)[method](...args) });
    } catch (error) {
      this.post({ kind: "answer", id, problem: describeProblem(error) });
    }
  }
}
