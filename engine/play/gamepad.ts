import type { MachineDescription } from "../../cores/kit/description.ts";
import { SHAKE_KEY } from "./shake.ts";

/** The part of a browser's Gamepad that matters here. Its inputs are named `Button0` and `Axis0-`. */
export interface Pad {
  readonly buttons: readonly { readonly pressed: boolean }[];
  readonly axes: readonly number[];
}

/** A stick closes its contact at the first tilt and opens it at the second, so that it cannot chatter. */
const CLOSING_TILT = 0.5;
const OPENING_TILT = 0.35;

/** In the order of the standard mapping. */
const BUTTON_CAPS = "A B X Y LB RB LT RT Select Start L3 R3 ↑ ↓ ← → Home".split(" ");
const AXIS_CAPS: Readonly<Record<string, string>> = {
  "Axis0-": "Stick ←",
  "Axis0+": "Stick →",
  "Axis1-": "Stick ↑",
  "Axis1+": "Stick ↓",
  "Axis2-": "Right stick ←",
  "Axis2+": "Right stick →",
  "Axis3-": "Right stick ↑",
  "Axis3+": "Right stick ↓",
};

function button(cap: string): string {
  return `Button${BUTTON_CAPS.indexOf(cap)}`;
}

export const LEFT_TRIGGER = button("LT");
export const RIGHT_TRIGGER = button("RT");
export const START = button("Start");

/** The cross and the stick work whatever the arrow keys do. */
const BY_HOST_KEY: Readonly<Record<string, readonly string[]>> = {
  ArrowUp: [button("↑"), "Axis1-"],
  ArrowDown: [button("↓"), "Axis1+"],
  ArrowLeft: [button("←"), "Axis0-"],
  ArrowRight: [button("→"), "Axis0+"],
};
const DIRECTIONS = ["up", "down", "left", "right"];
/** Keys with a place of their own. Power is kept away from the thumb. */
const BY_NAME: ReadonlyMap<string, string> = new Map([
  ["power", button("Select")],
  ["onoff", button("Select")],
  [SHAKE_KEY, button("Y")],
  ["enter", button("A")],
  ["esc", button("B")],
  ["tab", button("X")],
  ["menu", button("Y")],
]);
const FREE_BUTTONS = ["A", "B", "X", "Y", "RB", "LB", "R3", "L3"].map(button);

export function isPadInput(input: string): boolean {
  return /^(Button|Axis)\d/.test(input);
}

export function padCap(input: string): string {
  const [, kind, index, sign] = /^(Button|Axis)(\d+)(.?)$/.exec(input) ?? [];
  const known = kind === "Button" ? BUTTON_CAPS[Number(index)] : AXIS_CAPS[input];
  return known ?? `${kind} ${index}${sign}`;
}

/** Pairs of an input and a machine's key. Buttons with no place of their own take the free ones in order. */
export function defaultPadBindings({
  keys,
  typing,
}: Pick<MachineDescription, "keys" | "typing">): ReadonlyMap<string, string> {
  const bindings = new Map<string, string>();
  const buttons = keys.filter(({ hostKeys }) => hostKeys.length > 0);
  for (const { name, hostKeys } of buttons) {
    const inputs = [BY_NAME.get(name) ?? [], ...hostKeys.map((code) => BY_HOST_KEY[code] ?? [])].flat();
    for (const input of inputs) bindings.set(input, name);
  }
  if (typing !== undefined) return bindings;
  const unplaced = buttons.filter(({ name }) => !BY_NAME.has(name) && !DIRECTIONS.includes(name));
  for (const { name } of unplaced) {
    const free = FREE_BUTTONS.find((input) => !bindings.has(input));
    if (free !== undefined) bindings.set(free, name);
  }
  return bindings;
}

/** What is held on any of the pads, given what was held before. */
export function heldOnPads(pads: readonly Pad[], before: ReadonlySet<string>): Set<string> {
  const held = new Set<string>();
  for (const { buttons, axes } of pads) {
    for (const [index, { pressed }] of buttons.entries()) if (pressed) held.add(`Button${index}`);
    for (const [index, tilt] of axes.entries()) {
      const input = `Axis${index}${tilt < 0 ? "-" : "+"}`;
      if (Math.abs(tilt) > (before.has(input) ? OPENING_TILT : CLOSING_TILT)) held.add(input);
    }
  }
  return held;
}
