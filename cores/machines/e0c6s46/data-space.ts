import { POSTED_ADDRESS_SHIFT, type PostedRange } from "../../compiler/posted-writes.ts";
import type { DataBus } from "../../cpu/s1c6200/bus.ts";
import type { IoRegister, IoRegisters } from "./peripheral.ts";

export const DATA_NIBBLES = 0x1000;
export const DISPLAY_START = 0xe00;
export const IO_START = 0xf00;

export interface DisplayMemory {
  readonly ram: Uint8Array;
  write(offset: number, nibble: number): void;
}

/** RAM, display RAM and the I/O page. Every other address reads 0 and ignores writes. */
export class DataSpace implements DataBus {
  readonly posted: PostedRange = {
    start: DISPLAY_START,
    length: IO_START - DISPLAY_START,
    write: (writes, count) => {
      for (let index = 0; index < count; index++) {
        this.display.write((writes[index] >> POSTED_ADDRESS_SHIFT) - DISPLAY_START, writes[index] & 15);
      }
    },
  };
  private readonly io: IoRegister[][] = Array.from({ length: DATA_NIBBLES - IO_START }, () => []);

  constructor(
    readonly directRam: Uint8Array,
    private readonly display: DisplayMemory,
    private readonly beforeIoWrite: () => void,
  ) {}

  attach(registers: IoRegisters): void {
    for (const [address, register] of Object.entries(registers)) {
      this.io[Number(address) - IO_START].push(register);
    }
  }

  read(address: number): number {
    return address < this.directRam.length ? this.directRam[address] : this.readDevice(address);
  }

  write(address: number, nibble: number): void {
    if (address < this.directRam.length) this.directRam[address] = nibble;
    else this.writeDevice(address, nibble);
  }

  peek(address: number): number {
    if (address < this.directRam.length) return this.directRam[address];
    if (address < DISPLAY_START) return 0;
    if (address < IO_START) return this.display.ram[address - DISPLAY_START];
    let nibble = 0;
    for (const register of this.io[address - IO_START]) nibble |= register.peek();
    return nibble;
  }

  private readDevice(address: number): number {
    const nibble = this.peek(address);
    if (address >= IO_START) for (const register of this.io[address - IO_START]) register.afterRead?.();
    return nibble;
  }

  private writeDevice(address: number, nibble: number): void {
    if (address >= IO_START) {
      this.beforeIoWrite();
      for (const register of this.io[address - IO_START]) register.write?.(nibble);
    } else if (address >= DISPLAY_START) {
      this.display.write(address - DISPLAY_START, nibble);
    }
  }
}
