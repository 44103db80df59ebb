import type { ArmModel } from "./model.ts";
import { MMU_ENABLED, ROM_PROTECTION, SYSTEM_PROTECTION, type SystemControl } from "./system-control.ts";

/** Bits 3:0 of the fault status register, for a section. A page adds FAULT_IN_PAGE. */
export const NO_FAULT = 0;
export const ALIGNMENT_FAULT = 0b0001;
export const TRANSLATION_FAULT = 0b0101;
export const EXTERNAL_ABORT = 0b1000;
export const DOMAIN_FAULT = 0b1001;
export const PERMISSION_FAULT = 0b1101;
export const FAULT_IN_PAGE = 0b0010;
const DOMAIN_SHIFT = 4;

const enum LevelOne {
  Coarse = 1,
  Section = 2,
  Fine = 3,
}

const enum LevelTwo {
  Large = 1,
  Small = 2,
  Tiny = 3,
}

const SECTION_BITS = 20;
const LARGE_PAGE_BITS = 16;
const SMALL_PAGE_BITS = 12;
const TINY_PAGE_BITS = 10;
const SECTION_PERMISSION_SHIFT = 10;
const PAGE_PERMISSION_SHIFT = 4;

const DOMAIN_CLIENT = 1;
const DOMAIN_MANAGER = 3;

const enum Permission {
  ByControlBits = 0,
  PrivilegedOnly = 1,
  UserReads = 2,
}

export type DescriptorReader = (physicalAddress: number) => number;

/** Walks the page tables. The outcome of the latest walk is left in its fields, so nothing is allocated. */
export class Mmu {
  /** Valid unless there was a translation fault. Signed, like every address inside the core. */
  physical = 0;
  /** The domain and the page bit that the fault status register would get from this access. */
  origin = 0;
  private permission = 0;

  constructor(
    private readonly model: ArmModel,
    private readonly cp15: SystemControl,
    private readonly readDescriptor: DescriptorReader,
  ) {}

  /** Finds the physical address whatever the permissions are. Returns false if there is none. */
  locate(virtual: number): boolean {
    const address = this.cp15.relocate(virtual);
    this.origin = 0;
    this.physical = address;
    if ((this.cp15.control & MMU_ENABLED) === 0) return true;

    const descriptor = this.readDescriptor(this.cp15.tableBase | ((address >>> SECTION_BITS) << 2));
    this.origin = ((descriptor >>> 5) & 0xf) << DOMAIN_SHIFT;
    switch (descriptor & 3) {
      case LevelOne.Section:
        return this.map(address, descriptor, SECTION_BITS, SECTION_PERMISSION_SHIFT);
      case LevelOne.Coarse:
        return this.locatePage(address, descriptor, SMALL_PAGE_BITS);
      case LevelOne.Fine:
        return this.model.architecture === 4 && this.locatePage(address, descriptor, TINY_PAGE_BITS);
      default:
        return false;
    }
  }

  /** Returns the fault of highest priority, or NO_FAULT. */
  translate(virtual: number, writing: boolean, privileged: boolean): number {
    if (!this.locate(virtual)) return TRANSLATION_FAULT;
    if ((this.cp15.control & MMU_ENABLED) === 0) return NO_FAULT;
    const access = (this.cp15.domains >>> (2 * (this.origin >> DOMAIN_SHIFT))) & 3;
    if (access === DOMAIN_MANAGER) return NO_FAULT;
    if (access !== DOMAIN_CLIENT) return DOMAIN_FAULT;
    return this.permits(writing, privileged) ? NO_FAULT : PERMISSION_FAULT;
  }

  /** Each entry of the table covers 2^`entryBits` bytes of the megabyte. */
  private locatePage(address: number, levelOne: number, entryBits: number): boolean {
    this.origin |= FAULT_IN_PAGE;
    const entries = 1 << (SECTION_BITS - entryBits);
    const table = levelOne & -(entries << 2);
    const descriptor = this.readDescriptor(table | (((address >>> entryBits) & (entries - 1)) << 2));
    switch (descriptor & 3) {
      case LevelTwo.Large:
        return this.mapWithSubpages(address, descriptor, LARGE_PAGE_BITS);
      case LevelTwo.Small:
        return this.mapWithSubpages(address, descriptor, SMALL_PAGE_BITS);
      case LevelTwo.Tiny:
        return (
          entryBits === TINY_PAGE_BITS && this.map(address, descriptor, TINY_PAGE_BITS, PAGE_PERMISSION_SHIFT)
        );
      default:
        return false;
    }
  }

  /** Each quarter of the page has its own permission. */
  private mapWithSubpages(address: number, descriptor: number, sizeBits: number): boolean {
    const quarter = (address >>> (sizeBits - 2)) & 3;
    return this.map(address, descriptor, sizeBits, PAGE_PERMISSION_SHIFT + 2 * quarter);
  }

  private map(address: number, descriptor: number, sizeBits: number, permissionShift: number): boolean {
    const offsetMask = (1 << sizeBits) - 1;
    this.physical = (descriptor & ~offsetMask) | (address & offsetMask);
    this.permission = (descriptor >>> permissionShift) & 3;
    return true;
  }

  private permits(writing: boolean, privileged: boolean): boolean {
    const protection = this.cp15.control & (SYSTEM_PROTECTION | ROM_PROTECTION);
    switch (this.permission) {
      case Permission.ByControlBits:
        return (
          !writing && (protection === ROM_PROTECTION || (protection === SYSTEM_PROTECTION && privileged))
        );
      case Permission.PrivilegedOnly:
        return privileged;
      case Permission.UserReads:
        return privileged || !writing;
      default:
        return true;
    }
  }
}
