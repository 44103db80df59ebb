import { InputError } from "../../cores/kit/input-error.ts";
import type { Coverage } from "../coverage/coverage.ts";
import { encodeScreenshot } from "../screenshot.ts";
import { readVcd } from "../signals/vcd-reader.ts";
import { saveState } from "../states/state.ts";
import { Actions } from "./actions.ts";
import { RunCoverage } from "./checks/coverage.ts";
import { traceChecks } from "./checks/timing.ts";
import { diagnose, Tail } from "./diagnosis.ts";
import { prepareExpect, prepareUntil, type Verdict } from "./expectations.ts";
import { type Failure, type Mismatch, type Outcome, SkipSpec, type SpecResult } from "./outcome.ts";
import { openProgram } from "./program.ts";
import type { Spec, SpecFiles } from "./spec.ts";
import { SpecRun } from "./spec-run.ts";

export interface RunSpecOptions {
  /** Rewrite the expected pictures that differ or are missing. */
  readonly update?: boolean;
  /** Gets the coverage of a spec that has run, whether it passed or failed. */
  readonly onCoverage?: (coverage: Coverage) => void;
}

interface Stop {
  readonly line: number;
  readonly mismatch: Mismatch;
}

export function runSpec(spec: Spec, files: SpecFiles, options: RunSpecOptions = {}): SpecResult {
  const updated: string[] = [];
  let outcome: Outcome;
  try {
    outcome =
      spec.vcd === undefined ? runOnMachine(spec, files, options, updated) : checkVcd(spec, spec.vcd, files);
  } catch (error) {
    if (error instanceof SkipSpec) outcome = { kind: "skipped", reason: error.message };
    else if (error instanceof InputError)
      outcome = { kind: "invalid", message: error.message, hint: error.hint };
    else throw error;
  }
  return { name: spec.name, file: spec.file, outcome, updated };
}

function runOnMachine(
  spec: Spec,
  files: SpecFiles,
  { update, onCoverage }: RunSpecOptions,
  updated: string[],
): Outcome {
  const run = atLine(
    spec,
    spec.line,
    () => new SpecRun(openProgram(spec, files), files, update ? updated : undefined),
  );
  const recorder = onCoverage && run.share(RunCoverage);
  const stop = performSteps(spec, run);
  if (recorder !== undefined) onCoverage?.(recorder.coverage);
  return stop === undefined ? { kind: "passed" } : atLine(spec, stop.line, () => explain(spec, run, stop));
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
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${file}:${line}: ${error.message}`, error.hint)
      : error;
  }
}

/** Every expectation is prepared first, so that it can listen from the start and a misspelt name shows at once. */
function performSteps(spec: Spec, run: SpecRun): Stop | undefined {
  const actions = new Actions(run);
  const verdicts = spec.steps.map(({ line, step }) =>
    atLine(spec, line, (): Verdict => {
      if (step.expect !== undefined) return prepareExpect(run, step.expect);
      return step.until === undefined ? () => actions.perform(step) : prepareUntil(run, step.until);
    }),
  );
  const expectsExit = spec.steps.some(({ step }) => (step.expect ?? step.until)?.exit !== undefined);
  for (const [index, { line }] of spec.steps.entries()) {
    const mismatch = atLine(spec, line, verdicts[index]);
    if (mismatch !== undefined) return { line, mismatch };
    if (run.machine.crash !== undefined && !expectsExit) {
      return { line, mismatch: { expected: "the program to run", found: "a crash" } };
    }
  }
  return undefined;
}

function explain(spec: Spec, run: SpecRun, { line, mismatch }: Stop): Failure {
  const { display } = run.machine;
  const tail = repeatWithTail(spec, run);
  const attachments = {
    ...(display && { "actual.png": encodeScreenshot(display.screen, display.frame.dots) }),
    ...mismatch.evidence?.(),
    "instructions.txt": tail.text,
    "state.png": saveState(run.emulator),
  };
  const { expected, found } = mismatch;
  return {
    kind: "failed",
    line,
    at: run.seconds,
    expected,
    found,
    attachments,
    notes: [...diagnose(run), ...tail.notes],
  };
}

/** A passing spec should not pay for a history, and a failing one can be run again to the same end. */
function repeatWithTail(spec: Spec, failed: SpecRun): Tail {
  const readOnly = { ...failed.files, writePng: (): void => undefined };
  const run = new SpecRun(failed.program, readOnly, failed.updated && []);
  const tail = new Tail(run);
  run.beforeSlice = (slice) => {
    if (slice === Math.max(0, failed.lastBusySlice - 1)) run.emulator.watch(tail);
  };
  performSteps(spec, run);
  return tail;
}
