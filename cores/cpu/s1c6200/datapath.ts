import type { Step } from "../../kit/step.ts";
import type { DataBus } from "./bus.ts";
import { Entry } from "./decoded.ts";
import { Address, Flag, Reg } from "./registers.ts";

const ADDRESS_NIBBLES = 3;

/** The operands, arithmetic and stack of the S1C6200: all that its instructions are made of. */
export class Datapath {
  /** An observer's, while it watches. A watching bus in place of `bus` would slow the runs after it. */
  watcher: Step | undefined = undefined;

  constructor(
    readonly registers: Int32Array,
    private readonly bus: DataBus,
  ) {}

  get carry(): number {
    return this.registers[Reg.F] & Flag.Carry;
  }

  load(address: number): number {
    const nibble = this.bus.read(address);
    return this.watcher === undefined ? nibble : this.watcher.noteRead(address, 1, nibble);
  }

  store(address: number, nibble: number): void {
    this.watcher?.noteWrite(address, 1, nibble);
    this.bus.write(address, nibble);
  }

  /** The operand that a register field names. Read it once: reading a factor register clears it. */
  read(field: number): number {
    const value = this.registers[field];
    return field < Reg.X ? value : this.load(value);
  }

  write(field: number, nibble: number): void {
    if (field < Reg.X) this.registers[field] = nibble;
    else this.store(this.registers[field], nibble);
  }

  /** XP, XH, XL, YP, YH, YL, SPH or SPL, as a decoded entry says. */
  pointerNibble(entry: number): number {
    return (this.registers[(entry >> Entry.PointerShift) & 15] >> (entry >> Entry.PositionShift)) & 15;
  }

  setPointerNibble(entry: number, nibble: number): void {
    const register = (entry >> Entry.PointerShift) & 15;
    const position = entry >> Entry.PositionShift;
    this.registers[register] = (this.registers[register] & ~(15 << position)) | (nibble << position);
  }

  /** X and Y count in their low byte only. */
  step(pointer: number): void {
    const address = this.registers[pointer];
    this.registers[pointer] = (address & 0xf00) | ((address + 1) & 0xff);
  }

  storeByte(byte: number): void {
    this.store(this.registers[Reg.X], byte & 15);
    this.step(Reg.X);
    this.store(this.registers[Reg.X], (byte >> 4) & 15);
    this.step(Reg.X);
  }

  /** Sets Z and C from a true sum or difference, and returns its low nibble. */
  binary(total: number): number {
    const nibble = total & 15;
    const zero = nibble === 0 ? Flag.Zero : 0;
    const carry = (total >> 4) & Flag.Carry;
    this.registers[Reg.F] = (this.registers[Reg.F] & ~(Flag.Zero | Flag.Carry)) | zero | carry;
    return nibble;
  }

  /** Like `binary`, but decimal-adjusted while D is set. */
  sum(total: number): number {
    const adjust = (this.registers[Reg.F] & Flag.Decimal) !== 0 && total >= 10;
    return this.binary(adjust ? (total - 10) | 16 : total);
  }

  difference(total: number): number {
    const adjust = (this.registers[Reg.F] & Flag.Decimal) !== 0 && total < 0;
    return this.binary(adjust ? (total - 6) | 16 : total);
  }

  /** Sets Z alone. */
  logical(nibble: number): number {
    this.registers[Reg.F] = (this.registers[Reg.F] & ~Flag.Zero) | (nibble === 0 ? Flag.Zero : 0);
    return nibble;
  }

  push(nibble: number): void {
    const top = (this.registers[Reg.SP] - 1) & 0xff;
    this.registers[Reg.SP] = top;
    this.store(top, nibble);
  }

  pop(): number {
    const top = this.registers[Reg.SP];
    this.registers[Reg.SP] = (top + 1) & 0xff;
    return this.load(top);
  }

  pushAddress(address: number): void {
    if (this.watcher !== undefined) this.notePush(this.watcher, address);
    this.pushAddressUnseen(address);
  }

  /** A return address has no bank. Interrupts come often, so their entry leaves `notePush` to the observer. */
  pushAddressUnseen(address: number): void {
    const top = this.registers[Reg.SP];
    this.bus.write((top - 1) & 0xff, (address >> 8) & 15);
    this.bus.write((top - 2) & 0xff, (address >> 4) & 15);
    this.bus.write((top - 3) & 0xff, address & 15);
    this.registers[Reg.SP] = (top - 3) & 0xff;
  }

  /** Notes the writes that pushing this address is about to make. */
  notePush(step: Step, address: number): void {
    for (let depth = 1; depth <= ADDRESS_NIBBLES; depth++) {
      const nibble = (address >> (4 * (ADDRESS_NIBBLES - depth))) & 15;
      step.noteWrite((this.registers[Reg.SP] - depth) & 0xff, 1, nibble);
    }
  }

  /** Returns stay in the bank of `pc`. */
  popAddress(pc: number): number {
    const top = this.registers[Reg.SP];
    this.registers[Reg.SP] = (top + 3) & 0xff;
    const step = this.load(top) | (this.load((top + 1) & 0xff) << 4);
    return (pc & Address.Bank) | (this.load((top + 2) & 0xff) << 8) | step;
  }
}
