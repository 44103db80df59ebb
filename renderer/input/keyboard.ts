import type { Controller } from "../controller.ts";

export const IS_MAC = navigator.platform.startsWith("Mac");

/** Keys that work a button which the user has tabbed to. */
const ACTIVATING_KEYS = ["Enter", " ", "Tab"];

function belongsToPage({ target, key, shiftKey }: KeyboardEvent): boolean {
  // Shift+Tab always moves the focus, so a machine with a Tab key cannot trap it.
  if (key === "Tab" && shiftKey) return true;
  if (!(target instanceof Element)) return false;
  return target.matches("input, select") || (target.matches("button") && ACTIVATING_KEYS.includes(key));
}

function runShortcut(controller: Controller, letter: string): boolean {
  if (letter === "o") controller.openDialog();
  else if (letter === "p") controller.session.value?.togglePaused();
  else if (letter === "r") controller.reset();
  else return false;
  return true;
}

/** Returns whether the key was used. */
function keyDown(controller: Controller, event: KeyboardEvent): boolean {
  const session = controller.session.value;
  const running = session?.status.value.kind === "running";
  // A machine with a keyboard has Ctrl chords of its own.
  const takesCtrl = running && session.rom.description.typing !== undefined && !belongsToPage(event);
  const altGraph = event.getModifierState("AltGraph");
  if (event.metaKey || (event.ctrlKey && !altGraph && !takesCtrl)) {
    if (!event.repeat && !event.shiftKey && runShortcut(controller, event.key.toLowerCase())) return true;
    if (!event.code.startsWith("Control")) return false;
  }
  // Windows reports AltGr as Ctrl followed by Alt.
  if (altGraph) session?.keys.release("ControlLeft");
  return running && !belongsToPage(event) && session.keys.keyDown(event);
}

/** Sends the host's keyboard to the running machine, and lets go of its keys when the focus leaves. */
export function listenToKeyboard(controller: Controller): void {
  const releaseAll = (): void => controller.session.value?.keys.releaseAll();
  window.addEventListener("keydown", (event) => {
    if (keyDown(controller, event)) event.preventDefault();
  });
  window.addEventListener("keyup", ({ code, key }) => {
    // macOS reports no release of a key while Command is down.
    if (key === "Meta") releaseAll();
    else controller.session.value?.keys.release(code);
  });
  window.addEventListener("blur", releaseAll);
}
