import type { Inspector } from "../../cores/kit/inspector.ts";
import type { Probe } from "../../cores/kit/probe.ts";
import { Access, Flow, type Step } from "../../cores/kit/step.ts";
import type { Trace } from "../../cores/kit/trace.ts";
import type { Emulator } from "../emulator.ts";
import { AccessTable, Direction } from "./access-table.ts";
import type { Coverage, CoverageOrigin } from "./coverage.ts";
import { InstructionTable } from "./instruction-table.ts";

export function originOf({ machine, rom }: Emulator): CoverageOrigin {
  return { machine: machine.description.id, romSha1: rom.sha1 };
}

/** Give it to `Emulator.watch`. */
export class CoverageRecorder implements Probe {
  private readonly inspector: Inspector;
  private readonly instructions: InstructionTable;
  private readonly accesses: AccessTable;
  private readonly opcodeCounts: Float64Array;
  private readonly firstTick: number;

  constructor(private readonly emulator: Emulator) {
    const inspector = emulator.machine.processor.inspect();
    this.inspector = inspector;
    this.instructions = new InstructionTable(inspector);
    this.accesses = new AccessTable((address) => inspector.physicalAddress(address));
    this.opcodeCounts = new Float64Array(inspector.opcodes.length);
    this.firstTick = emulator.tick;
  }

  afterStep(step: Step): boolean {
    if (step.flow !== Flow.Interrupt) {
      this.instructions.count(step);
      this.opcodeCounts[step.opcode]++;
    }
    for (let index = 0; index < step.accessCount; index++) {
      const kind = step.accessKinds[index];
      const address = step.accessAddresses[index];
      const size = kind & Access.SizeMask;
      const direction = (kind & Access.Write) === 0 ? Direction.Read : Direction.Write;
      if ((kind & Access.Block) === 0) this.accesses.count(address & -size, size, direction, 1);
      else this.accesses.countBlock(address, step.accessValues[index], direction);
    }
    return false;
  }

  afterSteps(trace: Trace, firstRow: number = 0): void {
    for (let row = firstRow; row < trace.count; row++) this.afterStep(trace.stepAt(row));
  }

  /** A copy of the counts so far. */
  get coverage(): Coverage {
    return {
      ...originOf(this.emulator),
      runs: 1,
      seconds: this.emulator.toSeconds(Math.max(0, this.emulator.tick - this.firstTick)),
      incomplete: this.instructions.overflowed || this.accesses.overflowed,
      opcodes: this.inspector.opcodes.map((name, index) => ({ name, count: this.opcodeCounts[index] })),
      instructions: this.instructions.list(),
      accesses: this.accesses.list(),
    };
  }
}
