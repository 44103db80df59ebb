import { InputError } from "../../cores/kit/input-error.ts";
import { atPlace } from "../at-place.ts";
import type { Coverage } from "../coverage/coverage.ts";
import { savePair } from "../link/pair-state.ts";
import { encodeScreenshot } from "../screenshot.ts";
import { readVcd } from "../signals/vcd-reader.ts";
import { saveState } from "../states/state.ts";
import { Actions } from "./actions.ts";
import { RunCoverage } from "./checks/coverage.ts";
import { traceChecks } from "./checks/timing.ts";
import { diagnose, Tail } from "./diagnosis.ts";
import { prepareExpect, prepareUntil, type Verdict } from "./expectations.ts";
import {
  Departure,
  type Failure,
  type Mismatch,
  type Outcome,
  SkipSpec,
  type SpecResult,
} from "./outcome.ts";
import { openProgram } from "./program.ts";
import type { Spec, SpecFiles } from "./spec.ts";
import { type Monitor, SpecRun } from "./spec-run.ts";

export interface RunSpecOptions {
  /** Rewrite the expected pictures that differ or are missing. */
  readonly update?: boolean;
  /** Gets the coverage of a spec that has run, whether it passed or failed. */
  readonly onCoverage?: (coverage: Coverage) => void;
  readonly monitor?: (run: SpecRun) => Monitor;
}

interface Stop {
  readonly line: number;
  readonly mismatch: Mismatch;
  /** The machine at fault, where it may be the second of two. */
  readonly culprit?: SpecRun;
}

/** A spec that names a chart goes to `runChartSpec` instead. */
export function runSpec(spec: Spec, files: SpecFiles, options: RunSpecOptions = {}): SpecResult {
  return resultOf(spec, (updated) =>
    spec.vcd === undefined ? runOnMachine(spec, files, options, updated) : checkVcd(spec, spec.vcd, files),
  );
}

export function resultOf(spec: Spec, run: (updated: string[]) => Outcome): SpecResult {
  const updated: string[] = [];
  let outcome: Outcome;
  try {
    outcome = run(updated);
  } catch (error) {
    if (error instanceof SkipSpec) outcome = { kind: "skipped", reason: error.message };
    else if (error instanceof InputError)
      outcome = { kind: "invalid", message: error.message, hint: error.hint };
    else throw error;
  }
  return { name: spec.name, file: spec.file, folder: spec.folder, outcome, updated };
}

export function runOnMachine(
  spec: Spec,
  files: SpecFiles,
  { update, onCoverage, monitor }: RunSpecOptions,
  updated: string[],
): Outcome {
  const run = atLine(
    spec,
    spec.line,
    () => new SpecRun(openProgram(spec, files), files, update ? updated : undefined),
  );
  const recorders = onCoverage === undefined ? [] : run.runs.map((each) => each.share(RunCoverage));
  run.monitor = monitor?.(run);
  const stop = performAll(spec, run);
  for (const { coverage } of recorders) onCoverage?.(coverage);
  return stop === undefined
    ? { kind: "passed" }
    : atLine(spec, stop.line, () => explain(spec, stop.culprit ?? run, stop, monitor));
}

function checkVcd(spec: Spec, path: string, files: SpecFiles): Outcome {
  const trace = atLine(spec, spec.line, () => readVcd(files.read(path)));
  for (const { line, step } of spec.steps) {
    const mismatch = atLine(spec, line, () => {
      if (step.expect === undefined) throw new InputError("A VCD file takes only expect steps.");
      return traceChecks(step.expect, files)
        .map((each) => each.check(trace))
        .find((each) => each !== undefined);
    });
    if (mismatch === undefined) continue;
    const { expected, found, evidence } = mismatch;
    return { kind: "failed", line, expected, found, notes: [], attachments: evidence?.() ?? {} };
  }
  return { kind: "passed" };
}

function atLine<Result>({ file }: Spec, line: number, work: () => Result): Result {
  return atPlace(`${file}:${line}`, work);
}

function judgeAt(spec: Spec, line: number, verdict: Verdict): Stop | undefined {
  try {
    const mismatch = atLine(spec, line, verdict);
    return mismatch && { line, mismatch };
  } catch (error) {
    if (error instanceof Departure) return { line, mismatch: error.mismatch };
    throw error;
  }
}

function performAll(spec: Spec, run: SpecRun): Stop | undefined {
  const { line } = spec.steps[spec.steps.length - 1];
  return performSteps(spec, run) ?? judgeAt(spec, line, () => void run.monitor?.finish());
}

/** Every expectation is prepared first, so that it can listen from the start and a misspelt name shows at once. */
export function performSteps(spec: Spec, run: SpecRun): Stop | undefined {
  const actions = run.runs.map((each) => new Actions(each));
  const verdicts = spec.steps.map(({ line, step }) =>
    atLine(spec, line, (): Verdict => {
      const target = run.addressedBy(step);
      if (step.expect !== undefined) return prepareExpect(target, step.expect);
      return step.until === undefined
        ? () => actions[run.runs.indexOf(target)].perform(step)
        : prepareUntil(target, step.until);
    }),
  );
  const expectsExit = spec.steps.some(({ step }) => (step.expect ?? step.until)?.exit !== undefined);
  for (const [index, { line, step }] of spec.steps.entries()) {
    const stop = judgeAt(spec, line, verdicts[index]);
    const target = run.addressedBy(step);
    if (stop !== undefined) return { ...stop, culprit: target };
    target.monitor?.afterStep(step);
    if (run.machine.crash !== undefined && !expectsExit) {
      return { line, mismatch: { expected: "the program to run", found: "a crash" } };
    }
  }
  return undefined;
}

function explain(
  spec: Spec,
  run: SpecRun,
  { line, mismatch }: Stop,
  monitor: RunSpecOptions["monitor"],
): Failure {
  const { display } = run.machine;
  const tail = repeatWithTail(spec, run, monitor);
  const reopening = run.program.reopening();
  const attachments = {
    ...reopening.files,
    ...(display && { "actual.png": encodeScreenshot(display.screen, display.frame.dots) }),
    ...mismatch.evidence?.(),
    "instructions.txt": tail.text,
    "state.png": run.link === undefined ? saveState(run.emulator) : savePair(run.link),
  };
  const { expected, found } = mismatch;
  return {
    kind: "failed",
    line,
    at: run.seconds,
    expected,
    found,
    attachments,
    debugArguments: run.link === undefined ? reopening.arguments : undefined,
    notes: [
      ...(run.runs[0] === run ? [] : ["That is on the second machine."]),
      ...(mismatch.notes ?? []),
      ...diagnose(run),
      ...tail.notes,
    ],
  };
}

/** A passing spec should not pay for a history, and a failing one can be run again to the same end. */
function repeatWithTail(spec: Spec, failed: SpecRun, monitor: RunSpecOptions["monitor"]): Tail {
  const readOnly = { ...failed.files, writePng: (): void => undefined };
  const first = new SpecRun(failed.runs[0].program, readOnly, failed.updated && []);
  const run = first.runs[failed.runs.indexOf(failed)];
  const tail = new Tail(run);
  run.beforeSlice = (slice) => {
    if (slice === Math.max(0, failed.lastBusySlice - 1)) run.emulator.watch(tail);
  };
  first.monitor = monitor?.(first);
  performAll(spec, first);
  return tail;
}
