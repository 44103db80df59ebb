/** Looks for the usual reasons behind a failure: a crash, a halt that nothing can end, a blank screen. */
import { hex } from "../../cores/kit/hex.ts";
import { regionAt } from "../../cores/kit/layout.ts";
import { Flow, type Step } from "../../cores/kit/step.ts";
import type { Emulator } from "../emulator.ts";
import { formatSeconds } from "./outcome.ts";
import type { SpecRun } from "./spec-run.ts";

const STEPS_KEPT = 200;
const PATIENCE_SECONDS = 60;
const KEY_SECONDS = 0.05;

type Trace = Pick<Step, "tick" | "address" | "code" | "length" | "flow">;

/** The last steps of a run, and the first sign among all it saw that the program had crashed. */
export class Tail {
  private readonly ring: Trace[] = Array.from({ length: STEPS_KEPT }, () => {
    return { tick: 0, address: 0, code: 0, length: 0, flow: Flow.Plain };
  });
  private count = 0;
  private undefinedOpcode?: Trace;

  constructor(private readonly run: SpecRun) {}

  afterStep(step: Step): boolean {
    const trace = this.ring[this.count++ % STEPS_KEPT];
    trace.tick = step.tick;
    trace.address = step.address;
    trace.code = step.code;
    trace.length = step.length;
    trace.flow = step.flow;
    if (step.flow === Flow.Undefined) this.undefinedOpcode ??= { ...trace };
    return false;
  }

  get text(): string {
    const first = Math.max(0, this.count - STEPS_KEPT);
    const traces = Array.from(
      { length: this.count - first },
      (_, index) => this.ring[(first + index) % STEPS_KEPT],
    );
    return traces.map((trace) => `${this.describe(trace)}\n`).join("");
  }

  get notes(): string[] {
    const trace = this.undefinedOpcode;
    if (trace === undefined) return [];
    const time = formatSeconds(this.run.emulator.toSeconds(trace.tick));
    return [
      `The program may have crashed: it ran an undefined opcode at ${describeAddress(this.run, trace.address)}, at ${time}.`,
    ];
  }

  private describe({ tick, address, code, length, flow }: Trace): string {
    const { emulator, machine } = this.run;
    const text =
      flow === Flow.Interrupt
        ? `interrupt ${machine.layout.interrupts.find(({ vector }) => vector === code)?.name ?? code}`
        : machine.processor.inspect().disassembleCode(address, code, length);
    return `${emulator.toSeconds(tick).toFixed(7)}  ${describeAddress(this.run, address).padEnd(32)}  ${text}`;
  }
}

function describeAddress({ program }: SpecRun, address: number): string {
  const symbol = program.symbols().describeCode(address);
  return `0x${hex(address, 4)}${symbol === undefined ? "" : ` (${symbol})`}`;
}

/** It runs the machine on, so it comes last. */
export function diagnose(run: SpecRun): string[] {
  const { crash, exitStatus, display, processor, layout, description } = run.machine;
  const notes: string[] = [];
  const place = describeAddress(run, processor.codeAddress);
  const physical = processor.inspect().physicalAddress(processor.codeAddress);
  const space = layout.regions.some((each) => each.space === description.codeSpace)
    ? description.codeSpace
    : layout.regions[0].space;
  const region = physical === undefined ? undefined : regionAt(layout.regions, space, physical);

  if (crash !== undefined) notes.push(`The program crashed: ${crash}.`);
  else if (exitStatus !== undefined) notes.push(`The program has exited with status ${exitStatus}.`);
  else if (region === undefined || region.kind === "io")
    notes.push(`The program crashed: it is at ${place}, where no code can be.`);
  if (display?.frame.dots.every((dot, _, dots) => dot === dots[0])) notes.push("The screen is blank.");
  if (exitStatus === undefined && processor.idle && !wakes(run.emulator)) {
    notes.push(
      `The CPU is in a halt that nothing can end, at ${place}: no key wakes it, nor ${PATIENCE_SECONDS} s of waiting.`,
    );
  }
  return notes;
}

function wakes(emulator: Emulator): boolean {
  const probe = { beforeInstruction: (): boolean => true };
  const runs = (seconds: number): boolean => emulator.runFor(seconds, probe) !== "time";
  if (runs(PATIENCE_SECONDS)) return true;
  // A reset button ends any halt, and proves nothing.
  const keys = emulator.machine.description.keys.filter(({ name }) => name !== "reset");
  return keys.some(({ name }) =>
    [true, false].some((down) => {
      emulator.apply({ kind: "key", key: name, down });
      return runs(KEY_SECONDS);
    }),
  );
}
