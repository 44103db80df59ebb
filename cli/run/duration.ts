import { InputError } from "../../cores/kit/input-error.ts";
import { LAST_TICK } from "../../cores/kit/scheduler.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { parseSeconds } from "./arguments.ts";

const DEFAULT_SECONDS = 10;

/** How long a run lasts: `--seconds`, or else to the end of its replay, to its exit or for the default. */
export function chooseSeconds(emulator: Emulator, text?: string, replayEnd?: number): number {
  if (text === undefined) {
    if (replayEnd !== undefined) return emulator.toSeconds(replayEnd - emulator.tick);
    if (emulator.machine.description.canExit) return Number.POSITIVE_INFINITY;
  }
  const seconds = text === undefined ? DEFAULT_SECONDS : parseSeconds(text);
  const limit = Math.max(0, Math.floor(emulator.toSeconds(LAST_TICK - emulator.tick)) - 1);
  if (seconds > limit)
    throw new InputError(`--seconds ${text ?? seconds} is too long: this machine can run for ${limit}.`);
  return seconds;
}
