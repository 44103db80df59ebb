/** The steps that look at the machine: `expect` and `until`. */
import { hex } from "../../cores/kit/hex.ts";
import type { Probe } from "../../cores/kit/run-loop.ts";
import { findPlace, type Place } from "../program-access.ts";
import { checkDuration } from "./actions.ts";
import { Capture } from "./checks/capture.ts";
import { judgeCoverage } from "./checks/coverage.ts";
import { judgeRoutine } from "./checks/routine.ts";
import { judgeScreen } from "./checks/screen.ts";
import { judgeSerial } from "./checks/serial.ts";
import { judgeSilence, judgeTone } from "./checks/sound.ts";
import { checkDiagram, checkNever, checkOrder } from "./checks/timing.ts";
import { judgeExit, judgeMemory, judgeRegisters, judgeSignals } from "./checks/values.ts";
import { formatSeconds, type Mismatch } from "./outcome.ts";
import type { Expectations, StepFields, Wanted } from "./schema.ts";
import type { Judge, SpecRun } from "./spec-run.ts";

const DEFAULT_WITHIN_SECONDS = 10;
const DEFAULT_INTERVAL_SECONDS = 0.001;

type Kind = keyof Expectations;
/** `waiting` is true inside `until`. */
type MakeJudges = {
  [Each in Kind]-?: (run: SpecRun, wanted: Wanted<Each>, waiting: boolean) => Judge | Judge[];
};

const MAKE_JUDGES: MakeJudges = {
  screen: judgeScreen,
  memory: (run, wanted) => [wanted].flat().map((each) => judgeMemory(run, each)),
  registers: judgeRegisters,
  signals: judgeSignals,
  serial: judgeSerial,
  tone: judgeTone,
  silence: judgeSilence,
  exit: judgeExit,
  coverage: judgeCoverage,
  diagram: (run, wanted) => run.share(Capture).judge(checkDiagram(wanted, run.files)),
  never: (run, wanted) => run.share(Capture).judge(checkNever(wanted, run.files)),
  order: (run, wanted) => run.share(Capture).judge(checkOrder(wanted)),
  routine: (run, wanted) => [wanted].flat().map((each) => judgeRoutine(run, each)),
};

export type Verdict = () => Mismatch | undefined;

/** In the order in which the spec has them. */
function makeJudges(run: SpecRun, expectations: Expectations, waiting: boolean): Judge[] {
  return Object.entries(expectations).flatMap(([kind, wanted]) => {
    const make = MAKE_JUDGES[kind as Kind] as (
      run: SpecRun,
      wanted: unknown,
      waiting: boolean,
    ) => Judge | Judge[];
    return make(run, wanted, waiting);
  });
}

export function prepareExpect(run: SpecRun, expectations: Expectations): Verdict {
  const judges = makeJudges(run, expectations, false);
  // What takes no time is judged first, at the moment that the step was reached.
  judges.sort(
    (first, second) => Number(first.patience !== undefined) - Number(second.patience !== undefined),
  );
  return () => {
    for (const judge of judges) {
      const mismatch = waitFor(run, [judge], judge.patience ?? 0);
      if (mismatch !== undefined) return mismatch;
    }
    return undefined;
  };
}

export function prepareUntil(run: SpecRun, until: NonNullable<StepFields["until"]>): Verdict {
  const { within = DEFAULT_WITHIN_SECONDS, reaches, ...expectations } = until;
  const judges = makeJudges(run, expectations, true);
  const arrival = reaches === undefined ? undefined : new Arrival(run, reaches);
  checkDuration(run, within);
  return () => {
    const mismatch = waitFor(run, arrival === undefined ? judges : [arrival, ...judges], within, arrival);
    return mismatch && { ...mismatch, expected: `${mismatch.expected}, within ${formatSeconds(within)}` };
  };
}

function waitFor(
  run: SpecRun,
  judges: readonly Judge[],
  within: number,
  probe?: Probe,
): Mismatch | undefined {
  const { emulator } = run;
  const end = emulator.tick + emulator.toTicks(within);
  const intervals = judges.map(({ interval }) => interval ?? DEFAULT_INTERVAL_SECONDS);
  const interval = probe === undefined ? emulator.toTicks(Math.min(...intervals)) : end;
  for (const judge of judges) judge.begin?.();
  for (;;) {
    let mismatch: Mismatch | undefined;
    for (const judge of judges) mismatch ??= judge.check();
    if (mismatch === undefined) break;
    if (emulator.tick >= end || run.machine.exitStatus !== undefined) return mismatch;
    run.advanceTo(Math.min(end, emulator.tick + interval), probe);
  }
  for (const judge of judges) judge.accept?.();
  return undefined;
}

/** Stops the run before an instruction. Standing there already does not count, so it can be waited for twice. */
class Arrival implements Judge, Probe {
  private readonly address: number;
  /** The instruction count at the last arrival, or at the start. */
  private seenAt = 0;
  private arrived = false;

  constructor(
    private readonly run: SpecRun,
    private readonly place: Place,
  ) {
    this.address = findPlace(run.machine, run.program.symbols(), place).address;
  }

  begin(): void {
    this.seenAt = this.run.machine.processor.instructions;
  }

  beforeInstruction(address: number): boolean {
    const { instructions } = this.run.machine.processor;
    this.arrived = address === this.address && instructions !== this.seenAt;
    if (this.arrived) this.seenAt = instructions;
    return this.arrived;
  }

  check(): Mismatch | undefined {
    if (this.arrived) return undefined;
    const { codeAddress } = this.run.machine.processor;
    const here = this.run.program.symbols().describeCode(codeAddress) ?? `0x${hex(codeAddress, 4)}`;
    const there = typeof this.place === "number" ? `0x${hex(this.place, 4)}` : this.place;
    return { expected: `the CPU to reach ${there}`, found: `it is at ${here}` };
  }
}
