import type { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import { Cell, type Variable } from "../../../compiler/wasm/function-builder.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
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

/** The way from compiled code to the bus. The functions set `NEEDS_RUN_LOOP` in their result when that is so. */
export interface BusCalls {
  /** Plain memory from address 0 up. */
  readonly ram: Uint8Array;
  readonly posted: PostedWrites | undefined;
  readonly read: (cycles: number, address: number) => number;
  readonly write: (cycles: number, address: number, nibble: number) => number;
}
export const NEEDS_RUN_LOOP = 0x10;

/** The stack and M0 to M15 lie below this. */
const FIRST_PAGE_END = 0x100;

/** The interpreter's `Datapath`, method for method, as code. */
export class CompiledDatapath {
  /** 0 or 1. */
  readonly carry: Cell;
  /** Z is set while this is 0. */
  readonly notZero: Cell;
  /** D and I, in their places. */
  readonly modes: Cell;
  /** Not 0 once a device has asked for the run loop. */
  readonly stopping: Cell;
  /** Whether the present instruction may reach a device. */
  callsHost = false;

  constructor(
    private readonly code: RegionBuilder,
    private readonly registers: Int32Array,
    private readonly bus: BusCalls,
  ) {
    this.carry = this.register(Reg.Carry);
    this.notZero = this.register(Reg.NotZero);
    this.modes = this.register(Reg.F);
    this.stopping = this.register(Reg.Stopping);
  }

  register(register: Reg): Cell {
    return new Cell(this.registers.byteOffset + register * this.registers.BYTES_PER_ELEMENT, 4);
  }

  get flags(): Value {
    return or(or(and(this.modes, MODE_FLAGS), this.carry), shiftLeft(isZero(this.notZero), 1));
  }

  /** Changes only the flags in `mask`. */
  setFlags(flags: Value, mask: number = 15): void {
    const { code } = this;
    if ((mask & Flag.Carry) !== 0) code.set(this.carry, and(flags, Flag.Carry));
    if ((mask & Flag.Zero) !== 0) code.set(this.notZero, isZero(and(flags, Flag.Zero)));
    if ((mask & MODE_FLAGS) !== 0)
      code.set(this.modes, or(and(this.modes, MODE_FLAGS & ~mask), and(flags, MODE_FLAGS & mask)));
  }

  read(field: number): Value {
    return field < Reg.X ? this.code.keep(this.register(field)) : this.readAt(this.register(field));
  }

  write(field: number, nibble: Value): void {
    if (field < Reg.X) this.code.set(this.register(field), nibble);
    else this.writeAt(this.register(field), nibble);
  }

  readAt(address: Value, inFirstPage: boolean = false): Value {
    const { code } = this;
    const nibble = code.temporary(0);
    code.when(
      this.isRam(address, inFirstPage),
      () => code.set(nibble, load(1, this.bus.ram.byteOffset, address)),
      () => code.set(nibble, and(this.callHost(this.bus.read, address), 15)),
    );
    return nibble;
  }

  writeAt(address: Value, nibble: Value, inFirstPage: boolean = false): void {
    this.code.when(
      this.isRam(address, inFirstPage),
      () => this.code.store(1, this.bus.ram.byteOffset, address, nibble),
      () => this.writeDevice(address, nibble),
    );
  }

  pointerNibble(entry: number): Value {
    return bits(this.register((entry >> Entry.PointerShift) & 15), entry >> Entry.PositionShift, 4);
  }

  setPointerNibble(entry: number, nibble: Value): void {
    const pointer = this.register((entry >> Entry.PointerShift) & 15);
    const position = entry >> Entry.PositionShift;
    this.code.set(pointer, or(and(pointer, ~(15 << position)), shiftLeft(nibble, position)));
  }

  setLowByte(register: Reg, byte: Value): void {
    const pointer = this.register(register);
    this.code.set(pointer, or(and(pointer, 0xf00), byte));
  }

  step(pointer: Reg): void {
    this.setLowByte(pointer, and(add(this.register(pointer), 1), 0xff));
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
    this.code.set(this.notZero, nibble);
    return this.notZero;
  }

  moveStack(by: number): void {
    const stack = this.register(Reg.SP);
    this.code.set(stack, and(add(stack, by), 0xff));
  }

  push(nibble: Value): void {
    const kept = this.code.keep(nibble);
    this.moveStack(-1);
    this.writeAt(this.register(Reg.SP), kept, true);
  }

  pop(): Value {
    const nibble = this.readAt(this.register(Reg.SP), true);
    this.moveStack(1);
    return nibble;
  }

  pushAddress(address: number): void {
    for (const shift of [8, 4, 0]) this.push((address >> shift) & 15);
  }

  popAddress(): Value {
    const [low, middle, high] = [this.pop(), this.pop(), this.pop()];
    return or(or(low, shiftLeft(middle, 4)), shiftLeft(high, 8));
  }

  private adjustDecimal(total: Variable, outOfRange: Value, correction: number): void {
    const { code } = this;
    code.when(and(this.modes, Flag.Decimal), () => {
      code.when(outOfRange, () => code.set(total, or(subtract(total, correction), 16)));
    });
  }

  private writeDevice(address: Value, nibble: Value): void {
    const { posted, write } = this.bus;
    this.code.when(
      posted === undefined ? 0 : within(address, posted.range),
      () => posted?.emitWrite(this.code, address, nibble),
      () => this.callHost(write, address, nibble),
    );
  }

  private isRam(address: Value, inFirstPage: boolean): Value {
    return inFirstPage && this.bus.ram.length >= FIRST_PAGE_END ? 1 : below(address, this.bus.ram.length);
  }

  private callHost(call: IntegerFunction, ...parameters: Value[]): Value {
    const result = this.code.callHost(call, ...parameters);
    this.code.set(this.stopping, or(this.stopping, and(result, NEEDS_RUN_LOOP)));
    this.callsHost = true;
    return result;
  }
}
