/** Who gets the host's keys while two machines are linked. */
import { signal } from "@preact/signals";
import { isPadInput } from "../../engine/play/gamepad.ts";
import type { Game } from "../game.ts";

/** The game on the second of two linked machines. */
export const secondGame = signal<Game | undefined>(undefined);
/** A machine with a keyboard needs all of the host's, so two of them take turns. */
export const secondHasKeyboard = signal(false);

/** The game that a host key goes to, or with no `code` a typed character. */
export function gameForKey(first: Game, code = ""): Game {
  const second = secondGame.value;
  if (second === undefined || isPadInput(code)) return first;
  const isTyped = second.rom.description.typing !== undefined;
  return (isTyped ? secondHasKeyboard.value : second.keys.bindings.has(code)) ? second : first;
}
