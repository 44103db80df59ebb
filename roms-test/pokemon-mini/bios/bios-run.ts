import type { S1C88Bus } from "../../../cores/cpu/s1c88/bus.ts";
import { takeSnapshot } from "../../../cores/kit/snapshot.ts";
import { Emulator } from "../../../engine/emulator.ts";
import { identifyRom } from "../../../engine/rom.ts";
import type { Program } from "../../../toolchain/as88/assembler.ts";
import { symbolValue } from "../../../toolchain/debug-data.ts";
import { assembleMini } from "../../support/assemble.ts";

export const CARTRIDGE_ENTRY = 0x2102;
export const LCD_COMMAND = 0x20fe;
export const LCD_SET_UP = [0xe3, 0xa4, 0xad, 0x02, 0xee, 0x40, 0xa2, 0xa0, 0xc0, 0xa6, 0x2f, 0xaf];
export const LCD_OFF = [0xae, 0xac, 0x28, 0xa5];

const IO_BASE = 0x2000;
const REGISTERS = ["ba", "hl", "ix", "iy", "sp", "br", "sc", "nb", "cb", "ep", "xp", "yp"];

/** A test ROM on a Pokémon mini with our BIOS, and a tap on the CPU's bus. */
export class BiosRun {
  readonly emulator: Emulator;
  /** What the CPU has written since the last `runTo` began. */
  writes: { address: number; value: number; cycle: number }[] = [];
  /** Bits that read as 1, by address: an empty slot or its flag, while the test ROM runs on. */
  readonly forcedBits = new Map<number, number>();
  private readonly program: Program;

  /** `code` runs with BR at the I/O registers, and ends at the label `done`. */
  constructor(code: string, patch: (image: Uint8Array) => void = () => {}) {
    this.program = assembleMini(
      `#include "roms-test/pokemon-mini/bios/cartridge.inc"\nmain: use_io\n${code}\ndone: jrs done\n`,
    );
    patch(this.program.image);
    this.emulator = new Emulator(
      identifyRom({ name: "test.min", bytes: this.program.image }, "pokemon-mini"),
    );
    this.tapBus();
  }

  get cycles(): number {
    return this.emulator.machine.cycles;
  }

  /** The CPU's registers but PC, with A and B apart. */
  get registers(): Record<string, number> {
    const state = takeSnapshot(this.emulator.machine.processor);
    const { ba, ...others } = Object.fromEntries(REGISTERS.map((name) => [name, Number(state.get(name))]));
    return { a: ba & 0xff, b: ba >> 8, ...others };
  }

  get darkDots(): number {
    return this.emulator.machine.display?.frame.dots.reduce((sum, dot) => sum + dot, 0) ?? Number.NaN;
  }

  /** Whether the CPU gets to a label or an address within the time. */
  reaches(place: string | number, seconds = 1): boolean {
    const address = typeof place === "string" ? this.symbol(place) : place;
    this.writes = [];
    return this.emulator.runFor(seconds, { beforeInstruction: (next) => next === address }) === "probe";
  }

  runTo(place: string | number, seconds = 1): this {
    if (!this.reaches(place, seconds)) throw new Error(`The CPU did not reach ${place} in ${seconds} s`);
    return this;
  }

  symbol(name: string): number {
    return symbolValue(this.program.debug, name);
  }

  peek(address: number): number {
    return this.emulator.machine.spaces[0].peek(address);
  }

  /** The registers at the offsets that are the keys of `like`. */
  io(like: Record<number, number>): Record<number, number> {
    return Object.fromEntries(
      Object.keys(like).map((offset) => [offset, this.peek(IO_BASE + Number(offset))]),
    );
  }

  writtenTo(address: number): number[] {
    return this.writes.filter((write) => write.address === address).map((write) => write.value);
  }

  raise(signal: "battery-low" | "no-cartridge"): this {
    this.emulator.queue({ kind: "signal", signal, level: 1 });
    return this;
  }

  tap(key: string): void {
    this.emulator.queue({ kind: "key", key, down: true });
    this.emulator.queue({ kind: "key", key, down: false }, this.emulator.tick + this.emulator.toTicks(0.01));
  }

  private tapBus(): void {
    const { bus } = this.emulator.machine.processor as unknown as { bus: S1C88Bus };
    const read = bus.read.bind(bus);
    const write = bus.write.bind(bus);
    bus.read = (address, openBus) => read(address, openBus) | (this.forcedBits.get(address) ?? 0);
    bus.write = (address, value) => {
      this.writes.push({ address, value, cycle: this.cycles });
      write(address, value);
    };
  }
}
