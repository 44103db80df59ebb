import { InputError } from "../../cores/kit/input-error.ts";
import type { Diagram } from "./diagram.ts";
import { DiagramMatcher, type Fault, isFault, type Placing } from "./diagram-matcher.ts";
import type { Trace } from "./trace.ts";

export interface DiagramFault extends Fault {
  readonly matcher: DiagramMatcher;
}

/** Of two faults, the one that got further, or else the earlier. */
function further(best: DiagramFault | undefined, fault: Fault, matcher: DiagramMatcher): DiagramFault {
  return best === undefined || fault.placed > best.placed ? { ...fault, matcher } : best;
}

function nothingLike(matcher: DiagramMatcher, { start }: Trace, what: string): DiagramFault {
  return { matcher, placed: 0, start, time: start, reason: `${what} never occurs` };
}

/**
 * Without `whenever`, one of the alternatives must occur somewhere. With it, the condition must occur, and one
 * of them must follow each time.
 */
export function checkDiagrams(alternatives: readonly Diagram[], trace: Trace): DiagramFault | undefined {
  const matchers = alternatives.map((diagram) => new DiagramMatcher(diagram, trace));
  const conditional = alternatives.filter(({ trigger }) => trigger !== undefined).length;
  if (conditional === alternatives.length) return checkEveryTrigger(matchers, trace);
  if (conditional > 0) throw new InputError("Either every alternative has a whenever, or none has.");

  let best: DiagramFault | undefined;
  for (const matcher of matchers) {
    for (const result of matcher.attempts()) {
      if (!isFault(result)) return undefined;
      best = further(best, result, matcher);
    }
  }
  return best ?? nothingLike(matchers[0], trace, "the diagram's first column");
}

function checkEveryTrigger(matchers: readonly DiagramMatcher[], trace: Trace): DiagramFault | undefined {
  /** By the time at which the condition was met. Null once an alternative has followed it. */
  const verdicts = new Map<number, DiagramFault | null>();
  for (const matcher of matchers) {
    const { column, lines } = matcher.diagram.trigger ?? {};
    for (const trigger of matcher.attempts(column, lines)) {
      if (isFault(trigger)) continue;
      const time = trigger.times[trigger.times.length - 1];
      const earlier = verdicts.get(time);
      if (earlier === null) continue;
      const result = matcher.complete(trigger);
      verdicts.set(time, isFault(result) ? further(earlier, result, matcher) : null);
    }
  }
  if (verdicts.size === 0) return nothingLike(matchers[0], trace, "its condition");
  return (
    [...verdicts].sort(([first], [second]) => first - second).find(([, fault]) => fault !== null)?.[1] ??
    undefined
  );
}

/** Finds the first place where a forbidden diagram does occur. */
export function findOccurrence(diagram: Diagram, trace: Trace): DiagramFault | undefined {
  if (diagram.trigger !== undefined) throw new InputError("A diagram under never cannot have a whenever.");
  const matcher = new DiagramMatcher(diagram, trace);
  const toFault = ({ times }: Placing): DiagramFault => {
    return {
      matcher,
      placed: times.length,
      start: times[1],
      time: times[times.length - 1],
      reason: "it occurs",
    };
  };
  for (const result of matcher.attempts()) if (!isFault(result)) return toFault(result);
  return undefined;
}
