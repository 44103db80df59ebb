import { offsetIn, type Region } from "../../cores/kit/layout.ts";
import { Access, accessLength, Flow, type Step } from "../../cores/kit/step.ts";
import type { CallStack } from "./call-stack.ts";
import { describeAccess, type RowAccess } from "./history/rows.ts";
import type { Target } from "./target.ts";

export const FAULT_KINDS = ["undefined", "unmapped", "stack", "uninitialised"] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

export const FAULT_NAMES: Readonly<Record<FaultKind, string>> = {
  undefined: "Undefined opcode",
  unmapped: "Unmapped access",
  stack: "Stack overflow",
  uninitialised: "Read of RAM that was never written",
};

export interface Fault {
  readonly kind: FaultKind;
  /** Of the step that made it. */
  readonly tick: number;
  readonly address: number;
  readonly access?: RowAccess;
}

const PAGE_CELLS = 256;
/** A stack pointer that falls further than this at once has been set, not pushed. */
const LARGEST_FRAME = 0x10000;
const STACK_NAME = /stack|stk/i;

/** When each cell of RAM was first written, by physical address. Ticks make it hold wherever time goes. */
class FirstWrites {
  private readonly pages = new Map<number, Float64Array>();

  note(address: number, tick: number): void {
    const number = Math.floor(address / PAGE_CELLS);
    let page = this.pages.get(number);
    if (page === undefined) {
      page = new Float64Array(PAGE_CELLS).fill(Number.POSITIVE_INFINITY);
      this.pages.set(number, page);
    }
    page[address % PAGE_CELLS] = Math.min(page[address % PAGE_CELLS], tick);
  }

  writtenBy(address: number, tick: number): boolean {
    const page = this.pages.get(Math.floor(address / PAGE_CELLS));
    return page !== undefined && page[address % PAGE_CELLS] <= tick;
  }

  forgetFrom(tick: number): void {
    for (const page of this.pages.values()) {
      for (let cell = 0; cell < PAGE_CELLS; cell++)
        if (page[cell] >= tick) page[cell] = Number.POSITIVE_INFINITY;
    }
  }
}

/** The optional stops on things that a working program seldom does. */
export class Faults {
  enabled: ReadonlySet<FaultKind> = new Set();
  any = false;
  /** The lowest address that the stack may use. Without it, the stack may not leave RAM or enter a variable. */
  stackLimit: number | undefined;
  /** Set by whoever hears of unmapped accesses from the machine, during the step that makes one. */
  reported: RowAccess | undefined;
  private readonly firstWrites = new FirstWrites();
  private readonly spareStackBits: number;

  constructor(
    private readonly target: Target,
    private readonly calls: CallStack,
  ) {
    const { inspector } = target;
    this.spareStackBits = 32 - inspector.registers[inspector.stackPointer].bits;
  }

  enable(kinds: Iterable<FaultKind>): void {
    this.enabled = new Set(kinds);
    this.any = this.enabled.size > 0;
  }

  forgetFrom(tick: number): void {
    this.firstWrites.forgetFrom(tick);
  }

  noteWrite(address: number, length: number, tick: number): void {
    for (let offset = 0; offset < length; offset++) {
      const cell = this.ramCell(address + offset);
      if (cell !== undefined) this.firstWrites.note(cell, tick);
    }
  }

  check(step: Step): Fault | undefined {
    const { enabled, reported } = this;
    const { tick, address } = step;
    this.reported = undefined;
    const unwritten = enabled.has("uninitialised") ? this.findUnwritten(step) : undefined;
    if (step.flow === Flow.Undefined && enabled.has("undefined")) return { kind: "undefined", tick, address };
    const unmapped = enabled.has("unmapped") ? (reported ?? this.findUnmapped(step)) : undefined;
    if (unmapped !== undefined) return { kind: "unmapped", tick, address, access: unmapped };
    if (enabled.has("stack") && this.overflows(step)) return { kind: "stack", tick, address };
    return unwritten && { kind: "uninitialised", tick, address, access: unwritten };
  }

  /** Also notes the step's writes. RAM starts as zeroes, so any other value was put there by something. */
  findUnwritten(step: Step): RowAccess | undefined {
    let found: RowAccess | undefined;
    for (let index = 0; index < step.accessCount; index++) {
      const address = step.accessAddresses[index];
      const kind = step.accessKinds[index];
      const value = step.accessValues[index];
      const length = accessLength(kind, value);
      if ((kind & Access.Write) !== 0) this.noteWrite(address, length, step.tick);
      else if (value === 0 && this.isUnwritten(address, length, step.tick - 1))
        found ??= describeAccess(address, kind, value);
    }
    return found;
  }

  private isUnwritten(address: number, length: number, tick: number): boolean {
    for (let offset = 0; offset < length; offset++) {
      const cell = this.ramCell(address + offset);
      if (cell === undefined || this.firstWrites.writtenBy(cell, tick)) return false;
    }
    return true;
  }

  /** For a machine that does not report them itself: an access outside every region, or a write to ROM. */
  private findUnmapped(step: Step): RowAccess | undefined {
    if (this.target.machine.unmapped !== undefined) return undefined;
    for (let index = 0; index < step.accessCount; index++) {
      const kind = step.accessKinds[index];
      const region = this.regionOf(step.accessAddresses[index]);
      if (region === undefined || (region.kind === "rom" && (kind & Access.Write) !== 0))
        return describeAccess(step.accessAddresses[index], kind, step.accessValues[index]);
    }
    return undefined;
  }

  private overflows({ address, stackBefore, stackAfter, flow, accessCount }: Step): boolean {
    const fall = ((stackBefore - stackAfter) << this.spareStackBits) >> this.spareStackBits;
    if (fall <= 0 || fall > LARGEST_FRAME) return false;
    // An ARM changes stacks as it enters or leaves an exception, and stores nothing as it does.
    if (flow === Flow.Return || (flow !== Flow.Plain && accessCount === 0)) return false;
    const limit = this.stackLimit;
    if (limit !== undefined) return stackAfter + fall >= limit && stackAfter < limit;
    return accessCount > 0 && !this.isRoomForStack(stackAfter, address);
  }

  private isRoomForStack(address: number, code: number): boolean {
    const { symbols } = this.target;
    const variable = symbols.describeData(address);
    const kind = this.regionOf(address)?.kind;
    if (variable === undefined ? kind === "ram" || kind === "program" : STACK_NAME.test(variable))
      return true;
    // A BIOS may clear all of RAM by pushing, before the program has begun.
    const isStartUp = this.calls.depth === 0 && symbols.describeCode(code) === undefined;
    return isStartUp && (kind === "ram" || kind === "video");
  }

  private regionOf(address: number): Region | undefined {
    return this.target.locate(this.target.data.name, address)?.region;
  }

  /** The lowest physical address of the cell of RAM that an address leads to. */
  private ramCell(address: number): number | undefined {
    const found = this.target.locate(this.target.data.name, address);
    return found?.region.kind === "ram"
      ? found.region.start + offsetIn(found.region, found.address)
      : undefined;
  }
}
