/** Who gets the host's keys while two machines are linked. */
import { signal } from "@preact/signals";
import type { MachineDescription } from "../../cores/kit/description.ts";
import type { Game } from "../game.ts";
import type { PlayedDescription } from "../input/bindings.ts";

/** The second player's keys lie between the first one's two hands, in the same pattern. */
const SECOND_KEYS: Readonly<Record<string, string>> = {
  ArrowUp: "KeyI",
  ArrowLeft: "KeyJ",
  ArrowDown: "KeyK",
  ArrowRight: "KeyL",
  KeyZ: "KeyN",
  KeyX: "KeyM",
  KeyC: "Comma",
  KeyE: "KeyO",
  KeyS: "KeyU",
};

/** The game on the second of two linked machines. */
export const secondGame = signal<Game | undefined>(undefined);
/** A machine with a keyboard needs all of the host's, so two of them take turns. */
export const secondHasKeyboard = signal(false);

export function forSecondPlayer(description: MachineDescription): PlayedDescription {
  const keys = description.keys.map((key) => ({
    ...key,
    hostKeys: description.typing ? key.hostKeys : key.hostKeys.flatMap((code) => SECOND_KEYS[code] ?? []),
  }));
  return { ...description, keys, secondPlayer: true };
}

/** The game that a host key goes to, or with no `code` a typed character. */
export function gameForKey(first: Game, code = ""): Game {
  const second = secondGame.value;
  if (second === undefined) return first;
  const isTyped = second.rom.description.typing !== undefined;
  return (isTyped ? secondHasKeyboard.value : second.keys.bindings.has(code)) ? second : first;
}
