import type { BrowserWindow } from "electron";
import type * as z from "zod/mini";
import type { Outcome, Request } from "./bridge.ts";
import { Failure } from "./failure.ts";
import { PAGE_URL } from "./page-protocol.ts";

export type Answer = <Args extends unknown[]>(
  request: Request,
  shape: z.ZodMiniType<Args>,
  respond: (...args: Args) => unknown,
) => void;

/** The only way in for the page's requests. Each is checked for its sender and the shape of its arguments. */
export function answerer(window: BrowserWindow): Answer {
  return (request, shape, respond) => {
    window.webContents.ipc.handle(request, async (event, ...args): Promise<Outcome<unknown>> => {
      const parsed = shape.safeParse(args);
      if (event.senderFrame?.url !== PAGE_URL || !parsed.success)
        return { failure: "The request is not valid." };
      try {
        return { value: await respond(...parsed.data) };
      } catch (error) {
        if (error instanceof Failure) return { failure: error.message, hint: error.hint };
        throw error;
      }
    });
  };
}
