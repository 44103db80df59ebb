import type { Controller } from "../controller.ts";
import { dialogIsOpen } from "../ui/dialog.tsx";

/** Keys that work a button which the user has tabbed to. */
const ACTIVATING_KEYS = ["Enter", " ", "Tab"];

function belongsToPage({ target, key, shiftKey }: KeyboardEvent): boolean {
  // Shift+Tab always moves the focus, so a machine with a Tab key cannot trap it.
  if (key === "Tab" && shiftKey) return true;
  if (!(target instanceof Element)) return false;
  return target.matches("input, select") || (target.matches("button") && ACTIVATING_KEYS.includes(key));
}

/** Returns whether the key was used. */
function keyDown(controller: Controller, event: KeyboardEvent): boolean {
  const game = controller.game.value;
  const running = game?.status.value.kind === "running" && !dialogIsOpen.value;
  // A machine with a keyboard has Ctrl chords of its own.
  const takesCtrl = running && game.rom.description.typing !== undefined && !belongsToPage(event);
  const altGraph = event.getModifierState("AltGraph");
  if (event.metaKey || (event.ctrlKey && !altGraph && !takesCtrl)) {
    if (!event.code.startsWith("Control")) return false;
  }
  // Windows reports AltGr as Ctrl followed by Alt.
  if (altGraph) game?.keys.release("ControlLeft");
  return running && !belongsToPage(event) && game.keys.keyDown(event);
}

/** Sends the host's keyboard to the running machine, and lets go of its keys when the focus leaves. */
export function listenToKeyboard(controller: Controller): void {
  const releaseAll = (): void => controller.game.value?.keys.releaseAll();
  window.addEventListener("keydown", (event) => {
    if (keyDown(controller, event)) event.preventDefault();
  });
  window.addEventListener("keyup", ({ code, key }) => {
    // macOS reports no release of a key while Command is down.
    if (key === "Meta") releaseAll();
    else controller.game.value?.keys.release(code);
  });
  window.addEventListener("blur", releaseAll);
}
