import { InputError } from "../../../cores/kit/input-error.ts";
import { inRanges } from "../../../cores/kit/ranges.ts";
import type { BreakpointInfo, BreakpointSpec } from "../../../engine/debugger/breakpoints.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import type { FaultKind } from "../../../engine/debugger/faults.ts";
import { findProgramInfo, type ProgramSymbol } from "../../../engine/debugger/program-info.ts";
import { type Location, resolveCode, resolveData } from "../../../engine/debugger/triggers.ts";
import { demoFile } from "../../../engine/rom.ts";
import type { RomSource } from "../../worker/messages.ts";
import { typedRange } from "./typed-range.ts";

const LABEL_NAME = /^[A-Za-z_]\w*$/;

export interface KeptMarks {
  readonly breakpoints: readonly BreakpointSpec[];
  readonly labels: readonly ProgramSymbol[];
  readonly faults?: readonly FaultKind[];
}

export interface MarkList {
  readonly breakpoints: readonly BreakpointInfo[];
  readonly waiting: readonly BreakpointSpec[];
  readonly labels: readonly ProgramSymbol[];
  readonly faults: readonly FaultKind[];
}

/** Symbols, labels and breakpoints. */
export class Marks {
  /** Breakpoints that name something which the symbols do not hold, or not yet. */
  private waiting: BreakpointSpec[] = [];

  constructor(
    private readonly debug: Debugger,
    private readonly onNewProgram: () => void,
  ) {}

  /** `source` may have a symbol file after the ROM. Gives what was wrong with the debug data, if anything. */
  loadProgram(source: RomSource): string | undefined {
    const readSibling = (name: string): Uint8Array | undefined =>
      typeof source === "string" ? undefined : source.find((file) => file.name === name)?.bytes;
    const program = findProgramInfo(
      typeof source === "string" ? demoFile(source) : { ...source[0], readSibling },
    );
    this.debug.setSymbols(program);
    this.onNewProgram();
    this.place(this.waiting.splice(0));
    return program.problem;
  }

  restore({ breakpoints, labels, faults = [] }: KeptMarks): void {
    this.debug.stopOnFaults(faults);
    this.debug.setSymbols(undefined, labels);
    this.place(breakpoints);
  }

  kept(): KeptMarks {
    const { breakpoints, waiting, labels, faults } = this.list();
    return { breakpoints: [...breakpoints.map(({ spec }) => spec), ...waiting], labels, faults };
  }

  list(): MarkList {
    const { breakpoints, labels, faultStops } = this.debug;
    return { breakpoints: breakpoints.list, waiting: this.waiting, labels, faults: faultStops.kinds };
  }

  /** Its place may be a range. */
  add(spec: BreakpointSpec): void {
    const range = "at" in spec ? typedRange(this.debug, `${spec.at}`) : undefined;
    this.debug.breakpoints.add({ ...spec, ...(range && { at: range.first, length: range.length }) });
  }

  remove(id: number): void {
    this.debug.breakpoints.remove(id);
  }

  removeWaiting(index: number): void {
    this.waiting.splice(index, 1);
  }

  enable(id: number, enabled: boolean): void {
    const { breakpoints } = this.debug;
    breakpoints.replace(id, { ...breakpoints.get(id).spec, disabled: !enabled });
  }

  toggle(at: Location): void {
    const { target, scope, breakpoints } = this.debug;
    const addresses = resolveCode(target, scope, at);
    const present = breakpoints.list.filter(({ spec, ranges }) => {
      return spec.kind === "execute" && addresses.some((address) => inRanges(ranges, address));
    });
    for (const { id } of present) breakpoints.remove(id);
    if (present.length === 0) breakpoints.add({ kind: "execute", at });
  }

  toggleFault(kind: FaultKind): void {
    const { kinds } = this.debug.faultStops;
    this.debug.stopOnFaults(kinds.includes(kind) ? kinds.filter((each) => each !== kind) : [...kinds, kind]);
  }

  addLabel(name: string, at: Location, kind: "label" | "variable"): void {
    const { target, scope, labels } = this.debug;
    if (!LABEL_NAME.test(name))
      throw new InputError("A label is a letter followed by letters, digits and underscores.");
    const value = kind === "label" ? resolveCode(target, scope, at)[0] : resolveData(target, scope, at).start;
    const others = labels.filter((label) => label.name !== name);
    this.debug.setSymbols(undefined, [...others, { name, kind, value }]);
    this.place(this.waiting.splice(0));
  }

  removeLabel(name: string): void {
    const others = this.debug.labels.filter((label) => label.name !== name);
    this.debug.setSymbols(undefined, others);
  }

  private place(specs: readonly BreakpointSpec[]): void {
    for (const spec of specs) {
      try {
        this.add(spec);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.waiting.push(spec);
      }
    }
  }
}
