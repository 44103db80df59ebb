import type { PostedRange } from "../../compiler/posted-writes.ts";
import { type DirectRange, NOT_DIRECT, PAGE_SHIFT, type S1C88Bus } from "../../cpu/s1c88/bus.ts";
import type { Arena } from "../../kit/arena.ts";
import { IO_START, type IoMap } from "./io-map.ts";

export const BIOS_SIZE = 0x1000;
export const RAM_START = 0x1000;
export const RAM_SIZE = 0x1000;
/** Below this the cartridge is hidden. Its first bytes show again at each multiple of its 2 MiB window. */
export const CARTRIDGE_START = 0x2100;
export const MAX_CARTRIDGE_SIZE = 0x200000;
export const ADDRESS_SPACE_SIZE = 0x1000000;

const PAGE_SIZE = 1 << PAGE_SHIFT;
const BLANK = 0xff;

/** An image is padded to a power of two, and repeats. */
export function cartridgeSize(image: Uint8Array): number {
  return Math.max(PAGE_SIZE, 2 ** Math.ceil(Math.log2(image.length)));
}

/** The memory map. There is no mapper and there are no wait states. */
export class Bus implements S1C88Bus {
  /** The whole arena, which `directPage` gives offsets into. */
  readonly arenaBytes: Uint8Array;
  readonly ram: Uint8Array;
  readonly readable: readonly DirectRange[];
  readonly writable: readonly DirectRange[];
  /** The BIOS, then the RAM. */
  private readonly internal: Uint8Array;
  private readonly cartridge: Uint8Array;
  private readonly cartridgeMask: number;

  constructor(
    arena: Arena,
    private readonly io: IoMap,
    bios: Uint8Array,
    private readonly image: Uint8Array,
    readonly posted: PostedRange,
  ) {
    this.arenaBytes = new Uint8Array(arena.memory.buffer);
    this.internal = arena.uint8(BIOS_SIZE + RAM_SIZE);
    this.internal.set(bios);
    this.ram = this.internal.subarray(RAM_START);
    this.cartridge = arena.uint8(cartridgeSize(image));
    this.cartridgeMask = this.cartridge.length - 1;
    this.setCartridgePresent(true);

    const internal = { offset: this.internal.byteOffset, mask: -1 };
    const cartridge = { offset: this.cartridge.byteOffset, mask: this.cartridgeMask };
    this.writable = [{ start: RAM_START, length: RAM_SIZE, ...internal }];
    this.readable = [
      { start: 0, length: IO_START, ...internal },
      { start: CARTRIDGE_START, length: ADDRESS_SPACE_SIZE - CARTRIDGE_START, ...cartridge },
    ];
  }

  /** An empty slot reads as blank. */
  setCartridgePresent(present: boolean): void {
    this.cartridge.fill(BLANK);
    if (present) this.cartridge.set(this.image);
  }

  read(address: number, openBus: number): number {
    if (address < IO_START) return this.internal[address];
    if (address >= CARTRIDGE_START) return this.cartridge[address & this.cartridgeMask];
    return this.io.read(address, openBus);
  }

  write(address: number, value: number): void {
    if (address >= IO_START) {
      if (address < CARTRIDGE_START) this.io.write(address, value);
    } else if (address >= RAM_START) {
      this.internal[address] = value;
    }
  }

  /** A debugger may also change the BIOS and the cartridge. */
  poke(address: number, value: number): void {
    if (address < IO_START) this.internal[address] = value;
    else if (address >= CARTRIDGE_START) this.cartridge[address & this.cartridgeMask] = value;
    else this.io.write(address, value);
  }

  peek(address: number): number {
    return address >= IO_START && address < CARTRIDGE_START ? this.io.peek(address) : this.read(address, 0);
  }

  directPage(page: number): number {
    const address = page << PAGE_SHIFT;
    if (address < IO_START) return this.internal.byteOffset + address;
    if (address >= CARTRIDGE_START) return this.cartridge.byteOffset + (address & this.cartridgeMask);
    return NOT_DIRECT;
  }
}
