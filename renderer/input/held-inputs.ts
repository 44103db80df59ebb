import type { Game } from "../game.ts";
import { gameForKey } from "../link/second-player.ts";
import { dialogIsOpen } from "../ui/dialog.tsx";

/** The host keys and gamepad parts that are down, whether or not a machine has heard of them. */
export const heldInputs = new Set<string>();

export function takesInput(game: Game): boolean {
  return game.status.value.kind === "running" && !dialogIsOpen.value;
}

/** A paused machine hears nothing, so it is told what is held as it steps. */
export function pressHeldInputs(game: Game): void {
  for (const input of heldInputs) gameForKey(game, input).keys.pressBound(input);
}
