import type { Probe } from "../../cores/kit/probe.ts";
import { Condition, Flow, type Step } from "../../cores/kit/step.ts";
import type { Target } from "../debugger/target.ts";
import { findPlace } from "../program-access.ts";
import { registerLocation } from "./operands.ts";
import { Rollback } from "./rollback.ts";

/** Where a CPU with a link register returns to. No instruction there is ever fetched. */
const RETURN_ADDRESS = 0xfffffff0;
/** The cells that stand for the return address on the other CPUs. */
const RETURN_CELLS = 4;

export type Ending = "returned" | "did not return" | "ended the program";

/** Calls one routine again and again, each time from the machine's present state, with no interrupts. */
export class Caller {
  /** Of the latest call, with its return. */
  cycles = 0;
  private readonly entry: number;
  private readonly linked: boolean;
  private readonly spareStackBits: number;
  private readonly rollback: Rollback;

  constructor(
    readonly target: Target,
    readonly name: string,
    private readonly cycleLimit: number,
  ) {
    const { machine, inspector, symbols } = target;
    this.entry = target.checkAddress(target.code, findPlace(machine, symbols, name).address);
    const { bits } = inspector.registers[inspector.stackPointer];
    this.spareStackBits = 32 - bits;
    const link = target.findRegister("lr");
    this.linked = link !== undefined;
    if (link === undefined) {
      const stack = inspector.readRegister(inspector.stackPointer);
      inspector.writeRegister(inspector.stackPointer, (stack - RETURN_CELLS) & (2 ** bits - 1));
    } else {
      const thumb = symbols.contentAt(this.entry) === "thumb" ? 1 : this.entry & 1;
      registerLocation(target, target.register("t")).write(thumb);
      inspector.writeRegister(link.index, RETURN_ADDRESS + thumb);
    }
    inspector.jump(this.entry);
    this.rollback = new Rollback(target);
  }

  /** Undoes the latest call, ready for the inputs of the next. */
  prepare(): void {
    this.rollback.undo();
    this.target.inspector.jump(this.entry);
  }

  /** The same, without the short cuts. */
  prepareFully(): void {
    this.rollback.restoreAll();
  }

  call(probe?: Required<Pick<Probe, "afterStep">>): Ending {
    const { inspector } = this.target;
    inspector.watchBus(true);
    const ending = this.execute(probe);
    inspector.watchBus(false);
    return ending;
  }

  private execute(probe?: Required<Pick<Probe, "afterStep">>): Ending {
    const { rollback } = this;
    const { inspector, machine } = this.target;
    const { step } = inspector;
    const { scheduler } = machine;
    const stack = inspector.readRegister(inspector.stackPointer);
    for (this.cycles = 0; this.cycles < this.cycleLimit; ) {
      step.tick = scheduler.clock.now;
      step.accessCount = 0;
      inspector.execute();
      this.cycles += step.cycles;
      rollback.follow(step);
      probe?.afterStep(step);
      if (rollback.touchedHardware) {
        if (machine.exitStatus !== undefined) return "ended the program";
        // Peripherals run only for a routine that looks at them.
        scheduler.fireDue();
      }
      if (this.returns(step, stack)) return "returned";
    }
    return "did not return";
  }

  private returns(step: Step, stack: number): boolean {
    if (this.linked) return step.next >>> 1 === RETURN_ADDRESS >>> 1;
    if (step.flow !== Flow.Return || step.condition === Condition.Failed) return false;
    return (step.stackAfter - stack) << this.spareStackBits > 0;
  }
}
