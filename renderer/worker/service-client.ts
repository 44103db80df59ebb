import { InputError } from "../../cores/kit/input-error.ts";
import type { Connection } from "./connection.ts";
import type { ServiceReply } from "./messages.ts";
import type { Remote, ServiceEvent, ServiceName } from "./services.ts";

type Answer = Omit<Extract<ServiceReply, { kind: "answer" }>, "kind" | "id">;

const ENDED: Answer = { problem: { message: "The game has stopped.", hint: "Start it again." } };

/** Catches a call whose answer nobody needs: the game may end while it is on its way. */
export function ignoreEnd(): void {}

/** The page's end of a worker's services. */
export class ServiceClient {
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private readonly listeners: { readonly service: string; readonly listener: (event: never) => void }[] = [];
  private calls = 0;
  private ended = false;

  constructor(private readonly connection: Connection) {}

  remote<Name extends ServiceName>(service: Name): Remote<Name> {
    const get = (_target: unknown, method: string): unknown =>
      // With a `then`, the proxy itself would pass for a promise.
      method === "then" ? undefined : (...args: unknown[]) => this.call(service, method, args);
    return new Proxy({}, { get }) as Remote<Name>;
  }

  listen<Name extends ServiceName>(service: Name, listener: (event: ServiceEvent<Name>) => void): void {
    this.listeners.push({ service, listener });
  }

  receive(reply: ServiceReply): void {
    if (reply.kind === "answer") {
      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
      return;
    }
    for (const { service, listener } of this.listeners) {
      if (service === reply.service) listener(reply.event as never);
    }
  }

  /** Fails the calls that are still waiting, and all later ones. */
  end(): void {
    this.ended = true;
    for (const settle of this.waiting.values()) settle(ENDED);
    this.waiting.clear();
  }

  private async call(service: string, method: string, args: unknown[]): Promise<unknown> {
    const { value, problem } = await new Promise<Answer>((settle) => {
      if (this.ended) return settle(ENDED);
      this.waiting.set(++this.calls, settle);
      this.connection.send({ kind: "call", id: this.calls, service, method, args });
    });
    if (problem !== undefined) throw new InputError(problem.message, problem.hint);
    return value;
  }
}
