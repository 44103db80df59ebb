export const IS_MAC = navigator.platform.startsWith("Mac");

const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: "⌘", Shift: "⇧", Alt: "⌥" };

/**
 * A shortcut is "Mod+", "Alt+" and "Shift+" in that order, then a key: "Mod+Shift+S", "F5", "Backspace".
 * Mod is ⌘ on a Mac and Ctrl elsewhere. Letters go by what they type, and digits by their position,
 * since AZERTY shifts them.
 */
export function shortcutOf(event: KeyboardEvent): string {
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  const key = event.key === " " ? "Space" : event.key;
  const held = [
    (event.metaKey || event.ctrlKey) && "Mod",
    event.altKey && "Alt",
    event.shiftKey && "Shift",
    digit ?? (key.length === 1 ? key.toUpperCase() : key),
  ];
  return held.filter(Boolean).join("+");
}

export function describeShortcut(shortcut: string): string {
  const brief = shortcut.replace("Arrow", "");
  if (!IS_MAC) return brief.replace("Mod", "Ctrl");
  return brief.replace(/(Mod|Shift|Alt)\+/g, (_match, name: string) => MAC_SIGNS[name]);
}
