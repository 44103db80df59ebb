import type { MachineDescription } from "../../cores/kit/description.ts";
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

/**
 * Turns host keys into a machine's. Buttons go by physical position. On a machine with a keyboard,
 * characters go by what was typed, whatever the two layouts are.
 */
export class KeyMapper {
  private readonly keyAt = new Map<string, string>();
  /** The machine's key under each finger: a host key's code, or any other name for a pointer. */
  private readonly holders = new Map<string, string>();
  /** Modifiers that the player still holds, but that were lifted to type a character. */
  private readonly lifted = new Map<string, string>();

  constructor(
    private readonly description: Pick<MachineDescription, "keys" | "typing">,
    private readonly perform: (gesture: Gesture) => void,
  ) {
    for (const { name, hostKeys } of description.keys) {
      for (const code of hostKeys) this.keyAt.set(code, name);
    }
  }

  get held(): ReadonlySet<string> {
    return new Set(this.holders.values());
  }

  /** Returns whether the machine has a use for the key. */
  keyDown({ code, key, repeat }: HostKey): boolean {
    const { typing } = this.description;
    if (typing !== undefined && [...key].length === 1) {
      // Alt that has not changed the character is a chord on the machine, such as its Fn with Space.
      const chorded = this.holders.has("AltLeft") && PLAIN_CHARACTER.test(key) && this.keyAt.has(code);
      if (!chorded) return this.type(key, repeat, Object.hasOwn(typing, key));
    }
    const name = this.keyAt.get(code);
    if (name === undefined) return false;
    for (const [holder, modifier] of this.lifted) this.press(holder, modifier);
    this.lifted.clear();
    this.press(code, name);
    return true;
  }

  press(holder: string, key: string): void {
    const wasHeld = this.held.has(key);
    this.holders.set(holder, key);
    if (!wasHeld) this.perform({ kind: "key", key, down: true });
  }

  release(holder: string): void {
    const key = this.holders.get(holder);
    this.holders.delete(holder);
    this.lifted.delete(holder);
    if (key !== undefined && !this.held.has(key)) this.perform({ kind: "key", key, down: false });
  }

  releaseAll(): void {
    for (const holder of [...this.holders.keys()]) this.release(holder);
    this.lifted.clear();
  }

  private type(character: string, repeat: boolean, known: boolean): boolean {
    if (!known) return false;
    for (const [holder, key] of [...this.holders]) {
      if (!CHARACTER_MODIFIERS.test(holder)) continue;
      this.release(holder);
      this.lifted.set(holder, key);
    }
    this.perform({ kind: "character", character, repeat });
    return true;
  }
}
