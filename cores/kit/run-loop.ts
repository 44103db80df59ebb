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
  const { scheduler, processor } = machine;
  const clock = scheduler.clock;
  const observation = probes.length === 0 ? undefined : new Observation(processor, clock, probes);
  let reason: StopReason = machine.exitStatus === undefined ? "time" : "exit";
  let nextDue = scheduler.fireDue();

  while (reason === "time" && clock.now < end && !scheduler.yielding) {
    clock.deadline = Math.min(end, nextDue);
    if (processor.idle) {
      observation?.reportIdle(clock.now, clock.deadline);
      clock.now = clock.deadline;
    } else if (observation === undefined) processor.run();
    else if (observation.run()) reason = "probe";
    nextDue = scheduler.fireDue();
    if (machine.exitStatus !== undefined) reason = "exit";
  }

  scheduler.reached = reason === "time" ? Math.max(scheduler.reached, Math.min(end, clock.now)) : clock.now;
  machine.speaker.catchUp(clock.now);
  machine.catchUp?.(clock.now);
  return reason;
}
