import type { AccessSize } from "../../cores/cpu/arm/bus.ts";
import { type Disk, SECTOR_BYTES } from "../../cores/kit/disk.ts";
import { runUntil } from "../../cores/kit/run-loop.ts";
import type { Signal } from "../../cores/kit/signal.ts";
import type { Design } from "../../cores/machines/psion/design.ts";
import { Psion } from "../../cores/machines/psion/psion.ts";
import { SERIES5 } from "../../cores/machines/series5/series5.ts";

export const REGISTERS = 0x80000000;
export const ETNA = 0x20000000;
export const RAM = 0xc0000000;
/** B . */
export const LOOP = 0xeafffffe;

/** The ARM7100's registers as the data sheet's table has them, apart from the emulator's own list. */
export const DS = {
  ...{ PADR: 0x000, PBDR: 0x001, PCDR: 0x002, PDDR: 0x003, PEDR: 0x080 },
  ...{ PADDR: 0x040, PBDDR: 0x041, PCDDR: 0x042, PDDDR: 0x043, PEDDR: 0x0c0 },
  ...{ SYSCON: 0x100, SYSFLG: 0x140, MEMCFG1: 0x180, MEMCFG2: 0x1c0, DRFPR: 0x200, INTSR: 0x240 },
  ...{ INTMR: 0x280, LCDCON: 0x2c0, TC1D: 0x300, TC2D: 0x340, RTCDR: 0x380, RTCMR: 0x3c0, PMPCON: 0x400 },
  ...{ CODR: 0x440, UARTDR: 0x480, UBRLCR: 0x4c0, SYNCIO: 0x500, PALLSW: 0x540, PALMSW: 0x580 },
  ...{ STFCLR: 0x5c0, BLEOI: 0x600, MCEOI: 0x640, TEOI: 0x680, TC1EOI: 0x6c0, TC2EOI: 0x700 },
  ...{ RTCEOI: 0x740, UMSEOI: 0x780, COEOI: 0x7c0, HALT: 0x800, STDBY: 0x840 },
} as const;

export function romOf(words: readonly number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(words).buffer);
}

export interface MemoryDisk extends Disk {
  readonly bytes: Uint8Array;
}

export function memoryDisk(sectorCount: number, writable = true): MemoryDisk {
  const bytes = new Uint8Array(sectorCount * SECTOR_BYTES);
  return {
    bytes,
    sectorCount,
    writable,
    read: (sector, into) => into.set(bytes.subarray(sector * SECTOR_BYTES, (sector + 1) * SECTOR_BYTES)),
    write: (sector, from) => bytes.set(from, sector * SECTOR_BYTES),
  };
}

export interface BenchOptions {
  readonly design?: Design;
  /** Without one the CPU is held still, so that time is exact. */
  readonly program?: readonly number[];
  readonly card?: Disk;
}

/** A machine whose bus a test works by hand. */
export class Bench {
  readonly machine: Psion;
  readonly hz: number;

  constructor({ design = SERIES5, program, card }: BenchOptions = {}) {
    this.machine = new Psion(design, { rom: romOf(program ?? [LOOP]) }, card);
    this.hz = design.description.ticksPerSecond;
    if (program === undefined) this.machine.processor.setStopped(true);
    this.wait(0);
  }

  get now(): number {
    return this.machine.scheduler.clock.now;
  }

  wait(ticks: number): void {
    runUntil(this.machine, this.now + ticks);
  }

  load(address: number, size: AccessSize = 4): number {
    return (this.machine.bus.read(address, size) >>> 0) % 2 ** (size * 8);
  }

  store(address: number, value: number, size: AccessSize = 4): void {
    this.machine.bus.write(address, value >>> 0, size);
  }

  read(register: number, size: AccessSize = 4): number {
    return this.load(REGISTERS + register, size);
  }

  write(register: number, value: number, size: AccessSize = 4): void {
    this.store(REGISTERS + register, value, size);
  }

  bit(register: number, bit: number): number {
    return (this.read(register) >>> bit) & 1;
  }

  drive(signal: string, level: number): void {
    this.machine.apply({ kind: "signal", signal: this.signal(signal).name, level });
  }

  signal(name: string): Signal {
    const signal = this.machine.signals.find((candidate) => candidate.name === name);
    if (signal === undefined) throw new Error(`There is no signal ${name}`);
    return signal;
  }

  /** Grows by [tick, level] at each edge from now on. */
  edges(name: string): [number, number][] {
    const edges: [number, number][] = [];
    this.signal(name).watch((level, tick) => edges.push([tick, level]));
    return edges;
  }

  /** Grows by each byte that leaves on the serial cable from now on. */
  serialOutput(): number[] {
    const bytes: number[] = [];
    this.machine.serial.add((byte) => bytes.push(byte));
    return bytes;
  }

  /** Grows by each new level of the speaker from now on. */
  soundLevels(): number[] {
    const levels: number[] = [];
    this.machine.speaker.listen({
      hold: (level) => {
        if (level !== levels.at(-1)) levels.push(level);
      },
    });
    return levels;
  }
}
