import type { Probe } from "../../cores/kit/probe.ts";
import { type AddressRange, inRanges } from "../../cores/kit/ranges.ts";
import type { Step } from "../../cores/kit/step.ts";
import type { Trace } from "../../cores/kit/trace.ts";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { History } from "../../engine/debugger/history/history.ts";
import type { Emulator } from "../../engine/emulator.ts";

/** Only so many of the latest steps of each run are compared in full. */
const KEPT_STEPS = 20_000;

/** Notes all that a probe is told, in a form that does not show whether it came step by step or in a trace. */
export class Witness implements Probe {
  stops: readonly AddressRange[] = [];
  private readonly history: History;
  private readonly recorder: CoverageRecorder;
  private steps: number[][] = [];
  private arrivals: string[] = [];
  private deadline = 0;

  constructor(private readonly emulator: Emulator) {
    this.history = new History(emulator.machine.processor.inspect(), KEPT_STEPS);
    this.recorder = new CoverageRecorder(emulator);
    emulator.watch(this.recorder);
    emulator.watch(this);
  }

  get coverage(): string {
    return JSON.stringify(this.recorder.coverage, undefined, 1);
  }

  /** Watches the code ahead, and sometimes records only a part of it. */
  begin(run: number): void {
    const { codeAddress } = this.emulator.machine.processor;
    if (run % 4 === 1) this.stops = [{ start: codeAddress + 8, length: 8 }];
    this.history.areas = run % 5 === 2 ? [{ start: codeAddress, length: 0x20 }] : undefined;
    this.history.clear();
    this.history.resynchronise();
    this.steps = [];
    this.arrivals = [];
  }

  /** One line for each thing seen since `begin`. */
  get testimony(): string[] {
    const { history } = this;
    const rows = Array.from({ length: history.end - history.first }, (_, index) =>
      JSON.stringify(history.read(history.first + index)),
    );
    return [...this.steps.slice(-KEPT_STEPS).map(String), ...rows, ...this.arrivals];
  }

  beforeInstruction(address: number): boolean {
    // A test board's events move the CPU and set its registers, which is no step's doing.
    if (this.emulator.machine.scheduler.clock.deadline !== this.deadline) this.history.resynchronise();
    this.deadline = this.emulator.machine.scheduler.clock.deadline;
    if (inRanges(this.stops, address)) this.arrivals.push(`${address} at ${this.emulator.machine.cycles}`);
    return false;
  }

  afterStep(step: Step): boolean {
    this.note(step);
    return this.history.afterStep(step);
  }

  afterSteps(trace: Trace): void {
    for (let row = 0; row < trace.count; row++) this.note(trace.stepAt(row));
    this.history.afterSteps(trace);
  }

  private note({ tick, address, length, code, opcode, cycles, next, stackBefore, stackAfter }: Step): void {
    if (this.steps.length === 2 * KEPT_STEPS) this.steps.splice(0, KEPT_STEPS);
    this.steps.push([tick, address, code, length === 0 ? 0 : opcode, cycles, next, stackBefore, stackAfter]);
  }
}
