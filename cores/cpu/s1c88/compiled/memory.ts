import type { Deferred } from "../../../compiler/deferred.ts";
import type { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
import {
  add,
  and,
  below,
  isZero,
  load,
  or,
  select,
  shiftRight,
  type Value,
  within,
} from "../../../compiler/wasm/values.ts";
import type { DirectRange, S1C88Bus } from "../bus.ts";
import { offsetOf, Scratch } from "./scratch.ts";

/** The ways from compiled code to memory and to the devices. */
export interface Ports {
  readonly bus: S1C88Bus;
  readonly posted: PostedWrites | undefined;
  readonly read: (cycles: number, address: number, openBus: number) => number;
  readonly write: (cycles: number, address: number, value: number) => number;
}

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

  /** Where these bytes are in the arena. It declines the instruction unless they are plain memory. */
  locate(address: Value, bytes: number, writing: boolean): Value {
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
    return code.keep(offset);
  }

  /** Reads `displacement` bytes past what `locate` gave. */
  readPlain(located: Value, displacement: number, width: 1 | 2): Value {
    const value = this.code.keep(load(width, displacement, located));
    this.dataBus.set(shiftRight(value, 8 * (width - 1)));
    return value;
  }

  /** It leaves the data bus to the caller, since a word's bytes cross in either order. */
  writePlain(located: Value, displacement: number, width: 1 | 2, value: Value): void {
    this.code.store(width, displacement, located, value);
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
    return value;
  }

  writeByte(address: Value, value: Value): void {
    const { code } = this;
    const { bus, posted, write } = this.ports;
    this.dataBus.set(value);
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
