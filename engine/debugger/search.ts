/** Looks through the past one stretch at a time, from the latest backwards. */
import type { Probe } from "../../cores/kit/probe.ts";
import { type AddressRange, overlaps } from "../../cores/kit/ranges.ts";
import { Access, accessLength, type Step } from "../../cores/kit/step.ts";
import type { Breakpoints } from "./breakpoints.ts";
import type { CallStack } from "./call-stack.ts";
import type { Faults } from "./faults.ts";
import type { StopCause } from "./goals.ts";

export interface Finding {
  readonly tick: number;
  readonly cause: StopCause;
}

export interface Search extends Probe {
  /** Asked after each stretch. */
  conclude(): Finding | undefined;
}

const DONE: StopCause = { reason: "done" };

export function searchSteps(count: number): Search {
  let left = count;
  let ticks: number[] = [];
  return {
    afterStep(step) {
      ticks.push(step.tick);
      return false;
    },
    conclude() {
      if (left <= ticks.length) return { tick: ticks[ticks.length - left], cause: DONE };
      left -= ticks.length;
      ticks = [];
      return undefined;
    },
  };
}

function searchLatest(matches: (step: Step) => boolean): Search {
  let latest = -1;
  return {
    afterStep(step) {
      if (matches(step)) latest = step.tick;
      return false;
    },
    conclude: () => (latest < 0 ? undefined : { tick: latest, cause: DONE }),
  };
}

export function searchWrites(range: AddressRange): Search {
  return searchLatest(({ accessCount, accessAddresses, accessKinds, accessValues }) => {
    for (let index = 0; index < accessCount; index++) {
      const length = accessLength(accessKinds[index], accessValues[index]);
      if ((accessKinds[index] & Access.Write) !== 0 && overlaps(range, accessAddresses[index], length))
        return true;
    }
    return false;
  });
}

/** Finds the step that made the innermost frame. The stack must not be empty. */
export function searchCall(calls: CallStack): Search {
  const { depth } = calls;
  const [{ site, entry }] = calls.frames;
  return searchLatest((step) => step.address === site && step.next === entry && calls.depth === depth);
}

export function searchStops(breakpoints: Breakpoints, faults: Faults): Search {
  let latest: Finding | undefined;
  return {
    beforeInstruction(address) {
      breakpoints.beforeInstruction(address);
      return false;
    },
    afterStep(step) {
      if (breakpoints.watchSteps) breakpoints.afterStep(step);
      const fault = faults.any ? faults.check(step) : undefined;
      const { hits } = breakpoints;
      if (hits.length > 0) {
        latest = { tick: step.tick, cause: { reason: "breakpoint", hits } };
        breakpoints.hits = [];
      } else if (fault !== undefined) latest = { tick: step.tick, cause: { reason: "fault", fault } };
      return false;
    },
    conclude: () => latest,
  };
}
