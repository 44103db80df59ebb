import { type DataBus, type DirectData, UNMIRRORED } from "../../cpu/s1c6200/bus.ts";
import type { IoRegister, IoRegisters } from "./peripheral.ts";

export const DATA_NIBBLES = 0x1000;
export const DISPLAY_START = 0xe00;
export const IO_START = 0xf00;

export interface DisplayMemory {
  write(offset: number, nibble: number): void;
}

function doNothing(): void {}

const NO_REGISTER: Required<IoRegister> = {
  peek: () => 0,
  write: doNothing,
  afterRead: doNothing,
  steady: false,
};

/** Where two peripherals share an address, each answers for its own bits. */
function combine(first: Required<IoRegister>, second: IoRegister): Required<IoRegister> {
  const { peek, write = doNothing, afterRead = doNothing, steady = false } = second;
  if (first === NO_REGISTER) return { peek, write, afterRead, steady };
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
    steady: first.steady && steady,
  };
}

/** RAM, display RAM and the I/O page. Every other address reads 0 and ignores writes. */
export class DataSpace implements DataBus {
  readonly direct: DirectData;
  private readonly cells: Uint8Array;
  private readonly ramNibbles: number;
  private readonly io = new Array<Required<IoRegister>>(DATA_NIBBLES - IO_START).fill(NO_REGISTER);
  private mirrorsRegisters = false;

  /** RAM and display RAM are parts of `cells`, which has one for each address. */
  constructor(
    cells: Uint8Array,
    ramNibbles: number,
    private readonly display: DisplayMemory,
    private readonly beforeIoWrite: () => void,
  ) {
    this.cells = cells.fill(UNMIRRORED, IO_START);
    this.ramNibbles = ramNibbles;
    this.direct = { mirror: cells, ramNibbles };
  }

  attach(registers: IoRegisters): void {
    for (const [address, register] of Object.entries(registers)) {
      const index = Number(address) - IO_START;
      this.io[index] = combine(this.io[index], register);
    }
  }

  read(address: number): number {
    const cell = this.cells[address];
    return cell === UNMIRRORED ? this.readRegister(address) : cell;
  }

  write(address: number, nibble: number): void {
    if (address < this.ramNibbles) this.cells[address] = nibble;
    else this.writeDevice(address, nibble);
  }

  peek(address: number): number {
    return address < IO_START ? this.cells[address] : this.io[address - IO_START].peek();
  }

  /** Must be called when a steady register may change other than by `write`. */
  forgetRegisters(): void {
    if (this.mirrorsRegisters) this.cells.fill(UNMIRRORED, IO_START);
    this.mirrorsRegisters = false;
  }

  private readRegister(address: number): number {
    const { peek, afterRead, steady } = this.io[address - IO_START];
    const nibble = peek();
    if (steady) {
      this.cells[address] = nibble;
      this.mirrorsRegisters = true;
    } else if (afterRead !== doNothing) afterRead();
    return nibble;
  }

  private writeDevice(address: number, nibble: number): void {
    if (address >= IO_START) {
      const register = this.io[address - IO_START];
      if (register.steady && this.read(address) === nibble) return;
      this.beforeIoWrite();
      this.forgetRegisters();
      register.write(nibble);
    } else if (address >= DISPLAY_START) {
      this.display.write(address - DISPLAY_START, nibble);
    }
  }
}
