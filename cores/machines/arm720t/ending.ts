import type { ArmCpu } from "../../cpu/arm/cpu.ts";
import {
  DATA_ABORT,
  type Exception,
  PREFETCH_ABORT,
  SOFTWARE_INTERRUPT,
  UNDEFINED_INSTRUCTION,
} from "../../cpu/arm/exceptions.ts";
import { peekWord } from "../../cpu/arm/memory.ts";
import {
  ALIGNMENT_FAULT,
  DOMAIN_FAULT,
  EXTERNAL_ABORT,
  FAULT_IN_PAGE,
  PERMISSION_FAULT,
  TRANSLATION_FAULT,
} from "../../cpu/arm/mmu.ts";
import { LR } from "../../cpu/arm/registers.ts";
import { hex } from "../../kit/hex.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Program } from "./program.ts";

const BRANCH_TO_SELF = 0xeafffffe | 0;
const CRASH_STATUS = 1;

/** States hold an index into this list. */
const CAUSES = [
  "running",
  "exit",
  "long command line",
  UNDEFINED_INSTRUCTION,
  SOFTWARE_INTERRUPT,
  PREFETCH_ABORT,
  DATA_ABORT,
] as const;
type Cause = (typeof CAUSES)[number];

const FAULTS: Readonly<Record<number, string>> = {
  [ALIGNMENT_FAULT]: "is misaligned",
  [TRANSLATION_FAULT]: "is not mapped",
  [EXTERNAL_ABORT]: "is outside RAM",
  [DOMAIN_FAULT]: "is in a closed domain",
  [PERMISSION_FAULT]: "is protected",
};

/** Whether entering the exception would lead anywhere. */
export function hasHandler(cpu: ArmCpu, exception: Exception): boolean {
  const vector = (cpu.vectorBase + exception.vector) >>> 0;
  if (exception === PREFETCH_ABORT && cpu.codeAddress === vector && cpu.registers.privileged) return false;
  const instruction = peekWord(cpu.spaces[1], vector);
  return instruction !== 0 && instruction !== BRANCH_TO_SELF;
}

/** How the program ended, if it has. The CPU is left at the instruction that ended it. */
export class Ending implements Stateful {
  private cause: Cause = "running";
  private status = 0;

  constructor(
    private readonly cpu: ArmCpu,
    private readonly program: Program,
  ) {}

  get exitStatus(): number | undefined {
    return this.cause === "running" ? undefined : this.status;
  }

  get crash(): string | undefined {
    const { cause, cpu } = this;
    if (cause === "running" || cause === "exit") return undefined;
    if (cause === "long command line") return "the arguments are longer than the program has room for";
    const place = this.describe(cpu.codeAddress);
    if (cause === PREFETCH_ABORT)
      return `prefetch abort at ${place}: there is no code there, and LR is ${this.describe(cpu.r[LR])}`;
    const instruction = cpu.disassemble(cpu.codeAddress).text;
    if (cause !== DATA_ABORT) return `${cause.name} with no handler at ${place}: ${instruction}`;
    const fault = FAULTS[cpu.cp15.faultStatus & 0xf & ~FAULT_IN_PAGE] ?? "cannot be reached";
    return `data abort at ${place}: ${instruction} uses 0x${hex(cpu.cp15.faultAddress, 8)}, which ${fault}`;
  }

  reset(): void {
    this.cause = "running";
    this.status = 0;
  }

  end(cause: Exclude<Cause, "running">, status: number = CRASH_STATUS): void {
    this.cause = cause;
    this.status = status & 0xff;
    this.cpu.branch(this.cpu.codeAddress);
    this.cpu.setStopped(true);
  }

  describeState(state: StateVisitor): void {
    this.cause = CAUSES[state.upTo("cause", CAUSES.length - 1, CAUSES.indexOf(this.cause))];
    this.status = state.uint("status", 8, this.status);
  }

  private describe(address: number): string {
    const name = this.program.functionAt?.(address >>> 0);
    return `0x${hex(address, 8)}${name === undefined ? "" : ` in ${name}`}`;
  }
}
