import type { Display } from "../cores/kit/display.ts";
import type { StopListening } from "../cores/kit/listeners.ts";
import { sha1Of } from "./sha1.ts";

/** Reports the first refresh, and each whose dots differ from those of the one before. */
export function onDistinctFrame(
  display: Display,
  listener: (sha1: string, tick: number) => void,
): StopListening {
  let previous: string | undefined;
  return display.onRefresh((frame, tick, changed) => {
    const sha1 = changed ? sha1Of(frame.dots) : previous;
    if (sha1 !== undefined && sha1 !== previous) listener(sha1, tick);
    previous = sha1;
  });
}
