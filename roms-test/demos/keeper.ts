import { PET_DEMO_SOURCES } from "../../build/pet-demo.ts";
import { assemblePet } from "../support/assemble.ts";
import { Player } from "./player.ts";

const { debug } = assemblePet(PET_DEMO_SOURCES.map((path) => new URL(`../../${path}`, import.meta.url)));

/** `scene` is the register M3, and these are its values; see sprig.inc. */
const SCENE_ADDRESS = 3;
const SCENES: Readonly<Record<number, string>> = {
  0: "home",
  1: "clock",
  2: "clock setting",
  3: "meter",
  4: "game",
  8: "hatching",
  9: "meal",
  10: "bath",
  11: "dose",
  12: "song",
  13: "visit",
  14: "cheer",
  15: "refusal",
};
const MENU_ICONS = 7;
const BETWEEN_PRESSES = 0.25;

/** A keeper of Sprig, who begins at power-on. */
export class Keeper extends Player {
  constructor() {
    super("demo:pet", debug, "data");
  }

  get scene(): string {
    return SCENES[this.peek(SCENE_ADDRESS)];
  }

  /** As HH:MM. */
  get time(): string {
    const digits = (name: string): string => `${this.read(name, 1)}${this.read(name)}`;
    return `${digits("hours")}:${digits("minutes")}`;
  }

  litIcons(): string[] {
    const { display } = this.emulator.machine;
    const icons = display?.screen.segments ?? [];
    return icons.filter((_, index) => display?.frame.segments[index] === 1).map(({ name }) => name);
  }

  /** One press for each letter. */
  press(keys: string): void {
    for (const key of keys) {
      this.tap(key);
      this.wait(BETWEEN_PRESSES);
    }
  }

  goHome(): this {
    this.wait(BETWEEN_PRESSES);
    this.waitUntil(() => this.scene === "home", 30);
    return this;
  }

  choose(icon: string): void {
    for (let presses = 0; presses <= MENU_ICONS && !this.litIcons().includes(icon); presses++)
      this.press("a");
    this.press("b");
  }

  /** Sets the clock by its keys, and returns to the home screen. */
  setTime(hour: number, minute: number): void {
    this.press("cba");
    const steps = (to: number, from: number, count: number): string =>
      "a".repeat((to - from + count) % count);
    this.press(`${steps(hour, 10 * this.read("new_hours", 1) + this.read("new_hours"), 24)}b`);
    this.press(`${steps(Math.floor(minute / 10), this.read("new_minutes", 1), 6)}b`);
    this.press(`${steps(minute % 10, this.read("new_minutes"), 10)}bc`);
  }

  /** Plays the game to its end, and hops over the first `count` snails. */
  hopOver(count: number): void {
    while (this.scene === "game") {
      const isNear = this.read("snail_place") === 6 && this.read("hop_frames") === 0;
      if (isNear && this.read("snails_cleared") < count) this.tap("a");
      this.wait(0.1);
    }
  }
}
