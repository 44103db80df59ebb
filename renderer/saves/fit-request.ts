/** What the page asks of a worker that has not started, about a state or a replay. */
import type { MachineDescription } from "../../cores/kit/description.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { type Arrival, fitEmulator, type Needs, needsOf } from "../../engine/play/saves/fit.ts";
import { StateError } from "../../engine/states/state-error.ts";
import { describeProblem, type Problem } from "../problem.ts";

const BIOS_HINT = "Open the game, choose that BIOS in the Game menu, and load the state again.";

/** A worker with a ROM open makes its machine fit the file. One with none only says what the file needs. */
export interface FitRequest {
  readonly kind: "fit";
  readonly file: Arrival;
  readonly trial: boolean;
}

export type FitReply =
  | { readonly kind: "fits"; readonly needs: Needs; readonly description: MachineDescription | undefined }
  | { readonly kind: "unfit"; readonly problem: Problem };

/** Gives the emulator to go on with. */
export function answerFit(
  { file, trial }: FitRequest,
  emulator: Emulator | undefined,
  post: (reply: FitReply) => void,
): Emulator | undefined {
  try {
    const fitted = emulator && fitEmulator(emulator, file, trial);
    post({ kind: "fits", needs: needsOf(file), description: fitted?.machine.description });
    return fitted;
  } catch (error) {
    const problem = describeProblem(error);
    const needsBios = error instanceof StateError && error.problem === "other-bios";
    post({ kind: "unfit", problem: needsBios ? { ...problem, hint: BIOS_HINT } : problem });
    return emulator;
  }
}
