import type { Controller } from "../controller.ts";
import { dialogIsOpen } from "../ui/dialog.tsx";
import { type Command, commands, menuEntries } from "./commands.ts";
import { shortcutOf } from "./shortcuts.ts";

const FUNCTION_KEY = /^F\d+$/;
const EDITING_SHORTCUT = /^Mod\+(Shift\+)?[ACVXYZ]$/;

function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches("input, select, textarea, [contenteditable]");
}

/** A key that a text field or the machine could use is no shortcut, unless ⌘ is held. */
function isFree(controller: Controller, event: KeyboardEvent): boolean {
  if (FUNCTION_KEY.test(event.key)) return true;
  if (event.getModifierState("AltGraph")) return false;
  const modified = event.ctrlKey || event.metaKey;
  if (isTyping(event)) return modified && !EDITING_SHORTCUT.test(shortcutOf(event));
  const game = controller.game.value;
  const machineTypes = game?.status.value.kind === "running" && game.rom.description.typing !== undefined;
  return event.metaKey || !machineTypes;
}

/** Runs commands by their shortcuts. A key that the machine has used already is left to it. */
export function listenToShortcuts(controller: Controller): void {
  const held = new Map<string, Command>();
  function release(code: string): void {
    held.get(code)?.release?.();
    held.delete(code);
  }
  window.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || dialogIsOpen.value || !isFree(controller, event)) return;
    const shortcut = shortcutOf(event);
    const command = commands.value.find((each) => each.shortcut === shortcut && each.enabled !== false);
    if (command === undefined) return;
    event.preventDefault();
    if (event.repeat) return;
    held.set(event.code, command);
    controller.attempt(() => command.run());
  });
  window.addEventListener("keyup", ({ code }) => release(code));
  window.addEventListener("blur", () => [...held.keys()].forEach(release));
}

export function connectNativeMenus(controller: Controller): void {
  const { desktop } = controller.host;
  if (desktop === undefined) return;
  let shown = "";
  desktop.onCommand((id) => dialogIsOpen.value || controller.runCommand(id));
  menuEntries.subscribe((entries) => {
    // Rebuilding the menus closes any that is open.
    const text = JSON.stringify(entries);
    if (text !== shown) controller.attempt(() => desktop.showMenus(entries));
    shown = text;
  });
}
