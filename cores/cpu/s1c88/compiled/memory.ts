import type { Deferred } from "../../../compiler/deferred.ts";
import type { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
import {
  add,
  and,
  below,
  bits,
  isZero,
  load,
  or,
  select,
  shiftRight,
  type Value,
  within,
} from "../../../compiler/wasm/values.ts";
import { Access } from "../../../kit/step.ts";
import type { DirectRange, S1C88Bus } from "../bus.ts";
import { offsetOf, Scratch } from "./scratch.ts";

/** The ways from compiled code to memory and to the devices. */
export interface Ports {
  readonly bus: S1C88Bus;
  readonly posted: PostedWrites | undefined;
  readonly read: (cycles: number, address: number, openBus: number) => number;
  readonly write: (cycles: number, address: number, value: number) => number;
}

/** Bytes that are side by side, on the bus and in the arena. */
export interface Located {
  readonly address: Value;
  readonly offset: Value;
}

export const NOT_LOCATED: Located = { address: 0, offset: 0 };

export type ByteOrder = "low first" | "high first";

/** As in `Step.accessKinds`. */
const READ_BYTE = 1;
const WRITE_BYTE = 1 | Access.Write;

/** An access of several bytes wraps inside this. */
const DATA_PAGE_MASK = 0xffff;

/** Whether `bytes` from `address` are in the range, and side by side in the arena. */
function holdsRun({ start, length, mask }: DirectRange, address: Value, bytes: number): Value {
  const inside = within(address, { start, length: length - bytes + 1 });
  const wrap = mask & DATA_PAGE_MASK;
  return start + length <= wrap + 1 ? inside : and(inside, below(and(address, wrap), wrap + 2 - bytes));
}

/**
 * Writes the code of bus accesses. A single byte may reach a device through the host. Words and the stack
 * seldom do, and are then left to the interpreter, which keeps their code short.
 */
export class CompiledMemory {
  /** Whether the present instruction may reach a device. */
  callsHost = false;
  readonly dataBus: Deferred;

  constructor(
    private readonly code: RegionBuilder,
    private readonly ports: Ports,
    scratch: Int32Array,
  ) {
    this.dataBus = code.deferred(offsetOf(scratch, Scratch.DataBus), 4);
  }

  /** It declines the instruction unless these bytes are plain memory. `address` must have been kept. */
  locate(address: Value, bytes: number, writing: boolean): Located {
    const { code, ports } = this;
    let found: Value = 0;
    let offset: Value = 0;
    for (const [index, range] of ((writing ? ports.bus.writable : ports.bus.readable) ?? []).entries()) {
      const holds = code.keep(holdsRun(range, address, bytes));
      const inRange = add(and(address, range.mask), range.offset);
      found = or(holds, found);
      offset = index === 0 ? inRange : select(holds, inRange, offset);
    }
    code.leaveIf(isZero(found), () => code.decline());
    return { address, offset: code.keep(offset) };
  }

  /** Reads `displacement` bytes past what `locate` gave. */
  readPlain(located: Located, displacement: number, width: 1 | 2): Value {
    const value = this.code.keep(load(width, displacement, located.offset));
    for (let index = 0; index < width; index++) this.notePlain(located, displacement + index, READ_BYTE);
    this.dataBus.set(shiftRight(value, 8 * (width - 1)));
    return value;
  }

  /** A word's bytes cross the bus in either order. */
  writePlain(located: Located, displacement: number, width: 1 | 2, value: Value, order: ByteOrder): void {
    this.code.store(width, displacement, located.offset, value);
    const indices = order === "low first" ? [0, 1].slice(0, width) : [1, 0].slice(-width);
    for (const index of indices) this.notePlain(located, displacement + index, WRITE_BYTE);
    this.dataBus.set(bits(value, 8 * indices[width - 1], 8));
  }

  readByte(address: Value): Value {
    const { code } = this;
    const value = code.temporary(0);
    this.choose(
      address,
      this.ports.bus.readable ?? [],
      ({ offset, mask }) => code.set(value, load(1, offset, and(address, mask))),
      () => code.set(value, this.callHost(this.ports.read, address, this.dataBus.value)),
    );
    this.dataBus.set(value);
    code.trace?.noteAccess(address, READ_BYTE, value);
    return value;
  }

  writeByte(address: Value, value: Value): void {
    const { code } = this;
    const { bus, posted, write } = this.ports;
    this.dataBus.set(value);
    code.trace?.noteAccess(address, WRITE_BYTE, value);
    this.choose(
      address,
      bus.writable ?? [],
      ({ offset, mask }) => code.store(1, offset, and(address, mask), value),
      () =>
        code.when(
          posted === undefined ? 0 : within(address, posted.range),
          () => posted?.emitWrite(code, address, value),
          () => this.callHost(write, address, value),
        ),
    );
  }

  private notePlain({ address, offset }: Located, displacement: number, kind: number): void {
    this.code.trace?.noteAccess(add(address, displacement), kind, load(1, displacement, offset));
  }

  private choose(
    address: Value,
    [range, ...others]: readonly DirectRange[],
    direct: (range: DirectRange) => void,
    otherwise: () => void,
  ): void {
    if (range === undefined) {
      otherwise();
      return;
    }
    const tryOthers = (): void => this.choose(address, others, direct, otherwise);
    this.code.when(within(address, range), () => direct(range), tryOthers);
  }

  private callHost(call: IntegerFunction, ...parameters: Value[]): Value {
    this.callsHost = true;
    return this.code.callHost(call, ...parameters);
  }
}
