import { InputError } from "../../cores/kit/input-error.ts";

export type StateProblem =
  | "not-a-state"
  | "stripped"
  | "truncated"
  | "damaged"
  | "too-large"
  | "too-new"
  | "linked"
  | "other-machine"
  | "other-rom"
  | "other-bios";

/** A state or a replay cannot be used. Nothing was changed. */
export class StateError extends InputError {
  constructor(
    readonly problem: StateProblem,
    message: string,
    hint: string,
  ) {
    super(message, hint);
  }
}

export function damaged(name: string, detail: string): StateError {
  return new StateError("damaged", `${name} is damaged: ${detail}.`, "Use another copy of it.");
}

export function truncated(name: string): StateError {
  return new StateError("truncated", `${name} is truncated: its end is missing.`, "Copy all of it again.");
}

export function linked(name: string): StateError {
  return new StateError(
    "linked",
    `${name} holds two linked machines.`,
    "Open it in the window, or in a spec that links two ROMs.",
  );
}

export function tooNew(name: string, detail: string): StateError {
  return new StateError("too-new", `${name} is too new: ${detail}.`, "Update Pocketcore.");
}
