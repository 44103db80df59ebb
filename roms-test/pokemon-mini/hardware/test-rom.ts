import type { Frame } from "../../../cores/kit/display.ts";
import type { Machine } from "../../../cores/kit/machine.ts";
import { takeSnapshot } from "../../../cores/kit/snapshot.ts";
import { Emulator } from "../../../engine/emulator.ts";
import { identifyRom } from "../../../engine/rom.ts";
import type { Program } from "../../../toolchain/as88/assembler.ts";
import { symbolValue } from "../../../toolchain/debug-data.ts";
import { assembleMini } from "../../support/assemble.ts";

const CYCLES_PER_SECOND = 1_000_000;
const LONGEST_SECONDS = 5;

/** A program inside frame.inc, on a Pokémon mini that has just reached its first instruction. */
export class TestRom {
  readonly emulator: Emulator;
  readonly machine: Machine;
  private readonly program: Program;

  /** `code` ends at the label `done`. `data` is placed after it. */
  constructor(code: string, data = "") {
    const frame = '#include "roms-test/pokemon-mini/hardware/frame.inc"';
    this.program = assembleMini(`${frame}\nbegin:\n${code}\ndone: jrs done\n${data}\n`);
    this.emulator = new Emulator(identifyRom({ name: "test.min", bytes: this.program.image }));
    this.machine = this.emulator.machine;
    this.runTo("begin");
  }

  /** What the program has reported so far. */
  private get reported(): number[] {
    const start = symbolValue(this.program.debug, "RESULTS");
    return this.read(start, Number(takeSnapshot(this.machine.processor).get("iy")) - start);
  }

  /** Runs to the end and returns what was reported. */
  results(): number[] {
    return this.runTo("done").reported;
  }

  /** Runs to the end, and on until the screen has settled. */
  finalFrame(): Frame {
    this.runTo("done").emulator.runFor(0.1);
    if (this.machine.display === undefined) throw new Error("The machine has no screen");
    return this.machine.display.frame;
  }

  runTo(label: string): this {
    const address = symbolValue(this.program.debug, label);
    const reason = this.emulator.runFor(LONGEST_SECONDS, { beforeInstruction: (next) => next === address });
    if (reason !== "probe") throw new Error(`The program did not reach ${label}`);
    return this;
  }

  private read(start: number, length: number): number[] {
    return Array.from({ length }, (_, offset) => this.machine.spaces[0].peek(start + offset));
  }

  /** Returns a list that fills with the signal's changes. */
  watch(name: string): { level: number; cycle: number }[] {
    const signal = this.machine.signals.find((candidate) => candidate.name === name);
    if (signal === undefined) throw new Error(`There is no signal called ${name}`);
    const changes: { level: number; cycle: number }[] = [];
    signal.watch((level, tick) =>
      changes.push({ level, cycle: this.emulator.toSeconds(tick) * CYCLES_PER_SECOND }),
    );
    return changes;
  }
}
