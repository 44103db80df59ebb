import type { AccessSize } from "../../cpu/arm/bus.ts";
import type { Disk } from "../../kit/disk.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Device } from "../arm7100/register-file.ts";
import { Ata, AtaRegister } from "./ata.ts";
import { CARD_INFORMATION, CONFIGURATION_BASE } from "./card-information.ts";

/** Address bits 27:26 in the chip's PCMCIA mode. */
const Space = { attribute: 0, common: 1, io8: 2, io16: 3 } as const;
const SPACE_SHIFT = 26;
/** In 16-bit I/O, address bit 25 stands in for the card's bit 1. */
const IO16_BIT_1_SHIFT = 24;
/** A CompactFlash card has eleven address lines. */
const CARD_ADDRESS_MASK = 0x7ff;
/** From here up, all of common memory is the data register. */
const DATA_WINDOW = 0x400;
/** At the PC's addresses, 0x3F6 and 0x376, this bit tells the control register from the drive and head. */
const PC_CONTROL_BLOCK = 0x200;
const FIRST_PC_CONFIGURATION = 2;

/** The task file's 16 addresses: 8 and 9 repeat the data register, and 13 the error register. */
const TASK_FILE = [0, 1, 2, 3, 4, 5, 6, 7, 0, 0, 10, 11, 12, 1, 14, 15];

const OPTION = 0;
const CARD_STATUS = 1;
const PIN_REPLACEMENT = 2;
const CONFIGURATION_INDEX_MASK = 0x3f;
const CARD_RESET = 0x80;
const STATUS_INTERRUPT = 0x02;
/** Batteries good and ready. */
const PINS_READY = 0x0e;

const NO_DISK: Disk = { sectorCount: 0, writable: false, read: () => {}, write: () => {} };

/**
 * The socket's four windows, with a CompactFlash card in it or none. The card answers in common memory and
 * in I/O space alike, whichever it is configured for.
 */
export class CardSocket implements Device, Stateful {
  readonly occupied: boolean;
  private readonly ata: Ata;
  private readonly configuration = new Uint8Array(4);

  constructor(disk: Disk | undefined, raiseInterrupt: () => void) {
    this.occupied = disk !== undefined;
    this.ata = new Ata(disk ?? NO_DISK, raiseInterrupt);
  }

  decodes(): boolean {
    return this.occupied;
  }

  read(offset: number, size: AccessSize): number {
    let value = 0;
    for (let lane = 0; lane < size; lane++) {
      const register = this.registerAt(offset, lane);
      const byte = register === undefined ? this.peekOutsideTaskFile(offset + lane) : this.ata.read(register);
      value |= byte << (lane * 8);
    }
    return value;
  }

  write(offset: number, value: number, size: AccessSize): void {
    for (let lane = 0; lane < size; lane++) {
      const byte = (value >>> (lane * 8)) & 0xff;
      const register = this.registerAt(offset, lane);
      if (register !== undefined) this.ata.write(register, byte);
      else if (this.isAttribute(offset + lane)) this.configure(offset + lane, byte);
    }
  }

  peek(offset: number): number {
    const register = this.registerAt(offset, 0);
    return register === undefined ? this.peekOutsideTaskFile(offset) : this.ata.peek(register);
  }

  reset(): void {
    this.configuration.fill(0);
    this.ata.reset();
  }

  describeState(state: StateVisitor): void {
    state.memory("configuration", this.configuration);
    state.part("ata", this.ata);
  }

  /** The ATA register that one byte of an access reaches, if any. */
  private registerAt(offset: number, lane: number): number | undefined {
    const space = offset >>> SPACE_SHIFT;
    if (!this.occupied || space === Space.attribute) return undefined;
    // A word in 16-bit I/O makes one cycle, not two.
    if (space === Space.io16 && lane > 1) return undefined;
    const bit1 = space === Space.io16 ? (offset >>> IO16_BIT_1_SHIFT) & 2 : 0;
    const address = ((offset | bit1) + lane) & CARD_ADDRESS_MASK;
    if (space === Space.common && address >= DATA_WINDOW) return AtaRegister.data;

    const atPcAddresses = (this.configuration[OPTION] & CONFIGURATION_INDEX_MASK) >= FIRST_PC_CONFIGURATION;
    const index = (address & 0xf) | (atPcAddresses && address & PC_CONTROL_BLOCK ? 8 : 0);
    // The high half of a 16-bit cycle at the data register is data too.
    return space !== Space.io8 && index === 1 && lane === 1 ? AtaRegister.data : TASK_FILE[index];
  }

  /** Attribute memory has only even bytes. */
  private isAttribute(offset: number): boolean {
    return this.occupied && offset >>> SPACE_SHIFT === Space.attribute && offset % 2 === 0;
  }

  private peekOutsideTaskFile(offset: number): number {
    if (!this.isAttribute(offset)) return 0xff;
    const register = configurationRegister(offset);
    if (register < 0) return CARD_INFORMATION.at((offset & CARD_ADDRESS_MASK) / 2) ?? 0xff;
    if (register === PIN_REPLACEMENT) return PINS_READY;
    const interrupt = register === CARD_STATUS && this.ata.interrupting ? STATUS_INTERRUPT : 0;
    return (this.configuration.at(register) ?? 0xff) | interrupt;
  }

  private configure(offset: number, byte: number): void {
    const register = configurationRegister(offset);
    if (register < 0 || register >= this.configuration.length) return;
    if (register === OPTION && byte & CARD_RESET) this.reset();
    this.configuration[register] = register === CARD_STATUS ? byte & ~STATUS_INTERRUPT : byte;
  }
}

/** Negative below the configuration registers. */
function configurationRegister(offset: number): number {
  return ((offset & CARD_ADDRESS_MASK) - CONFIGURATION_BASE) / 2;
}
