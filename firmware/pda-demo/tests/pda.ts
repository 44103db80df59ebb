import type { Frame } from "../../../cores/kit/display.ts";
import type { AddressSpace } from "../../../cores/kit/machine.ts";
import { Emulator } from "../../../engine/emulator.ts";
import { demoFile, identifyRom } from "../../../engine/rom.ts";
import { readElf } from "../../../toolchain/elf/elf.ts";
import { readSymbols } from "../../../toolchain/elf/symbols.ts";

const FILE = demoFile("demo:pda");
const SYMBOLS = readSymbols(readElf(FILE.name, FILE.bytes));
const APPS = ["LAUNCHER", "NOTES", "SKETCH", "CALCULATOR", "CLOCK"];

const SCREEN_WIDTH = 640;
const STROKE_SECONDS = 0.02;
/** Long enough to draw any screen. */
const SETTLE_SECONDS = 0.6;

export type Point = readonly [x: number, y: number];

/** The demo in a user's hands. Its variables are read by their names in the ELF. */
export class Pda {
  readonly emulator = new Emulator(identifyRom(FILE));
  readonly machine = this.emulator.machine;
  serial = "";

  constructor(date: string) {
    this.machine.serial?.add((byte) => {
      this.serial += String.fromCharCode(byte);
    });
    const secondsSince2000 = (Date.parse(`${date}Z`) - Date.UTC(2000, 0, 1)) / 1000;
    this.emulator.queue({ kind: "date", secondsSince2000 });
    this.settle();
  }

  settle(): void {
    this.emulator.runFor(SETTLE_SECONDS);
  }

  hold(keys: readonly string[], seconds: number, pause: number): void {
    for (const key of keys) this.emulator.queue({ kind: "key", key, down: true });
    this.emulator.runFor(seconds);
    for (const key of keys) this.emulator.queue({ kind: "key", key, down: false });
    this.emulator.runFor(pause);
  }

  /** One after the other. */
  press(...keys: string[]): void {
    for (const key of keys) this.hold([key], STROKE_SECONDS, STROKE_SECONDS);
    this.settle();
  }

  type(text: string, seconds = STROKE_SECONDS): void {
    for (const character of text) {
      const keys = this.machine.description.typing?.[character];
      if (keys === undefined) throw new Error(`No keys type ${character}`);
      this.hold(keys, seconds, seconds);
    }
    this.settle();
  }

  drag(...points: Point[]): void {
    this.stroke(points);
    this.settle();
  }

  /** One after the other. */
  tap(...points: Point[]): void {
    for (const point of points) this.stroke([point]);
    this.settle();
  }

  get frame(): Frame {
    if (this.machine.display === undefined) throw new Error("The machine has no display");
    return this.machine.display.frame;
  }

  grey([x, y]: Point): number {
    return this.frame.dots[y * SCREEN_WIDTH + x];
  }

  area([left, top]: Point, width: number, height: number): number[] {
    return Array.from({ length: width * height }, (_, index) =>
      this.grey([left + (index % width), top + Math.floor(index / width)]),
    );
  }

  get app(): string | undefined {
    return APPS.find((name) => addressOf(name) === this.word("current_app"));
  }

  word(name: string, offset = 0): number {
    return this.read(name, offset, 4).readUInt32LE();
  }

  /** Up to its terminator, or `length` characters. */
  text(name: string, offset = 0, length = 64): string {
    return this.read(name, offset, length).toString("latin1").split("\0")[0];
  }

  write(name: string, offset: number, bytes: Uint8Array): void {
    const start = addressOf(name) + offset;
    for (const [index, byte] of bytes.entries()) this.virtual.poke(start + index, byte);
  }

  private read(name: string, offset: number, length: number): Buffer {
    const start = addressOf(name) + offset;
    return Buffer.from(Array.from({ length }, (_, index) => this.virtual.peek(start + index)));
  }

  private get virtual(): AddressSpace {
    const space = this.machine.spaces.find((candidate) => candidate.name === "virtual");
    if (space === undefined) throw new Error("The machine has no virtual space");
    return space;
  }

  private stroke(points: readonly Point[]): void {
    for (const [x, y] of points) {
      this.emulator.queue({ kind: "pen", x, y, down: true });
      this.emulator.runFor(STROKE_SECONDS);
    }
    const [x, y] = points[points.length - 1];
    this.emulator.queue({ kind: "pen", x, y, down: false });
    this.emulator.runFor(STROKE_SECONDS);
  }
}

export function startPda(date = "2000-01-01T00:00:00"): Pda {
  return new Pda(date);
}

function addressOf(name: string): number {
  const symbol = SYMBOLS.find((candidate) => candidate.name === name);
  if (symbol === undefined) throw new Error(`The demo has no symbol ${name}`);
  return symbol.address;
}
