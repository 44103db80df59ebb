import { signal } from "@preact/signals";
import type { MachineDescription } from "../../cores/kit/description.ts";
import { inputsFor } from "../../engine/play/bindings.ts";
import { isPadInput } from "../../engine/play/gamepad.ts";
import { bindingsOf } from "./bindings.ts";

interface NavigatorWithKeyboard {
  readonly keyboard?: { getLayoutMap(): Promise<ReadonlyMap<string, string>> };
}

const NAMED_CAPS: Readonly<Record<string, string>> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  Control: "Ctrl",
  ContextMenu: "Menu",
  PageUp: "PgUp",
  PageDown: "PgDn",
};

/** What is printed on the user's own keys, by position. */
const layout = signal<ReadonlyMap<string, string>>(new Map());

async function askForLayout(): Promise<void> {
  const map = await (navigator as NavigatorWithKeyboard).keyboard?.getLayoutMap().catch(() => undefined);
  if (map !== undefined) layout.value = new Map([...layout.value, ...map]);
}

/** Firefox and Safari do not give the layout away, and the user may switch it at any time. */
function learnFrom({ code, key, shiftKey, altKey, ctrlKey, isTrusted }: KeyboardEvent): void {
  // An accent may come from the dead key before.
  const plain = isTrusted && !shiftKey && !altKey && !ctrlKey && /^[!-~]$/.test(key);
  const typed = key.toLowerCase();
  if (plain && /^Key/.test(code) && /[a-z,;]/.test(typed) && layout.value.get(code) !== typed) {
    layout.value = new Map(layout.value).set(code, typed);
  }
}

export function followLayout(): void {
  askForLayout();
  window.addEventListener("focus", askForLayout);
  window.addEventListener("keydown", learnFrom, true);
}

/** The cap of the key at a physical position: KeyZ is Z on a QWERTY keyboard and W on an AZERTY one. */
export function keyCap(code: string): string {
  // AZERTY's top row types signs, but bears its digits too.
  const printed = code.startsWith("Digit") ? undefined : layout.value.get(code);
  if (printed?.trim()) return printed.toUpperCase();
  const name = code
    .replace(/^(?:Key|Digit)(.)$/, "$1")
    .replace(/^(Shift|Control|Alt)(?:Left|Right)$/, "$1")
    .replace(/^Numpad/, "Num ");
  return NAMED_CAPS[name] ?? name;
}

/** The caps of the host keys that work one of a machine's keys, the main one first. */
export function hostKeyCaps(description: MachineDescription, keyName: string): readonly string[] {
  const codes = inputsFor(bindingsOf(description), [keyName]).filter((input) => !isPadInput(input));
  return [...new Set(codes.map(keyCap))];
}
