import type { S1C88 } from "../../cpu/s1c88/cpu.ts";
import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { IoMap } from "./io-map.ts";

const PRIORITIES = 0x2020;
const ENABLES = 0x2023;
const FLAGS = 0x2027;
const PRIORITY_BITS = 18;
const SOURCE_REGISTERS = 4;
const SOURCE_MASK = 0xf7ff3fff | 0;

/** Each source's bit in the four flag registers, taken as one little-endian word. */
export const enum Source {
  Timer3Pivot = 0,
  Timer3High = 1,
  Timer1Low = 2,
  Timer1High = 3,
  Timer2Low = 4,
  Timer2High = 5,
  FrameDivider = 6,
  CopyDone = 7,
  CartridgePin = 8,
  Eject = 9,
  Clock1Hz = 10,
  Clock2Hz = 11,
  Clock8Hz = 12,
  Clock32Hz = 13,
  /** The other keys follow, in the order of the key register. */
  KeyA = 16,
  KeyPower = 23,
  FirstUnknown = 24,
  LastUnknown = 26,
  FirstUnused = 28,
  Shock = 30,
  Infrared = 31,
}

/** Sources that share two priority bits. The highest bit has the group's first vector. */
interface Group {
  readonly sources: number;
  readonly highest: Source;
  readonly priorityShift: number;
  readonly vector: number;
}

function group(highest: Source, lowest: Source, priorityShift: number, vector: number): Group {
  return { sources: (2 ** (highest + 1) - 2 ** lowest) | 0, highest, priorityShift, vector };
}

/** In the order of their vectors, which settles ties. */
const GROUPS: readonly Group[] = [
  group(Source.CopyDone, Source.FrameDivider, 6, 0x06),
  group(Source.Timer2High, Source.Timer2Low, 4, 0x0a),
  group(Source.Timer1High, Source.Timer1Low, 2, 0x0e),
  group(Source.Timer3High, Source.Timer3Pivot, 0, 0x12),
  group(Source.Clock32Hz, Source.Clock1Hz, 14, 0x16),
  group(Source.Infrared, Source.FirstUnused, 16, 0x1e),
  group(Source.Eject, Source.CartridgePin, 12, 0x26),
  group(Source.KeyPower, Source.KeyA, 10, 0x2a),
  group(Source.LastUnknown, Source.FirstUnknown, 8, 0x3a),
];

/** An event sets its flag whether or not it is enabled, and only the program clears it. */
export class Interrupts implements Stateful {
  readonly request = new Signal("irq", () => (this.requesting ? 1 : 0));
  /** Gets the bits of the flags that a write has just cleared. */
  onCleared?: (flags: number) => void;

  private priorities = 0;
  private enables = 0;
  private flags = 0;
  private requesting = false;

  constructor(
    io: IoMap,
    private readonly cpu: S1C88,
    private readonly clock: Clock,
  ) {
    io.addWide(PRIORITIES, 3, {
      read: () => this.priorities,
      write: (value) => {
        this.priorities = value & ((1 << PRIORITY_BITS) - 1);
        this.arbitrate();
      },
    });
    io.addWide(ENABLES, SOURCE_REGISTERS, {
      read: () => this.enables,
      write: (value) => {
        this.enables = value & SOURCE_MASK;
        this.arbitrate();
      },
    });
    for (let index = 0; index < SOURCE_REGISTERS; index++) {
      io.add(FLAGS + index, {
        read: () => (this.flags >> (index * 8)) & 0xff,
        write: (value) => this.clear(value << (index * 8)),
        resetValue: 0xff,
      });
    }
  }

  isSet(source: Source): boolean {
    return (this.flags & (1 << source)) !== 0;
  }

  raise(source: Source): void {
    this.flags |= 1 << source;
    if (this.enables & (1 << source)) this.arbitrate();
  }

  describeState(state: StateVisitor): void {
    this.priorities = state.uint("priorities", PRIORITY_BITS, this.priorities);
    this.enables = state.uint("enables", 32, this.enables >>> 0) & SOURCE_MASK;
    this.flags = state.uint("flags", 32, this.flags >>> 0) & SOURCE_MASK;
    if (state.loading) this.arbitrate();
  }

  private clear(bits: number): void {
    const cleared = this.flags & bits;
    if (cleared === 0) return;
    this.flags &= ~cleared;
    if (cleared & this.enables) this.arbitrate();
    this.onCleared?.(cleared);
  }

  private arbitrate(): void {
    const standing = this.flags & this.enables;
    let level = 0;
    let vector = 0;
    for (let index = 0; standing !== 0 && index < GROUPS.length; index++) {
      const { sources, highest, priorityShift, vector: firstVector } = GROUPS[index];
      const priority = (this.priorities >> priorityShift) & 3;
      if ((standing & sources) === 0 || priority <= level) continue;
      const source = 31 - Math.clz32(standing & sources);
      level = priority;
      vector = firstVector + 2 * (highest - source);
    }
    this.cpu.requestInterrupt(level, vector);
    this.requesting = level > 0;
    this.request.update(this.clock.now);
  }
}
