/** Expectations on a trace: timing diagrams and orders of events. */
import { InputError } from "../../../cores/kit/input-error.ts";
import { checkDiagrams, type DiagramFault, findOccurrence } from "../../signals/check-diagrams.ts";
import { OrderCheck } from "../../signals/check-order.ts";
import { DIAGRAM_SCHEMA, type Diagram, readDiagram } from "../../signals/diagram.ts";
import { drawFault } from "../../signals/draw-diagram.ts";
import { formatDuration, type Trace } from "../../signals/trace.ts";
import { readYaml } from "../../yaml-file.ts";
import type { Mismatch } from "../outcome.ts";
import type { Expectations, Wanted } from "../schema.ts";
import type { SpecFiles } from "../spec.ts";

export interface TraceCheck {
  readonly lines: readonly string[];
  check(trace: Trace): Mismatch | undefined;
}

function readDiagrams(wanted: Wanted<"diagram">, files: SpecFiles): Diagram[] {
  return [wanted].flat().map((each) => {
    if (typeof each !== "string") return readDiagram(each);
    const [document] = readYaml(files.read(each));
    if (document === undefined) throw new InputError(`${each} holds no diagram.`);
    return readDiagram(document.check(DIAGRAM_SCHEMA, "docs/signals.md describes diagrams."));
  });
}

function describeFault({ time, reason }: { time: number; reason: string }, trace: Trace): string {
  return `${reason}, at ${formatDuration(time * trace.secondsPerStep)}`;
}

function diagramCheck(
  diagrams: readonly Diagram[],
  expected: string,
  findFault: (trace: Trace) => DiagramFault | undefined,
): TraceCheck {
  return {
    lines: diagrams.flatMap(({ names }) => names),
    check(trace) {
      const fault = findFault(trace);
      return (
        fault && {
          expected,
          found: describeFault(fault, trace),
          evidence: () => ({ "diagram.svg": drawFault(fault, trace) }),
        }
      );
    },
  };
}

export function checkDiagram(wanted: Wanted<"diagram">, files: SpecFiles): TraceCheck {
  const diagrams = readDiagrams(wanted, files);
  const subject = diagrams.length === 1 ? "the timing diagram" : `one of ${diagrams.length} timing diagrams`;
  const expected = `${subject} to ${diagrams[0].trigger === undefined ? "occur" : "hold whenever its condition does"}`;
  return diagramCheck(diagrams, expected, (trace) => checkDiagrams(diagrams, trace));
}

export function checkNever(wanted: Wanted<"never">, files: SpecFiles): TraceCheck {
  const diagrams = readDiagrams(wanted, files);
  return diagramCheck(diagrams, "the timing diagram never to occur", (trace) =>
    diagrams.map((diagram) => findOccurrence(diagram, trace)).find((fault) => fault !== undefined),
  );
}

export function checkOrder(wanted: Wanted<"order">): TraceCheck {
  const order = new OrderCheck(wanted);
  return {
    lines: order.lines,
    check(trace) {
      const fault = order.check(trace);
      return (
        fault && { expected: `events in the order ${wanted.allows}`, found: describeFault(fault, trace) }
      );
    },
  };
}

/** For a VCD file, which has no machine to ask anything else of. */
export function traceChecks(
  { diagram, never, order, ...others }: Expectations,
  files: SpecFiles,
): TraceCheck[] {
  const [other] = Object.keys(others);
  if (other !== undefined)
    throw new InputError(`A VCD file has no ${other}.`, "It can be checked by diagram, never and order.");
  return [
    diagram && checkDiagram(diagram, files),
    never && checkNever(never, files),
    order && checkOrder(order),
  ].flatMap((check) => check || []);
}
