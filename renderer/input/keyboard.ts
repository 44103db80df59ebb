import { effect } from "@preact/signals";
import type { Controller } from "../controller.ts";
import { gameForKey, secondGame } from "../link/second-player.ts";
import { dialogIsOpen } from "../ui/dialog.tsx";
import { heldInputs, takesInput } from "./held-inputs.ts";
import { createTypingField } from "./typing-field.ts";

/** Keys that work a button which the user has tabbed to. */
const ACTIVATING_KEYS = ["Enter", " ", "Tab"];
const MODIFIERS = ["Shift", "Control", "Alt"];

function belongsToPage({ target, key, shiftKey }: KeyboardEvent, typingField: Element): boolean {
  // Shift+Tab always moves the focus, so a machine with a Tab key cannot trap it.
  if (key === "Tab" && shiftKey) return true;
  if (!(target instanceof Element) || target === typingField) return false;
  if (target.matches("input, select, textarea, [contenteditable]")) return true;
  return target.matches("button") && ACTIVATING_KEYS.includes(key);
}

/** Returns whether the key was used. */
function keyDown(controller: Controller, event: KeyboardEvent): boolean {
  const first = controller.game.value;
  if (first === undefined || event.isComposing || event.metaKey) return false;
  const game = gameForKey(first, event.code);
  const altGraph = event.getModifierState("AltGraph");
  // A machine with a keyboard has Ctrl chords of its own.
  if (event.ctrlKey && !altGraph && game.rom.description.typing === undefined) return false;
  // Windows reports AltGr as Ctrl followed by Alt.
  if (altGraph) game.keys.release("ControlLeft");
  heldInputs.add(event.code);
  return takesInput(game) && game.keys.keyDown(event);
}

/** Sends the host's keyboard to the running machine, and lets go of its keys when the focus leaves. */
export function listenToKeyboard(controller: Controller): void {
  const typingField = createTypingField(controller);
  function release(code: string): void {
    heldInputs.delete(code);
    for (const game of [controller.game.peek(), secondGame.peek()]) game?.keys.release(code);
  }
  function releaseAll(): void {
    heldInputs.clear();
    for (const game of [controller.game.peek(), secondGame.peek()]) game?.keys.releaseAll();
  }
  function keyUp(event: KeyboardEvent): void {
    // macOS reports no release of a key while Command is down.
    if (event.key === "Meta") releaseAll();
    release(event.code);
    // Windows reports only one release for both Shift keys, and the system's own shortcuts swallow others.
    for (const modifier of MODIFIERS.filter((each) => !event.getModifierState(each))) {
      release(`${modifier}Left`);
      release(`${modifier}Right`);
    }
  }
  window.addEventListener("keydown", (event) => {
    if (!belongsToPage(event, typingField) && keyDown(controller, event)) event.preventDefault();
  });
  window.addEventListener("keyup", keyUp, true);
  window.addEventListener("blur", releaseAll);
  document.addEventListener("visibilitychange", releaseAll);
  effect(() => {
    if (dialogIsOpen.value) releaseAll();
  });
}
