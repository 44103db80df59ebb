import type { S1c6200 } from "../../cpu/s1c6200/cpu.ts";
import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { StateVisitor } from "../../kit/state.ts";
import type { IoRegister, Peripheral } from "./peripheral.ts";

/** In the order of their registers. */
export const enum Source {
  ClockTimer,
  Stopwatch,
  ProgrammableTimer,
  Serial,
  K0,
  K1,
}

export const FACTORS = 0xf00;
const MASKS = 0xf10;

export const SOURCES = [
  { name: "clockTimer", bits: 4, vector: 0x2 },
  { name: "stopwatch", bits: 2, vector: 0x4 },
  { name: "programmableTimer", bits: 1, vector: 0xc },
  { name: "serial", bits: 1, vector: 0xa },
  { name: "k0", bits: 1, vector: 0x6 },
  { name: "k1", bits: 1, vector: 0x8 },
] as const;

/** The factor flags and their masks. The key inputs keep their own masks, which act before the flag. */
export class Interrupts implements Peripheral {
  readonly registers: Record<number, IoRegister> = {};
  readonly signal = new Signal("irq", () => (this.vector === 0 ? 0 : 1));
  private readonly factors = new Uint8Array(SOURCES.length);
  private readonly masks = new Uint8Array(SOURCES.length);

  constructor(
    private readonly clock: Clock,
    private readonly cpu: S1c6200,
  ) {
    SOURCES.forEach(({ bits }, source) => {
      this.registers[FACTORS + source] = {
        peek: () => this.factors[source],
        afterRead: () => {
          this.factors[source] = 0;
          this.update(clock.now);
        },
      };
      if (source >= Source.K0) return;
      this.registers[MASKS + source] = {
        peek: () => this.masks[source],
        write: (nibble) => {
          this.masks[source] = nibble & ((1 << bits) - 1);
          this.update(clock.now);
        },
      };
    });
  }

  raise(source: Source, flags: number, tick: number): void {
    this.factors[source] |= flags;
    if ((flags & this.masks[source]) !== 0) this.update(tick);
  }

  maskOf(source: Source): number {
    return this.masks[source];
  }

  reset(): void {
    this.factors.fill(0);
    this.masks.fill(0).fill(1, Source.K0);
    this.update(this.clock.now);
  }

  describeState(state: StateVisitor): void {
    SOURCES.forEach(({ name, bits }, source) => {
      this.factors[source] = state.uint(`${name}.factors`, bits, this.factors[source]);
      if (source < Source.K0) this.masks[source] = state.uint(`${name}.mask`, bits, this.masks[source]);
    });
  }

  /** The higher vector has priority. */
  private get vector(): number {
    let vector = 0;
    for (let source = 0; source < SOURCES.length; source++) {
      if ((this.factors[source] & this.masks[source]) !== 0)
        vector = Math.max(vector, SOURCES[source].vector);
    }
    return vector;
  }

  private update(tick: number): void {
    this.cpu.request(this.vector, tick);
    this.signal.update(tick);
  }
}
