import type { AddressSpace } from "../../cores/kit/machine.ts";
import { Emulator } from "../../engine/emulator.ts";
import type { MachineOptions } from "../../engine/family.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { type DebugData, symbolValue } from "../../toolchain/debug-data.ts";

const TAP_SECONDS = 0.07;
const SAMPLE_RATE = 44_100;

/** Plays a demo through its keys, and reads its variables by name. */
export class Player {
  readonly emulator: Emulator;

  constructor(
    demo: string,
    private readonly debug: DebugData,
    private readonly spaceName: string,
    options?: MachineOptions,
  ) {
    this.emulator = new Emulator(identifyRom(demoFile(demo)), options);
  }

  private get space(): AddressSpace {
    const space = this.emulator.machine.spaces.find(({ name }) => name === this.spaceName);
    if (space === undefined) throw new Error(`There is no space called ${this.spaceName}`);
    return space;
  }

  symbol(name: string): number {
    return symbolValue(this.debug, name);
  }

  peek(address: number): number {
    return this.space.peek(address);
  }

  read(variable: string, offset = 0): number {
    return this.peek(this.symbol(variable) + offset);
  }

  write(variable: string, ...cells: number[]): void {
    for (const [offset, value] of cells.entries()) this.space.poke(this.symbol(variable) + offset, value);
  }

  wait(seconds: number): void {
    this.emulator.runFor(seconds);
  }

  /** Returns the seconds that it took. */
  waitUntil(done: () => boolean, limit: number, step = 1 / 36): number {
    let seconds = 0;
    for (; !done(); seconds += step) {
      if (seconds > limit) throw new Error(`It did not happen within ${limit} s: ${done}`);
      this.wait(step);
    }
    return seconds;
  }

  hold(key: string, down = true): void {
    this.emulator.queue({ kind: "key", key, down });
  }

  tap(key: string, seconds = TAP_SECONDS): void {
    this.hold(key);
    this.wait(seconds);
    this.hold(key, false);
  }

  /** The present frame, as rows of `#` and `.`. */
  picture(): string[] {
    const { display } = this.emulator.machine;
    if (display === undefined) return [];
    const { width, height } = display.screen;
    const dots = Array.from(display.frame.dots, (dot) => (dot === 0 ? "." : "#")).join("");
    return Array.from({ length: height }, (_, row) => dots.slice(row * width, (row + 1) * width));
  }

  /** The sound that is made during `action`, with its rate. */
  record(action: () => void): { samples: number[]; sampleRate: number; peak: number } {
    const samples: number[] = [];
    const stop = this.emulator.onSound(SAMPLE_RATE, (block) => {
      for (const sample of block) samples.push(sample);
    });
    action();
    stop();
    const peak = samples.reduce((loudest, sample) => Math.max(loudest, Math.abs(sample)), 0);
    return { samples, sampleRate: SAMPLE_RATE, peak };
  }
}
