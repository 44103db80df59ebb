import { InputError } from "../../cores/kit/input-error.ts";
import { type AddressRange, inRanges, overlaps } from "../../cores/kit/ranges.ts";
import { Access, accessLength, Flow, type Step } from "../../cores/kit/step.ts";
import type { Evaluator } from "../expression/compile.ts";
import { describeAccess, type RowAccess } from "./history/rows.ts";
import type { MachineScope } from "./scope.ts";
import type { Target } from "./target.ts";

/**
 * An address, or an expression for one. Code can also be named as `file:line`, and the bare name of a C
 * function means the end of its prologue. Text outlives a rebuild.
 */
export type Location = number | string;

export type TriggerSpec = { readonly condition?: string } & (
  | { readonly kind: "execute"; readonly at: Location; readonly length?: number }
  /** In the data space. `length` is by default the size of the variable at `at`, or one cell. */
  | { readonly kind: "read" | "write" | "access" | "change"; readonly at: Location; readonly length?: number }
  /** When the register, or the flag, takes another value. */
  | { readonly kind: "register"; readonly register: string }
  /** When `condition` turns from false to true. */
  | { readonly kind: "condition"; readonly condition: string }
  /** Any interrupt, if none is named. */
  | { readonly kind: "interrupt"; readonly interrupt?: string }
);

const SOURCE_LINE = /^([^?]+):(\d+)$/;
const MAX_CHANGE_CELLS = 0x10000;

/** The code addresses that a location names. A source line can have several. */
export function resolveCode(target: Target, scope: MachineScope, at: Location): number[] {
  if (typeof at === "number") return [target.checkAddress(target.code, at)];
  const [, file, line] = SOURCE_LINE.exec(at) ?? [];
  // Here a label wins over a register of the same name.
  if (file === undefined) {
    const symbol = target.symbols.find(at);
    return resolveCode(target, scope, symbol?.bodyAddress ?? symbol?.value ?? scope.compile(at)());
  }
  const addresses = target.symbols.addressesOfLine(file, Number(line));
  if (addresses.length > 0) return addresses;
  throw new InputError(
    `No code comes from ${at} or a later line.`,
    target.symbols.lines.length === 0 ? "This program came with no source lines." : "Check the file's name.",
  );
}

export function resolveData(
  target: Target,
  scope: MachineScope,
  at: Location,
  length?: number,
): AddressRange {
  const symbol = typeof at === "string" ? target.symbols.find(at.replace(/^@/, "")) : undefined;
  const start = typeof at === "number" ? at : (symbol?.value ?? scope.compile(at)());
  const range = { start: target.checkAddress(target.data, start), length: length ?? (symbol?.size || 1) };
  if (!(range.length >= 1)) throw new InputError("A range must hold at least one address.");
  target.checkAddress(target.data, start + range.length - 1);
  return range;
}

/** One thing that a breakpoint waits for. */
export class Trigger {
  /** Of the code space for `execute`, and otherwise of the data space. */
  readonly ranges: readonly AddressRange[] = [];
  /** What the latest match of a watchpoint was. */
  access: RowAccess | undefined;
  private readonly condition: Evaluator;
  /** The value whose changes are watched, and what it last was. */
  private readonly watched: Evaluator | undefined;
  private lastValue = 0;
  private lastCells: Uint8Array | Uint16Array | undefined;
  private readonly vector: number | undefined;

  constructor(
    readonly spec: TriggerSpec,
    private readonly target: Target,
    private readonly scope: MachineScope,
  ) {
    const condition = spec.condition === undefined ? () => 1 : scope.compile(spec.condition);
    this.condition = condition;
    if (spec.kind === "execute") {
      this.ranges = resolveCode(target, scope, spec.at).map((start) => ({ start, length: spec.length ?? 1 }));
    } else if (spec.kind === "register") {
      const register = target.register(spec.register);
      this.watched = () => target.readRegister(register);
    } else if (spec.kind === "condition") this.watched = () => (condition() ? 1 : 0);
    else if (spec.kind === "interrupt") {
      this.vector = spec.interrupt === undefined ? undefined : target.interruptVector(spec.interrupt);
    } else this.ranges = [resolveData(target, scope, spec.at, spec.length)];
    if (spec.kind === "change" && this.ranges[0].length > MAX_CHANGE_CELLS)
      throw new InputError("That range is too long to watch for changes.", "Watch it for writes instead.");
    this.rearm();
  }

  /** Takes the machine as it is now for what later changes are measured from. */
  rearm(): void {
    if (this.watched !== undefined) this.lastValue = this.watched();
    if (this.spec.kind !== "change") return;
    const [{ start, length }] = this.ranges;
    this.lastCells = this.target.readMemory(this.target.data.name, start, length);
  }

  matchesInstruction(address: number): boolean {
    return this.spec.kind === "execute" && inRanges(this.ranges, address) && Boolean(this.condition());
  }

  matchesStep(step: Step): boolean {
    const { kind } = this.spec;
    if (kind === "execute") return false;
    if (kind === "interrupt") {
      const isWanted = step.flow === Flow.Interrupt && (this.vector ?? step.code) === step.code;
      return isWanted && Boolean(this.condition());
    }
    if (this.watched === undefined) return this.matchesAccess(step);
    const value = this.watched();
    if (value === this.lastValue) return false;
    this.lastValue = value;
    return Boolean(this.condition());
  }

  private matchesAccess(step: Step): boolean {
    const { scope, spec } = this;
    let matched = false;
    for (let index = 0; index < step.accessCount; index++) {
      const address = step.accessAddresses[index];
      const kind = step.accessKinds[index];
      const value = step.accessValues[index];
      const length = accessLength(kind, value);
      if (!overlaps(this.ranges[0], address, length)) continue;
      if (spec.kind !== "access" && (spec.kind === "read") === ((kind & Access.Write) !== 0)) continue;
      if ((spec.kind === "change" && !this.noteChange(address, length)) || matched) continue;
      scope.accessAddress = address;
      scope.accessValue = value;
      matched = Boolean(this.condition());
      if (matched) this.access = describeAccess(address, kind, value);
    }
    return matched;
  }

  private noteChange(address: number, length: number): boolean {
    const [{ start }] = this.ranges;
    const cells = this.lastCells ?? [];
    let changed = false;
    for (let at = Math.max(address, start); at < Math.min(address + length, start + cells.length); at++) {
      const cell = this.target.data.peek(at);
      changed ||= cell !== cells[at - start];
      cells[at - start] = cell;
    }
    return changed;
  }
}
