import type { Inspector } from "../../cores/kit/inspector.ts";
import type { Probe } from "../../cores/kit/probe.ts";
import type { AddressRange } from "../../cores/kit/ranges.ts";
import { Flow, type ReadSubstitute, type Step } from "../../cores/kit/step.ts";
import type { Trace } from "../../cores/kit/trace.ts";
import type { BoundFiles } from "./bound-files.ts";
import type { Breakpoints } from "./breakpoints.ts";
import type { CallStack } from "./call-stack.ts";
import type { Fault, Faults } from "./faults.ts";
import type { Finish } from "./goals.ts";
import type { History } from "./history/history.ts";

export interface Watched {
  readonly inspector: Inspector;
  readonly calls: CallStack;
  readonly history: History;
  readonly breakpoints: Breakpoints;
  readonly faults: Faults;
  readonly files: BoundFiles;
}

/** The debugger's one probe on a live run. It stops the run for anything that needs attention. */
export class Watcher implements Probe {
  finish: Finish | undefined = undefined;
  /** Addresses that finish the run once it has moved on from the tick `after`. */
  cursor: { readonly addresses: readonly number[]; readonly after: number } | undefined = undefined;
  finished = false;
  fault: Fault | undefined = undefined;
  /** An interrupt raised by hand that the CPU has not yet accepted. */
  raised: number | undefined = undefined;

  private readonly calls: CallStack;
  private readonly history: History;
  /** Whether anything but the call stack and the history needs the steps. */
  private attentive = false;
  beforeInstruction: Probe["beforeInstruction"] = undefined;
  stops: readonly AddressRange[] = [];
  afterSteps: Probe["afterSteps"] = undefined;

  constructor(private readonly parts: Watched) {
    this.calls = parts.calls;
    this.history = parts.history;
  }

  get substituteRead(): ReadSubstitute | undefined {
    return this.parts.files.substitute;
  }

  /** Must be called before each run, so that only what is in use costs time. */
  prepare(): void {
    const { breakpoints, faults, files } = this.parts;
    const hasGoal = this.finish !== undefined || this.raised !== undefined;
    this.attentive = hasGoal || breakpoints.watchSteps || faults.any || files.hasSinks;
    this.afterSteps = this.attentive ? undefined : this.followTrace;
    const cursor = this.cursor?.addresses.map((start) => ({ start, length: 1 })) ?? [];
    this.stops = [...breakpoints.stops, ...cursor];
    this.beforeInstruction = this.stops.length > 0 ? this.checkAddress : undefined;
  }

  afterStep(step: Step): boolean {
    if (step.flow !== Flow.Plain) this.calls.follow(step);
    this.history.afterStep(step);
    return this.attentive && this.checkStep(step);
  }

  private followTrace(trace: Trace): void {
    this.calls.followAll(trace);
    this.history.afterSteps(trace);
  }

  private checkAddress(address: number): boolean {
    const { cursor, parts } = this;
    if (cursor !== undefined)
      this.finished = parts.inspector.step.tick > cursor.after && cursor.addresses.includes(address);
    return parts.breakpoints.beforeInstruction(address) || this.finished;
  }

  private checkStep(step: Step): boolean {
    const { breakpoints, faults, files, inspector } = this.parts;
    if (step.accessCount > 0 && files.hasSinks) files.noteWrites(step);
    if (faults.any) this.fault = faults.check(step);
    if (this.finish !== undefined) this.finished = this.finish(step);
    if (breakpoints.watchSteps && breakpoints.afterStep(step)) return true;
    if (this.raised !== undefined && inspector.acceptsInterrupt(this.raised)) return true;
    return this.finished || this.fault !== undefined;
  }
}

/** The probe on a replay, which nobody else sees. */
export class ReplayWatcher implements Probe {
  constructor(private readonly parts: Watched) {}

  get substituteRead(): ReadSubstitute | undefined {
    return this.parts.files.substitute;
  }

  afterStep(step: Step): boolean {
    this.parts.calls.follow(step);
    return false;
  }

  afterSteps(trace: Trace): void {
    this.parts.calls.followAll(trace);
  }
}
