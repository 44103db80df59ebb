import type { MachineDescription } from "../../cores/kit/description.ts";
import { defaultPadBindings } from "./gamepad.ts";

export interface Keyed extends Pick<MachineDescription, "keys" | "typing"> {
  /** The second of two linked machines. */
  readonly secondPlayer?: boolean;
}

/** The machine's keys that one input holds down: one, or several for a chord. */
export type Chord = readonly string[];
/** By input: a `KeyboardEvent.code`, or a part of a gamepad. */
export type Bindings = ReadonlyMap<string, Chord>;
/** How a player's bindings differ from the defaults, latest first. An empty chord frees the input. */
export type BindingChanges = Readonly<Record<string, Chord>>;

export interface Rebound {
  readonly changes: BindingChanges;
  /** What the input worked until now. */
  readonly displaced?: Chord;
  /** Whether that was given the replaced input in exchange. */
  readonly swapped: boolean;
}

/** The second player's keys lie between the first one's two hands, in the same pattern. */
const SECOND_KEYS: Readonly<Record<string, string>> = {
  ArrowUp: "KeyI",
  ArrowLeft: "KeyJ",
  ArrowDown: "KeyK",
  ArrowRight: "KeyL",
  KeyZ: "KeyN",
  KeyX: "KeyM",
  KeyC: "Comma",
  KeyE: "KeyO",
  KeyS: "KeyU",
};

/** Two machines with keyboards take turns at the host's, so the second needs no other keys. */
function defaultCodes({ typing, secondPlayer }: Keyed, hostKeys: readonly string[]): readonly string[] {
  return secondPlayer && typing === undefined
    ? hostKeys.flatMap((code) => SECOND_KEYS[code] ?? [])
    : hostKeys;
}

export function sameChord(first: Chord, second: Chord): boolean {
  return first.length === second.length && first.every((key) => second.includes(key));
}

/** Whether a keyboard's key is reached by typing its character, and so needs no binding. */
export function isTyped({ typing }: Keyed, chord: Chord): boolean {
  return Object.entries(typing ?? {}).some(
    ([character, keys]) => character >= " " && keys.length === 1 && sameChord(keys, chord),
  );
}

/** The player's own come first. Those for keys that the machine lacks are left out. */
export function resolveBindings(description: Keyed, changes: BindingChanges = {}): Bindings {
  const defaults = [
    ...description.keys.flatMap(({ name, hostKeys }) =>
      defaultCodes(description, hostKeys).map((code) => [code, name]),
    ),
    ...defaultPadBindings(description),
  ];
  const names = new Set(description.keys.map(({ name }) => name));
  const bindings = new Map(Object.entries(changes));
  for (const [input, key] of defaults) if (!bindings.has(input)) bindings.set(input, [key]);
  return new Map(
    [...bindings].filter(([, chord]) => chord.length > 0 && chord.every((key) => names.has(key))),
  );
}

export function inputsFor(bindings: Bindings, chord: Chord): string[] {
  return [...bindings].filter(([, bound]) => sameChord(bound, chord)).map(([input]) => input);
}

export function withBinding(changes: BindingChanges, input: string, chord: Chord): BindingChanges {
  const others = Object.entries(changes).filter(([other]) => other !== input);
  return Object.fromEntries([[input, chord], ...others]);
}

/** An input works one thing only. What loses it gets the `replaced` input, if there is one. */
export function rebind(
  description: Keyed,
  changes: BindingChanges,
  chord: Chord,
  input: string,
  replaced?: string,
): Rebound {
  const present = resolveBindings(description, changes).get(input);
  const displaced = present !== undefined && !sameChord(present, chord) ? present : undefined;
  const swapped = replaced !== undefined && displaced !== undefined && !isTyped(description, displaced);
  const freed = replaced === undefined ? changes : withBinding(changes, replaced, swapped ? displaced : []);
  return { changes: withBinding(freed, input, chord), displaced, swapped };
}
