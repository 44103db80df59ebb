import { SHAKE_KEY, ShakeDetector } from "../../engine/play/shake.ts";
import type { Game } from "../game.ts";
import { takesInput } from "./held-inputs.ts";

const HOLDER = "shake";

export function sensesShakes(game: Game): boolean {
  return game.rom.description.keys.some(({ name }) => name === SHAKE_KEY);
}

export function shake(game: Game): void {
  if (!takesInput(game)) return;
  game.keys.press(HOLDER, SHAKE_KEY);
  game.keys.release(HOLDER);
}

/** Passes on the shakes of a phone or a tablet, until the returned function is called. */
export function followMotion(game: Game): () => void {
  const detector = new ShakeDetector();
  function feel({ acceleration }: DeviceMotionEvent): void {
    if (detector.feel(acceleration?.x ?? 0, acceleration?.y ?? 0, acceleration?.z ?? 0)) shake(game);
  }
  window.addEventListener("devicemotion", feel);
  return () => window.removeEventListener("devicemotion", feel);
}
