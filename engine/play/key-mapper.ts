import { type Bindings, type Chord, isTyped, type Keyed, resolveBindings } from "./bindings.ts";
import type { Gesture } from "./live-input.ts";

/** The part of a browser's KeyboardEvent that matters here. */
export interface HostKey {
  /** The physical position. */
  readonly code: string;
  /** The character typed, or the key's name. */
  readonly key: string;
  readonly repeat: boolean;
}

/** Host keys that help to choose a character, and so are spent once it is known. */
const CHARACTER_MODIFIERS = /^(Shift|Alt)/;
const PLAIN_CHARACTER = /^[a-z0-9 ,.']$/i;
const ACCENTS = /\p{Mark}/gu;

/**
 * Turns host keys into a machine's. Buttons go by physical position. On a machine with a keyboard,
 * characters go by what was typed, whatever the two layouts are.
 */
export class KeyMapper {
  bindings: Bindings;
  /** The machine's keys under each finger: a bound input, or any other name for a pointer. */
  private readonly holders = new Map<string, Chord>();
  /** Modifiers that the player still holds, but that were lifted to type a character. */
  private readonly lifted = new Map<string, Chord>();

  constructor(
    private readonly description: Keyed,
    private readonly perform: (gesture: Gesture) => void,
  ) {
    this.bindings = resolveBindings(description);
  }

  get held(): ReadonlySet<string> {
    return new Set([...this.holders.values()].flat());
  }

  /** Returns whether the machine has a use for the key. */
  keyDown({ code, key, repeat }: HostKey): boolean {
    const { typing } = this.description;
    if (this.pressBound(code)) return true;
    // A dead key has no character yet. The one that it leads to arrives later, here or through `type`.
    if (typing === undefined || [...key].length !== 1) return false;
    // Alt that has not changed the character is a chord on the machine, such as its Fn with Space.
    const chord = this.holders.has("AltLeft") && PLAIN_CHARACTER.test(key) && typing[key.toLowerCase()];
    if (!chord) return this.type(key, repeat);
    this.pressWithModifiers(code, chord);
    return true;
  }

  /** Holds what the input is bound to, unless that is a key for typing. Returns whether it did. */
  pressBound(input: string): boolean {
    const chord = this.bindings.get(input);
    if (chord === undefined || isTyped(this.description, chord)) return false;
    this.pressWithModifiers(input, chord);
    return true;
  }

  /** A letter with an accent that the machine lacks is typed without it. Returns whether it was typed. */
  type(wanted: string, repeat = false): boolean {
    const bare = wanted.normalize("NFD").replace(ACCENTS, "");
    const character = [wanted, bare].find((each) => Object.hasOwn(this.description.typing ?? {}, each));
    if (character === undefined) return false;
    for (const [holder, chord] of [...this.holders]) {
      if (!CHARACTER_MODIFIERS.test(holder)) continue;
      this.release(holder);
      this.lifted.set(holder, chord);
    }
    this.perform({ kind: "character", character, repeat });
    return true;
  }

  press(holder: string, ...chord: Chord): void {
    this.hold(holder, chord);
  }

  release(holder: string): void {
    this.lifted.delete(holder);
    this.hold(holder, []);
  }

  releaseAll(): void {
    for (const holder of [...this.holders.keys()]) this.release(holder);
    this.lifted.clear();
  }

  private pressWithModifiers(holder: string, chord: Chord): void {
    for (const [modifier, keys] of this.lifted) this.hold(modifier, keys);
    this.lifted.clear();
    this.hold(holder, chord);
  }

  /** Puts the chord in place of whatever the holder had. A chord's keys come up in reverse. */
  private hold(holder: string, chord: Chord): void {
    const before = this.held;
    if (chord.length === 0) this.holders.delete(holder);
    else this.holders.set(holder, chord);
    const after = this.held;
    for (const key of [...before].reverse())
      if (!after.has(key)) this.perform({ kind: "key", key, down: false });
    for (const key of after) if (!before.has(key)) this.perform({ kind: "key", key, down: true });
  }
}
