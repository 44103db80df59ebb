import { signal } from "@preact/signals";
import type { MachineDescription } from "../../cores/kit/description.ts";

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
  PageUp: "PgUp",
  PageDown: "PgDn",
};

/** What is printed on the user's own keys, where the browser will say. */
const layout = signal<ReadonlyMap<string, string> | undefined>(undefined);
(navigator as NavigatorWithKeyboard).keyboard?.getLayoutMap().then(
  (map) => {
    layout.value = map;
  },
  () => {},
);

/** The cap of the key at a physical position: KeyZ is Z on a QWERTY keyboard and W on an AZERTY one. */
export function keyCap(code: string): string {
  const printed = layout.value?.get(code);
  if (printed?.trim()) return printed.toUpperCase();
  const name = code.replace(/^(?:Key|Digit)(.)$/, "$1").replace(/^(Shift|Control|Alt)(?:Left|Right)$/, "$1");
  return NAMED_CAPS[name] ?? name;
}

/** The caps of the host keys that work one of a machine's keys, the main one first. */
export function hostKeyCaps(description: MachineDescription, keyName: string): readonly string[] {
  const codes = description.keys.find(({ name }) => name === keyName)?.hostKeys ?? [];
  return [...new Set(codes.map(keyCap))];
}
