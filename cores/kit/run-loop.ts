import type { Clock } from "./clock.ts";
import type { Machine } from "./machine.ts";
import type { Processor } from "./processor.ts";

/** Watches a run instruction by instruction. Without one, the CPU's own fast loop is used. */
export interface Probe {
  /** Returns true to stop the run with the instruction at `address` not yet executed. */
  beforeInstruction(address: number): boolean;
  afterInterrupt?(): void;
}

export type StopReason = "time" | "probe" | "exit";

/** Runs to the first instruction boundary at or after `end`, jumping from event to event while idle. */
export function runUntil(machine: Machine, end: number, probe?: Probe): StopReason {
  const { scheduler, processor } = machine;
  const clock = scheduler.clock;
  let reason: StopReason = machine.exitStatus === undefined ? "time" : "exit";
  let nextDue = scheduler.fireDue();

  while (reason === "time" && clock.now < end) {
    clock.deadline = Math.min(end, nextDue);
    if (processor.idle) clock.now = clock.deadline;
    else if (probe === undefined) processor.run();
    else if (runObserved(processor, clock, probe)) reason = "probe";
    nextDue = scheduler.fireDue();
    if (machine.exitStatus !== undefined) reason = "exit";
  }

  scheduler.reached = reason === "time" ? Math.max(scheduler.reached, end) : clock.now;
  machine.speaker.catchUp(clock.now);
  machine.catchUpSignals?.(clock.now);
  return reason;
}

/** Returns true if the probe stopped the run. */
function runObserved(processor: Processor, clock: Clock, probe: Probe): boolean {
  while (clock.now < clock.deadline && !processor.idle) {
    if (processor.takeInterrupt()) probe.afterInterrupt?.();
    else if (probe.beforeInstruction(processor.codeAddress)) return true;
    else processor.execute();
  }
  return false;
}
