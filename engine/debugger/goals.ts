import { Condition, Flow, type Step } from "../../cores/kit/step.ts";
import type { Hit } from "./breakpoints.ts";
import type { CallStack } from "./call-stack.ts";
import type { Fault } from "./faults.ts";
import type { Place, Target } from "./target.ts";
import type { Location } from "./triggers.ts";

/** Breakpoints and faults stop any of these early. */
export type ForwardGoal =
  | { readonly kind: "continue" }
  /** `step` goes into calls, and by instructions into interrupts too. `over` runs both to their end. */
  | { readonly kind: "step" | "over"; readonly count?: number; readonly byLine?: boolean }
  | { readonly kind: "out" }
  | { readonly kind: "cursor"; readonly at: Location }
  /** The next refresh of the screen, and the next entry to an interrupt. */
  | { readonly kind: "frame" | "interrupt" }
  | { readonly kind: "time"; readonly tick: number };

/** Each ends just before the step that it finds. */
export type BackwardGoal =
  /** Steps are instructions and entries to interrupts. */
  | { readonly kind: "back"; readonly count?: number }
  /** To the latest hit of a breakpoint, or the latest fault. */
  | { readonly kind: "reverse" }
  /** To the call of the present function. */
  | { readonly kind: "back-out" }
  | { readonly kind: "last-write"; readonly at: Location; readonly length?: number };

export type Goal = ForwardGoal | BackwardGoal;

export type StopCause =
  /** `start` is the earliest moment that can be reached. */
  | { readonly reason: "done" | "paused" | "start" }
  | { readonly reason: "breakpoint"; readonly hits: readonly Hit[] }
  | { readonly reason: "fault"; readonly fault: Fault }
  | { readonly reason: "exit"; readonly status: number; readonly crash?: string };

/** Why the machine stopped, and where it stands. */
export type Stop = StopCause & { readonly tick: number; readonly place: Place };

/** Sees each step after the call stack has, and returns true when the goal is reached. */
export type Finish = (step: Step) => boolean;

function entersFrame(step: Step): boolean {
  if (step.condition === Condition.Failed) return false;
  if (step.flow === Flow.Undefined) return step.next !== step.address + step.length;
  return step.flow === Flow.Call || step.flow === Flow.Trap || step.flow === Flow.Interrupt;
}

/** Asks `finish` only about the steps that end outside the frames that `skips` chose to run through. */
function skipping(calls: CallStack, skips: (step: Step) => boolean, finish: Finish): Finish {
  let outerDepth: number | undefined;
  let interrupted = false;
  return (step) => {
    if (outerDepth === undefined) {
      if (!entersFrame(step) || !skips(step)) return finish(step);
      outerDepth = calls.depth - 1;
      interrupted = step.flow === Flow.Interrupt;
    }
    if (calls.depth > outerDepth) return false;
    outerDepth = undefined;
    return !interrupted && finish(step);
  };
}

function stepLines(target: Target, calls: CallStack, count: number, over: boolean): Finish {
  const { symbols } = target;
  let left = count;
  let current = symbols.statementAt(target.machine.processor.codeAddress);
  const skips = (step: Step): boolean =>
    over ||
    step.flow === Flow.Interrupt ||
    (current !== undefined && symbols.lineAt(step.next) === undefined);
  return skipping(calls, skips, (step) => {
    const next = symbols.statementAt(step.next);
    if (
      next === undefined ||
      next.isStatement === false ||
      (next.line === current?.line && next.file === current.file)
    )
      return false;
    current = next;
    return --left === 0;
  });
}

function stepOut(calls: CallStack): Finish {
  const { depth } = calls;
  if (depth > 0) return () => calls.depth < depth;
  // The call came before anyone watched.
  let wasInside = false;
  return (step) => {
    const leaves = !wasInside && step.flow === Flow.Return && step.condition !== Condition.Failed;
    wasInside = calls.depth > 0;
    return leaves;
  };
}

/** Undefined for the goals that no step decides. */
export function finishOf(goal: ForwardGoal, target: Target, calls: CallStack): Finish | undefined {
  if (goal.kind === "out") return stepOut(calls);
  if (goal.kind === "interrupt") return (step) => step.flow === Flow.Interrupt;
  if (goal.kind !== "step" && goal.kind !== "over") return undefined;
  let left = goal.count ?? 1;
  if (goal.byLine) return stepLines(target, calls, left, goal.kind === "over");
  const count: Finish = () => --left === 0;
  return goal.kind === "step" ? count : skipping(calls, () => true, count);
}
