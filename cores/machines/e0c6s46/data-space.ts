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

function doNothing(): void {}

const NO_REGISTER: Required<IoRegister> = { peek: () => 0, write: doNothing, afterRead: doNothing };

/** Where two peripherals share an address, each answers for its own bits. */
function combine(first: Required<IoRegister>, second: IoRegister): Required<IoRegister> {
  const { peek, write = doNothing, afterRead = doNothing } = second;
  if (first === NO_REGISTER) return { peek, write, afterRead };
  return {
    peek: () => first.peek() | peek(),
    write: (nibble) => {
      first.write(nibble);
      write(nibble);
    },
    afterRead: () => {
      first.afterRead();
      afterRead();
    },
  };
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
  private readonly io = new Array<Required<IoRegister>>(DATA_NIBBLES - IO_START).fill(NO_REGISTER);

  constructor(
    readonly directRam: Uint8Array,
    private readonly display: DisplayMemory,
    private readonly beforeIoWrite: () => void,
  ) {}

  attach(registers: IoRegisters): void {
    for (const [address, register] of Object.entries(registers)) {
      const index = Number(address) - IO_START;
      this.io[index] = combine(this.io[index], register);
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
    return this.io[address - IO_START].peek();
  }

  private readDevice(address: number): number {
    if (address < IO_START) return this.peek(address);
    const { peek, afterRead } = this.io[address - IO_START];
    const nibble = peek();
    if (afterRead !== doNothing) afterRead();
    return nibble;
  }

  private writeDevice(address: number, nibble: number): void {
    if (address >= IO_START) {
      this.beforeIoWrite();
      this.io[address - IO_START].write(nibble);
    } else if (address >= DISPLAY_START) {
      this.display.write(address - DISPLAY_START, nibble);
    }
  }
}
