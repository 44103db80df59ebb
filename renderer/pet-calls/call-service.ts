import type { ScreenDescription } from "../../cores/kit/description.ts";
import type { ServiceContext } from "../worker/service.ts";

/** An icon that blinks is one call, not many. */
const LEAST_QUIET_SECONDS = 10;

/** The segment that a pet lights when it wants something, or -1. */
function callSegment(screen: ScreenDescription | undefined): number {
  return screen?.segments?.findIndex(({ name }) => name === "attention") ?? -1;
}

/** Watches in the worker, because a hidden page is sent no pictures. */
export class CallService {
  constructor({ emulator, emit }: Pick<ServiceContext<"call">, "emulator" | "emit">) {
    const { display } = emulator.machine;
    const segment = callSegment(display?.screen);
    if (segment < 0) return;
    let lastLit = Number.NEGATIVE_INFINITY;
    display?.onRefresh(({ segments }, tick) => {
      if (segments[segment] === 0) return;
      if (emulator.toSeconds(Math.abs(tick - lastLit)) > LEAST_QUIET_SECONDS) emit("call");
      lastLit = tick;
    });
  }
}
