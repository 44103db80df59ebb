import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import { Cell, type Variable } from "../../../compiler/wasm/function-builder.ts";
import {
  aboveOrEqual,
  add,
  and,
  below,
  bits,
  equal,
  greaterOrEqual,
  isZero,
  less,
  load,
  notEqual,
  or,
  shiftLeft,
  subtract,
  type Value,
} from "../../../compiler/wasm/values.ts";
import { type DirectData, UNMIRRORED } from "../bus.ts";
import { Entry } from "../decoded.ts";
import { Flag, MODE_FLAGS, Reg } from "../registers.ts";
import type { Word } from "./decode.ts";
import { plainLimit, pointersOf } from "./pointer-use.ts";

/** The ways from compiled code to memory and to the devices. */
export interface Ports {
  readonly direct: DirectData | undefined;
  readonly read: (cycles: number, address: number) => number;
  readonly write: (cycles: number, address: number, nibble: number) => number;
}

const PAGE_SHIFT = 8;
const LOW_BYTES = [Reg.A, Reg.B, Reg.X, Reg.Y, Reg.SP];

/** The interpreter's `Datapath`, method for method, as code. */
export class CompiledDatapath {
  /** Whether the present instruction may reach a device. */
  callsHost = false;
  private reachesDevices = false;
  /** 0 or 1. */
  readonly carry: Cell;
  /** Z is set while this is 0. */
  readonly notZero: Cell;
  /** By register: all of A, B and SP, and the two bytes of X and of Y. */
  private readonly lowBytes: readonly Cell[];
  private readonly pages: readonly Cell[];

  constructor(
    private readonly code: RegionBuilder,
    private readonly registers: Int32Array,
    private readonly ports: Ports,
  ) {
    this.carry = this.cell(Reg.Carry);
    this.notZero = this.cell(Reg.NotZero);
    this.lowBytes = LOW_BYTES.map((register) => new Cell(this.cell(register).offset, 1));
    this.pages = this.lowBytes.map(({ offset }) => new Cell(offset + 1, 1));
  }

  /** It may decline the instruction. */
  begin({ word, reachesDevices }: Word): void {
    const { code, ports } = this;
    this.callsHost = false;
    this.reachesDevices = reachesDevices || ports.direct === undefined;
    if (this.reachesDevices) return;
    for (const pointer of pointersOf(word)) {
      const address = or(this.lowBytes[pointer], shiftLeft(this.pages[pointer], PAGE_SHIFT));
      code.when(aboveOrEqual(address, plainLimit(ports.direct)), () => code.decline());
    }
  }

  cell(register: Reg): Cell {
    return new Cell(this.registers.byteOffset + register * this.registers.BYTES_PER_ELEMENT, 4);
  }

  get flags(): Value {
    return or(or(and(this.cell(Reg.F), MODE_FLAGS), this.carry), shiftLeft(isZero(this.notZero), 1));
  }

  /** Changes only the flags in `mask`. */
  setFlags(flags: Value, mask: number = 15): void {
    const modes = this.cell(Reg.F);
    if ((mask & Flag.Carry) !== 0) this.code.set(this.carry, and(flags, Flag.Carry));
    if ((mask & Flag.Zero) !== 0) this.code.set(this.notZero, isZero(and(flags, Flag.Zero)));
    if ((mask & MODE_FLAGS) !== 0) this.code.set(modes, or(and(modes, ~mask), and(flags, mask)));
  }

  read(field: number): Value {
    const value = this.lowBytes[field];
    return field < Reg.X ? this.code.keep(value) : this.readAt(this.pages[field], value);
  }

  write(field: number, nibble: Value): void {
    if (field < Reg.X) this.code.set(this.lowBytes[field], nibble);
    else this.writeAt(this.pages[field], this.lowBytes[field], nibble);
  }

  readAt(page: Value, step: Value): Value {
    const { code, ports } = this;
    const address = code.keep(or(step, shiftLeft(page, PAGE_SHIFT)));
    const nibble = code.temporary(this.mirrored(address));
    if (this.reachesDevices) {
      code.when(equal(nibble, UNMIRRORED), () => code.set(nibble, this.callHost(ports.read, address)));
    }
    return nibble;
  }

  writeAt(page: Value, step: Value, nibble: Value): void {
    const { code, ports } = this;
    const { direct } = ports;
    const address = code.keep(or(step, shiftLeft(page, PAGE_SHIFT)));
    const writeDevice = (): void =>
      code.when(notEqual(this.mirrored(address), nibble), () => this.callHost(ports.write, address, nibble));
    if (direct === undefined) writeDevice();
    else {
      const isRam = this.reachesDevices ? below(address, direct.ramNibbles) : 1;
      code.when(isRam, () => code.store(1, direct.mirror.byteOffset, address, nibble), writeDevice);
    }
  }

  pointerNibble(entry: number): Value {
    const [byte, position] = this.placeOfNibble(entry);
    return bits(byte, position, 4);
  }

  setPointerNibble(entry: number, nibble: Value): void {
    const [byte, position] = this.placeOfNibble(entry);
    const others = this.pages.includes(byte) ? 0 : and(byte, 0xf0 >> position);
    this.code.set(byte, or(shiftLeft(nibble, position), others));
  }

  setLowByte(register: Reg, byte: Value): void {
    this.code.set(this.lowBytes[register], byte);
  }

  /** X, Y and SP count in their low byte only. */
  step(pointer: Reg, by: number = 1): void {
    this.setLowByte(pointer, and(add(this.lowBytes[pointer], by), 0xff));
  }

  storeByte(byte: number): void {
    for (const nibble of [byte & 15, byte >> 4]) {
      this.write(Reg.X, nibble);
      this.step(Reg.X);
    }
  }

  binary(total: Value): Value {
    const kept = this.code.keep(total);
    this.code.set(this.carry, bits(kept, 4, 1));
    return this.logical(and(kept, 15));
  }

  sum(total: Value): Value {
    const kept = this.code.temporary(total);
    this.adjustDecimal(kept, greaterOrEqual(kept, 10), 10);
    return this.binary(kept);
  }

  difference(total: Value): Value {
    const kept = this.code.temporary(total);
    this.adjustDecimal(kept, less(kept, 0), 6);
    return this.binary(kept);
  }

  logical(nibble: Value): Value {
    const kept = this.code.keep(nibble);
    this.code.set(this.notZero, kept);
    return kept;
  }

  push(nibble: Value): void {
    const kept = this.code.keep(nibble);
    this.step(Reg.SP, -1);
    this.writeAt(0, this.lowBytes[Reg.SP], kept);
  }

  pop(): Value {
    const nibble = this.readAt(0, this.lowBytes[Reg.SP]);
    this.step(Reg.SP);
    return nibble;
  }

  pushAddress(address: number): void {
    for (const shift of [8, 4, 0]) this.push((address >> shift) & 15);
  }

  popAddress(): Value {
    const [low, middle, high] = [this.pop(), this.pop(), this.pop()];
    return or(or(low, shiftLeft(middle, 4)), shiftLeft(high, 8));
  }

  private placeOfNibble(entry: number): [byte: Cell, position: number] {
    const register = (entry >> Entry.PointerShift) & 15;
    const position = entry >> Entry.PositionShift;
    return position === PAGE_SHIFT ? [this.pages[register], 0] : [this.lowBytes[register], position];
  }

  private adjustDecimal(total: Variable, outOfRange: Value, correction: number): void {
    const { code } = this;
    code.when(and(this.cell(Reg.F), Flag.Decimal), () => {
      code.when(outOfRange, () => code.set(total, or(subtract(total, correction), 16)));
    });
  }

  private mirrored(address: Value): Value {
    const { direct } = this.ports;
    return direct === undefined ? UNMIRRORED : load(1, direct.mirror.byteOffset, address);
  }

  private callHost(call: Ports["write"], ...parameters: Value[]): Value {
    this.callsHost = true;
    return this.code.callHost(call, ...parameters);
  }
}
