import type { Deferred } from "../../../compiler/deferred.ts";
import type { PostedWrites } from "../../../compiler/posted-writes.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { Cell } from "../../../compiler/wasm/function-builder.ts";
import type { IntegerFunction } from "../../../compiler/wasm/module.ts";
import {
  add,
  and,
  load,
  or,
  shiftLeft,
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

/** Writes the code of bus accesses: plain memory inline, and the rest through the host. */
export class CompiledMemory {
  /** Whether the present instruction may reach a device. */
  callsHost = false;
  readonly dataBus: Deferred;

  constructor(
    private readonly code: RegionBuilder,
    private readonly ports: Ports,
    scratch: Int32Array,
    private readonly stack: Cell,
  ) {
    this.dataBus = code.deferred(offsetOf(scratch, Scratch.DataBus), 4);
  }

  readWord(address: Value): Value {
    const low = this.read(address);
    return this.code.keep(or(low, shiftLeft(this.read(this.following(address)), 8)));
  }

  writeWord(address: Value, value: Value): void {
    this.write(address, and(value, 0xff));
    this.write(this.following(address), shiftRight(value, 8));
  }

  read(address: Value, ranges: readonly DirectRange[] = this.ports.bus.readable ?? []): Value {
    const { code } = this;
    const value = code.temporary(0);
    this.choose(
      address,
      ranges,
      ({ offset, mask }) => code.set(value, load(1, offset, and(address, mask))),
      () => code.set(value, this.callHost(this.ports.read, address, this.dataBus.value)),
    );
    this.dataBus.set(value);
    return value;
  }

  write(address: Value, value: Value, posted: PostedWrites | null = this.ports.posted ?? null): void {
    const { code } = this;
    const kept = code.keep(value);
    this.dataBus.set(kept);
    this.choose(
      address,
      this.ports.bus.writable ?? [],
      ({ offset, mask }) => code.store(1, offset, and(address, mask), kept),
      () =>
        code.when(
          posted === null ? 0 : within(address, posted.range),
          () => posted?.emitWrite(code, address, kept),
          () => this.callHost(this.ports.write, address, kept),
        ),
    );
  }

  /** The stack is nearly always in RAM, so that is its only short cut. */
  pushByte(value: Value): void {
    this.code.set(this.stack, add(this.stack, -1));
    this.write(this.code.keep(this.stack), value, null);
  }

  pushWord(value: Value): void {
    this.pushByte(shiftRight(value, 8));
    this.pushByte(and(value, 0xff));
  }

  popByte(): Value {
    const address = this.code.keep(this.stack);
    this.code.set(this.stack, add(address, 1));
    return this.read(address, this.ports.bus.writable ?? []);
  }

  popWord(): Value {
    const low = this.popByte();
    return this.code.keep(or(low, shiftLeft(this.popByte(), 8)));
  }

  private following(address: Value): Value {
    return this.code.keep(or(and(address, 0xff0000), and(add(address, 1), 0xffff)));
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
