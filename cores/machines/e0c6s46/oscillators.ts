import type { S1c6200 } from "../../cpu/s1c6200/cpu.ts";
import { Oscillator } from "../../cpu/s1c6200/oscillator.ts";
import type { Clock } from "../../kit/clock.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import { COUNTER_BITS, type StateVisitor } from "../../kit/state.ts";
import type { IoRegisters, Peripheral } from "./peripheral.ts";

const CLKCHG = 8;
const OSCC = 4;

/**
 * Chooses the CPU's clock. CLKCHG alone moves it to OSC3, from the next instruction on: the 5 ms that OSC3
 * takes to start and the core voltage that it needs are not checked.
 */
export class Oscillators implements Peripheral {
  readonly osc3: Oscillator;
  readonly registers: IoRegisters = {
    0xf70: { peek: () => this.control, write: (nibble) => this.writeControl(nibble) },
  };
  private readonly osc1: Oscillator;
  private readonly clock: Clock;
  private readonly changeover: TimedEvent;
  private control = 0;
  /** The CPU's cycle count, less the number of its present oscillator's edges. */
  private cycleOffset = 0;

  /** The CPU is on OSC1 when it is handed over. */
  constructor(
    scheduler: Scheduler,
    private readonly cpu: S1c6200,
    osc3Hz: number,
  ) {
    this.clock = scheduler.clock;
    this.osc1 = cpu.oscillator;
    this.osc3 = new Oscillator(osc3Hz);
    this.changeover = scheduler.addEvent("clockChange", () => this.select(this.chosen, this.cycles));
  }

  get cycles(): number {
    return this.cycleOffset + this.cpu.oscillator.edgeFrom(this.clock.now);
  }

  get osc3Running(): boolean {
    return (this.control & OSCC) !== 0;
  }

  reset(): void {
    this.control = 0;
    this.changeover.cancel();
    this.select(this.osc1, this.cycles);
  }

  describeState(state: StateVisitor): void {
    this.control = state.uint("control", 4, this.control);
    const onOsc3 = state.flag("cpuOnOsc3", this.cpu.oscillator === this.osc3);
    const cycles = state.uint("cycles", COUNTER_BITS - 1, this.cycles);
    if (state.loading) this.select(onOsc3 ? this.osc3 : this.osc1, cycles);
  }

  private get chosen(): Oscillator {
    return (this.control & CLKCHG) === 0 ? this.osc1 : this.osc3;
  }

  private writeControl(nibble: number): void {
    this.control = nibble;
    // The event fires once the writing instruction has ended, at the old rate.
    if (this.chosen !== this.cpu.oscillator) this.changeover.scheduleAt(this.clock.now);
  }

  private select(oscillator: Oscillator, cycles: number): void {
    this.cpu.oscillator = oscillator;
    this.cycleOffset = cycles - oscillator.edgeFrom(this.clock.now);
  }
}
