import { type AccessSize, type ArmBus, NOT_DIRECT } from "../../cpu/arm/bus.ts";
import { Listeners } from "../../kit/listeners.ts";
import type { UnmappedListener } from "../../kit/machine.ts";
import type { Device } from "../arm7100/register-file.ts";

export const REGION_SHIFT = 28;
export const REGION_MASK = (1 << REGION_SHIFT) - 1;
const REGION_COUNT = 16;

/** Plain memory, decoded a whole page at a time. */
export interface Memory {
  readonly writable: boolean;
  /** Where in the arena an offset into the region falls. */
  locate(offset: number): number;
}

/** A region with nothing in it. */
export function openBus(byte: number): Device {
  return { decodes: () => false, read: () => byte * 0x01010101, write: () => {}, peek: () => byte };
}

/** RAM that repeats through its region. Its length is a power of two. */
export function repeatedRam(cells: Uint8Array): Memory {
  return { writable: true, locate: (offset) => cells.byteOffset + (offset & (cells.length - 1)) };
}

/** The physical address space: sixteen regions of 256 MB, by chip select or DRAM bank. Nothing aborts. */
export class MemoryMap implements ArmBus {
  readonly unmapped = new Listeners<UnmappedListener>();
  private readonly memories = new Array<Memory | undefined>(REGION_COUNT).fill(undefined);
  private readonly devices = new Array<Device>(REGION_COUNT).fill(openBus(0xff));
  private readonly arena: DataView;

  constructor(arena: ArrayBuffer) {
    this.arena = new DataView(arena);
  }

  addMemory(base: number, memory: Memory): void {
    this.memories[base >>> REGION_SHIFT] = memory;
  }

  addDevice(base: number, device: Device): void {
    this.devices[base >>> REGION_SHIFT] = device;
  }

  directPage(address: number, writing: boolean): number {
    const memory = this.memories[address >>> REGION_SHIFT];
    if (memory === undefined || (writing && !memory.writable)) return NOT_DIRECT;
    return memory.locate(address & REGION_MASK);
  }

  read(address: number, size: AccessSize): number {
    const at = this.directPage(address, false);
    if (at !== NOT_DIRECT) {
      if (size === 4) return this.arena.getUint32(at, true);
      return size === 2 ? this.arena.getUint16(at, true) : this.arena.getUint8(at);
    }
    const device = this.devices[address >>> REGION_SHIFT];
    if (this.unmapped.any) this.reportIfUnmapped(device, address, size);
    return device.read(address & REGION_MASK, size);
  }

  write(address: number, value: number, size: AccessSize): void {
    const at = this.directPage(address, true);
    if (at === NOT_DIRECT) {
      const device = this.devices[address >>> REGION_SHIFT];
      if (this.unmapped.any) this.reportIfUnmapped(device, address, size, value);
      device.write(address & REGION_MASK, value, size);
    } else if (size === 4) this.arena.setUint32(at, value, true);
    else if (size === 2) this.arena.setUint16(at, value, true);
    else this.arena.setUint8(at, value);
  }

  peek(address: number): number {
    const at = this.directPage(address, false);
    if (at !== NOT_DIRECT) return this.arena.getUint8(at);
    return this.devices[address >>> REGION_SHIFT].peek(address & REGION_MASK);
  }

  poke(address: number, value: number): void {
    const at = this.directPage(address, false);
    if (at !== NOT_DIRECT) this.arena.setUint8(at, value);
    else this.devices[address >>> REGION_SHIFT].write(address & REGION_MASK, value & 0xff, 1);
  }

  private reportIfUnmapped(device: Device, address: number, bytes: number, written?: number): void {
    if (device.decodes(address & REGION_MASK)) return;
    for (const listener of this.unmapped.all) listener({ address, bytes, written });
  }
}
