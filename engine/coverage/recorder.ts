import type { Inspector } from "../../cores/kit/inspector.ts";
import type { Probe } from "../../cores/kit/probe.ts";
import { Access, Flow, type Step } from "../../cores/kit/step.ts";
import { Column, Detail, type Trace, Trait, traitOf } from "../../cores/kit/trace.ts";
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
    for (let index = 0; index < step.accessCount; index++)
      this.countAccess(step.accessAddresses[index], step.accessValues[index], step.accessKinds[index]);
    return false;
  }

  afterSteps(trace: Trace, firstRow: number = 0): void {
    const { opcodeCounts } = this;
    const { rows, details, count } = trace;
    this.instructions.countAll(trace, firstRow);
    for (let base = firstRow * Column.Count; base < count * Column.Count; base += Column.Count) {
      opcodeCounts[rows[base + Column.Opcode]]++;
      const accesses = traitOf(rows[base + Column.Traits], Trait.AccessCount);
      for (let index = 0; index < accesses; index++) {
        const at = rows[base + Column.Details] + index * Detail.Count;
        this.countAccess(details[at + Detail.Address], details[at + Detail.Value], details[at + Detail.Kind]);
      }
    }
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

  private countAccess(address: number, value: number, kind: number): void {
    const size = kind & Access.SizeMask;
    const direction = (kind & Access.Write) === 0 ? Direction.Read : Direction.Write;
    if ((kind & Access.Block) === 0) this.accesses.count(address & -size, size, direction, 1);
    else this.accesses.countBlock(address, value, direction);
  }
}
