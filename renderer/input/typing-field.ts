import { effect } from "@preact/signals";
import type { Controller } from "../controller.ts";
import { gameForKey } from "../link/second-player.ts";
import { takesInput } from "./held-inputs.ts";

/**
 * Linux and macOS finish a dead key only inside a text field. So while a machine with a keyboard runs, an
 * unseen field takes the focus whenever nothing else has it, and passes on what is composed there.
 */
export function createTypingField(controller: Controller): HTMLElement {
  const field = Object.assign(document.createElement("textarea"), {
    className: "typing-field",
    tabIndex: -1,
    ariaLabel: "Type on the machine",
    autocapitalize: "off",
    spellcheck: false,
  });
  // A phone's own keyboard would cover the machine's.
  if (matchMedia("(pointer: coarse)").matches) field.inputMode = "none";
  document.body.append(field);

  function passOn(): void {
    const first = controller.game.value;
    if (first !== undefined) for (const character of field.value) gameForKey(first).keys.type(character);
    field.value = "";
  }
  function takeSpareFocus(): void {
    const selecting = getSelection()?.type === "Range";
    if (document.activeElement === document.body && !selecting) field.focus({ preventScroll: true });
  }
  field.addEventListener("compositionend", passOn);
  field.addEventListener("input", (event) => (event as InputEvent).isComposing || passOn());
  window.addEventListener("keydown", takeSpareFocus, true);
  window.addEventListener("pointerup", takeSpareFocus);
  effect(() => {
    const game = controller.game.value;
    field.hidden = game?.rom.description.typing === undefined || !takesInput(game);
    if (field.hidden) field.blur();
    else setTimeout(takeSpareFocus);
  });
  return field;
}
