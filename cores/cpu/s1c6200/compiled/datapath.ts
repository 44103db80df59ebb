import type { Deferred } from "../../../compiler/deferred.ts";
import type { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import { Cell, type Variable } from "../../../compiler/wasm/function-builder.ts";
import {
  add,
  and,
  below,
  bits,
  greaterOrEqual,
  isZero,
  less,
  load,
  or,
  shiftLeft,
  subtract,
  type Value,
  within,
} from "../../../compiler/wasm/values.ts";
import { Entry } from "../decoded.ts";
import { Flag, MODE_FLAGS, Reg } from "../registers.ts";

/** The ways from compiled code to memory and to the devices. */
export interface Ports {
  /** Plain memory from address 0 up. */
  readonly ram: Uint8Array;
  readonly posted: PostedWrites | undefined;
  readonly read: (cycles: number, address: number) => number;
  readonly write: (cycles: number, address: number, nibble: number) => number;
}

const PAGE_SHIFT = 8;
const LOW_BYTES = [Reg.A, Reg.B, Reg.X, Reg.Y, Reg.SP];

/** The interpreter's `Datapath`, method for method, as code. */
export class CompiledDatapath {
  /** Whether the present instruction may reach a device. */
  callsHost = false;
  /** 0 or 1. */
  private readonly carryFlag: Deferred;
  private readonly notZeroFlag: Deferred;
  /** By register. The two are apart because a block often knows one of them, and then needs no test. */
  private readonly lowBytes: readonly Deferred[];
  private readonly pages: readonly Deferred[];

  constructor(
    private readonly code: RegionBuilder,
    private readonly registers: Int32Array,
    private readonly ports: Ports,
  ) {
    this.carryFlag = code.deferred(this.cell(Reg.Carry).offset, 4);
    this.notZeroFlag = code.deferred(this.cell(Reg.NotZero).offset, 4);
    this.lowBytes = LOW_BYTES.map((register) => code.deferred(this.cell(register).offset, 1));
    this.pages = LOW_BYTES.map((register) => code.deferred(this.cell(register).offset + 1, 1));
  }

  cell(register: Reg): Cell {
    return new Cell(this.registers.byteOffset + register * this.registers.BYTES_PER_ELEMENT, 4);
  }

  get carry(): Value {
    return this.carryFlag.value;
  }

  /** Z is set while this is 0. */
  get notZero(): Value {
    return this.notZeroFlag.value;
  }

  get flags(): Value {
    return or(or(and(this.cell(Reg.F), MODE_FLAGS), this.carry), shiftLeft(isZero(this.notZero), 1));
  }

  /** Changes only the flags in `mask`. */
  setFlags(flags: Value, mask: number = 15): void {
    const modes = this.cell(Reg.F);
    if ((mask & Flag.Carry) !== 0) this.carryFlag.set(and(flags, Flag.Carry));
    if ((mask & Flag.Zero) !== 0) this.notZeroFlag.set(isZero(and(flags, Flag.Zero)));
    if ((mask & MODE_FLAGS) !== 0) this.code.set(modes, or(and(modes, ~mask), and(flags, mask)));
  }

  read(field: number): Value {
    const { value } = this.lowBytes[field];
    return field < Reg.X ? this.code.keep(value) : this.readAt(this.pages[field].value, value);
  }

  write(field: number, nibble: Value): void {
    if (field < Reg.X) this.lowBytes[field].set(nibble);
    else this.writeAt(this.pages[field].value, this.lowBytes[field].value, nibble);
  }

  readAt(page: Value, step: Value): Value {
    const { code, ports } = this;
    const address = code.keep(or(step, shiftLeft(page, PAGE_SHIFT)));
    const nibble = code.temporary(0);
    code.when(
      this.isRam(page, address),
      () => code.set(nibble, load(1, ports.ram.byteOffset, address)),
      () => code.set(nibble, this.callHost(ports.read, address)),
    );
    return nibble;
  }

  writeAt(page: Value, step: Value, nibble: Value): void {
    const { code, ports } = this;
    const { posted } = ports;
    const address = code.keep(or(step, shiftLeft(page, PAGE_SHIFT)));
    code.when(
      this.isRam(page, address),
      () => code.store(1, ports.ram.byteOffset, address, nibble),
      () =>
        code.when(
          posted === undefined ? 0 : within(address, posted.range),
          () => posted?.emitWrite(code, address, nibble),
          () => this.callHost(ports.write, address, nibble),
        ),
    );
  }

  pointerNibble(entry: number): Value {
    const [byte, position] = this.placeOfNibble(entry);
    return bits(byte.value, position, 4);
  }

  setPointerNibble(entry: number, nibble: Value): void {
    const [byte, position] = this.placeOfNibble(entry);
    const others = this.pages.includes(byte) ? 0 : and(byte.value, 0xf0 >> position);
    byte.set(or(shiftLeft(nibble, position), others));
  }

  setLowByte(register: Reg, byte: Value): void {
    this.lowBytes[register].set(byte);
  }

  /** X, Y and SP count in their low byte only. */
  step(pointer: Reg, by: number = 1): void {
    this.setLowByte(pointer, and(add(this.lowBytes[pointer].value, by), 0xff));
  }

  storeByte(byte: number): void {
    for (const nibble of [byte & 15, byte >> 4]) {
      this.write(Reg.X, nibble);
      this.step(Reg.X);
    }
  }

  binary(total: Value): Value {
    const kept = this.code.keep(total);
    this.carryFlag.set(bits(kept, 4, 1));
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
    this.notZeroFlag.set(nibble);
    return this.notZero;
  }

  push(nibble: Value): void {
    const kept = this.code.keep(nibble);
    this.step(Reg.SP, -1);
    this.writeAt(0, this.lowBytes[Reg.SP].value, kept);
  }

  pop(): Value {
    const nibble = this.readAt(0, this.lowBytes[Reg.SP].value);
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

  private placeOfNibble(entry: number): [byte: Deferred, position: number] {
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

  private isRam(page: Value, address: Value): Value {
    const { length } = this.ports.ram;
    return typeof page === "number" && (page + 1) << PAGE_SHIFT <= length ? 1 : below(address, length);
  }

  private callHost(call: Ports["write"], ...parameters: Value[]): Value {
    this.callsHost = true;
    return this.code.callHost(call, ...parameters);
  }
}
