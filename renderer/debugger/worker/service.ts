import { InputError } from "../../../cores/kit/input-error.ts";
import type { ServiceContext } from "../../worker/service.ts";
import type { StopEvent } from "./control.ts";
import type { Session } from "./session.ts";

type Methods = Record<string, (...args: readonly unknown[]) => unknown>;

/** The door to the debugger's half in the worker, which is fetched when it is first opened. */
export class DebuggerService {
  private session: Session | undefined;

  constructor(private readonly context: ServiceContext<StopEvent>) {}

  async open(): Promise<void> {
    const { openSession } = await import("./session.ts");
    this.session ??= openSession(this.context);
  }

  close(): void {
    this.session?.measures.close();
    this.session?.signals.close();
    this.session?.control.close();
    this.session = undefined;
  }

  ask(part: keyof Session, method: string, args: readonly unknown[]): unknown {
    if (this.session === undefined) throw new InputError("The debugger is closed.");
    return (this.session[part] as unknown as Methods)[method](...args);
  }
}
