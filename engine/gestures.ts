import type { MachineDescription } from "../cores/kit/description.ts";
import { InputError } from "../cores/kit/input-error.ts";
import type { Emulator } from "./emulator.ts";

/** Long enough for a program that scans its keys 20 times a second and debounces them. */
export const DEFAULT_HOLD_SECONDS = 0.1;
/** Typing goes in steps: modifiers down, key down, key up, modifiers up. */
const TYPING_STEP_SECONDS = 0.04;

/** In seconds from an origin. */
export interface Span {
  readonly at: number;
  readonly hold: number;
}

export interface Press extends Span {
  readonly key: string;
}

export interface Tap extends Span {
  readonly x: number;
  readonly y: number;
}

export function checkKey({ name, keys }: MachineDescription, key: string): void {
  if (keys.some((candidate) => candidate.name === key)) return;
  const hint =
    keys.length > 0 ? `Its keys are ${keys.map((each) => each.name).join(" ")}.` : "It has no keys.";
  throw new InputError(`The ${name} has no key called "${key}".`, hint);
}

/** Times count from the emulator's present tick. Presses of one key that overlap become one long press. */
export function queuePresses(emulator: Emulator, presses: readonly Press[]): void {
  const held: { key: string; down: number; up: number }[] = [];
  for (const { key, at, hold } of presses.toSorted((first, second) => first.at - second.at)) {
    checkKey(emulator.machine.description, key);
    const down = emulator.tick + emulator.toTicks(at);
    const up = emulator.tick + emulator.toTicks(at + hold);
    const earlier = held.findLast((press) => press.key === key);
    if (earlier !== undefined && down < earlier.up) earlier.up = Math.max(earlier.up, up);
    else held.push({ key, down, up });
  }
  for (const { key, down, up } of held) {
    emulator.queue({ kind: "key", key, down: true }, down);
    emulator.queue({ kind: "key", key, down: false }, up);
  }
}

export function checkPen({ name, penArea }: MachineDescription, x: number, y: number): void {
  if (penArea === undefined) throw new InputError(`The ${name} has no pen.`, "Press its keys instead.");
  const right = penArea.x + penArea.width - 1;
  const bottom = penArea.y + penArea.height - 1;
  if (x < penArea.x || x > right || y < penArea.y || y > bottom) {
    throw new InputError(
      `The pen of the ${name} does not reach ${x},${y}.`,
      `It reaches from ${penArea.x},${penArea.y} to ${right},${bottom}.`,
    );
  }
}

export function queueTap(emulator: Emulator, { x, y, at, hold }: Tap): void {
  checkPen(emulator.machine.description, x, y);
  emulator.queue({ kind: "pen", x, y, down: true }, emulator.tick + emulator.toTicks(at));
  emulator.queue({ kind: "pen", x, y, down: false }, emulator.tick + emulator.toTicks(at + hold));
}

export function queueSerial(emulator: Emulator, bytes: Uint8Array, at: number): void {
  const { description, serial } = emulator.machine;
  if (serial === undefined) throw new InputError(`The ${description.name} has no serial port for text.`);
  emulator.queue({ kind: "serial", bytes }, emulator.tick + emulator.toTicks(at));
}

export function queueDate(emulator: Emulator, secondsSince2000: number): void {
  const { name, keepsDate } = emulator.machine.description;
  if (!keepsDate) throw new InputError(`The ${name} has no date that can be set.`, "Leave out the clock.");
  emulator.queue({ kind: "date", secondsSince2000 });
}

/** Types on the keyboard, or on the console of a machine that has only that. Returns the seconds it takes. */
export function queueTyping(emulator: Emulator, text: string, at: number): number {
  const { description, serial } = emulator.machine;
  if (description.typing === undefined) {
    if (serial === undefined)
      throw new InputError(`The ${description.name} has no keyboard.`, "Press its keys instead.");
    queueSerial(emulator, new TextEncoder().encode(text), at);
    return 0;
  }
  const presses = pressesToType(description, text, at);
  queuePresses(emulator, presses);
  const last = presses.at(-1);
  return last === undefined ? 0 : last.at + 3 * TYPING_STEP_SECONDS - at;
}

function pressesToType({ name, typing }: MachineDescription, text: string, start: number): Press[] {
  const presses: Press[] = [];
  let at = start;
  for (const character of text) {
    const keys = typing?.[character];
    if (keys === undefined)
      throw new InputError(`The ${name}'s keyboard has no ${JSON.stringify(character)}.`);
    const modifiers = keys.slice(0, -1);
    for (const key of modifiers) presses.push({ key, at, hold: 3 * TYPING_STEP_SECONDS });
    if (modifiers.length > 0) at += TYPING_STEP_SECONDS;
    presses.push({ key: keys[keys.length - 1], at, hold: 1.5 * TYPING_STEP_SECONDS });
    at += 3 * TYPING_STEP_SECONDS;
  }
  return presses;
}
