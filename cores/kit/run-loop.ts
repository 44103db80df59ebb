import type { Machine } from "./machine.ts";
import { Observation, type Probe } from "./probe.ts";

export type { Probe };

export type StopReason = "time" | "probe" | "exit";

const UNWATCHED: readonly Probe[] = [];

/**
 * Runs to the first instruction boundary at or after `end`, jumping from event to event while idle.
 * Without probes, the CPU's own fast loop is used.
 */
export function runUntil(machine: Machine, end: number, probes: readonly Probe[] = UNWATCHED): StopReason {
  const { scheduler } = machine;
  const { clock } = scheduler;
  let stopped = false;
  if (probes.length === 0) runUnwatched(machine, end);
  else stopped = runWatched(machine, end, new Observation(machine.processor, clock, probes));
  const reason = machine.exitStatus !== undefined ? "exit" : stopped ? "probe" : "time";

  scheduler.reached = reason === "time" ? Math.max(scheduler.reached, Math.min(end, clock.now)) : clock.now;
  machine.speaker.catchUp(clock.now);
  machine.catchUp?.(clock.now);
  return reason;
}

/** A loop of its own, so that what V8 learns from a watched run does not slow the runs after it. */
function runUnwatched(machine: Machine, end: number): void {
  const { scheduler, processor } = machine;
  const { clock } = scheduler;
  for (let nextDue = scheduler.fireDue(); goesOn(machine, end); nextDue = scheduler.fireDue()) {
    clock.deadline = Math.min(end, nextDue);
    if (processor.idle) clock.now = clock.deadline;
    else processor.run();
  }
}

/** Returns true if a probe stopped the run. */
function runWatched(machine: Machine, end: number, observation: Observation): boolean {
  const { scheduler, processor } = machine;
  const { clock } = scheduler;
  let stopped = false;
  for (let nextDue = scheduler.fireDue(); !stopped && goesOn(machine, end); nextDue = scheduler.fireDue()) {
    clock.deadline = Math.min(end, nextDue);
    if (processor.idle) {
      observation.reportIdle(clock.now, clock.deadline);
      clock.now = clock.deadline;
    } else stopped = observation.run();
  }
  return stopped;
}

function goesOn({ scheduler, exitStatus }: Machine, end: number): boolean {
  return exitStatus === undefined && scheduler.clock.now < end && !scheduler.yielding;
}
