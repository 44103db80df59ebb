import type { InputFile } from "../../engine/family.ts";
import { assembleMini } from "../support/assemble.ts";
import { Player } from "./player.ts";

const { debug } = assembleMini(new URL("../../firmware/mini-demo/main.s", import.meta.url));

export const FRAME_SECONDS = 1 / 36;
const BOOT_SECONDS = 0.5;

interface Thing {
  readonly kind: number;
  readonly x: number;
  readonly y: number;
}

/** A player of Pearl Dive, who begins at its title screen. */
export class Diver extends Player {
  constructor({ eeprom, bios }: { eeprom?: Uint8Array; bios?: InputFile } = {}) {
    super("demo:mini", debug, "memory", { bios });
    if (eeprom !== undefined) this.emulator.battery.set(eeprom);
    this.wait(BOOT_SECONDS);
  }

  isIn(scene: "title" | "dive" | "sinking" | "game_over"): boolean {
    return this.read("scene") + (this.read("scene", 1) << 8) === this.symbol(`${scene}_frame`);
  }

  /** A BCD variable. */
  points(variable: "score" | "best"): number {
    return Number((this.read(variable) + (this.read(variable, 1) << 8)).toString(16));
  }

  setScore(points: number): void {
    const bcd = Number.parseInt(String(points), 16);
    this.write("score", bcd & 0xff, bcd >> 8);
  }

  things(): Thing[] {
    const all = Array.from({ length: this.symbol("THING_COUNT") }, (_, index) => {
      const field = (name: string): number =>
        this.read("things", index * this.symbol("THING_BYTES") + this.symbol(name));
      return { kind: field("THING_KIND"), x: (field("THING_X") << 24) >> 24, y: field("THING_Y") };
    });
    return all.filter(({ kind }) => kind !== this.symbol("NOTHING"));
  }

  /** Leaves one thing in the cave, straight ahead. */
  meet(kind: string, distance: number): void {
    const empty = new Array<number>(this.symbol("THING_COUNT") * this.symbol("THING_BYTES")).fill(0);
    const y = this.read("submarine_y");
    this.write("things", ...empty);
    this.write("things", this.symbol(kind), this.read("submarine_x") + distance, y, 0, y);
  }

  /** Starts a dive and loses it with this score. */
  finishWith(points: number): void {
    this.tap("a");
    this.setScore(points);
    this.write("lives", 0);
    this.waitUntil(() => this.isIn("game_over"), 3);
    this.wait(1);
  }

  /** Steers for the next thing or the middle of the cave, firing all the time. */
  pilot(seconds: number, eachFrame?: () => void): void {
    this.hold("a");
    for (let time = 0; time < seconds && this.isIn("dive"); time += FRAME_SECONDS) {
      const offset = this.chooseDepth() - this.read("submarine_y");
      this.hold("down", offset > 3);
      this.hold("up", offset < -3);
      this.wait(FRAME_SECONDS);
      eachFrame?.();
    }
    for (const key of ["a", "up", "down"]) this.hold(key, false);
  }

  private chooseDepth(): number {
    const x = this.read("submarine_x");
    const edge = ((x + this.read("scroll_x")) >> 3) + 1;
    const roof = 8 * Math.max(this.read("roof", edge), this.read("roof", edge + 1)) + 8;
    const bed = 8 * Math.min(this.read("bed", edge), this.read("bed", edge + 1)) - 8;
    const ahead = this.things().filter((thing) => thing.x > x && thing.kind < this.symbol("BLAST"));
    const next = ahead.toSorted((first, second) => first.x - second.x).at(0);
    return Math.min(bed, Math.max(roof, next?.y ?? (roof + bed) / 2));
  }
}
