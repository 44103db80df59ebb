import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

/** Bit numbers in the status and mask registers. The 5mx has other sources at 12 to 14. */
export const Source = {
  extfiq: 0,
  blint: 1,
  weint: 2,
  mcint: 3,
  csint: 4,
  eint1: 5,
  eint2: 6,
  eint3: 7,
  tc1oi: 8,
  tc2oi: 9,
  rtcmi: 10,
  tint: 11,
  utxint: 12,
  urxint: 13,
  umsint: 14,
  sseoti: 15,
} as const;

const SOURCE_COUNT = 16;
const ALL_SOURCES = 0xffff;
const FIQ_SOURCES = 0x000f;
/** Levels of pins, which neither a reset nor an acknowledgement clears. */
const PIN_SOURCES = (1 << Source.extfiq) | (1 << Source.eint1) | (1 << Source.eint2) | (1 << Source.eint3);

/** Sixteen level-sensitive sources behind one mask. The low four make a FIQ and the rest an IRQ. */
export class Interrupts implements Stateful {
  mask = 0;
  readonly signals: readonly Signal[];
  private raised = 0;
  /** Pins held active by `signal` inputs, besides what the board does with them. */
  private driven = 0;
  private readonly sourceSignals: readonly Signal[];
  private readonly irqSignal = new Signal("irq", () => Number((this.requests & ~FIQ_SOURCES) !== 0));
  private readonly fiqSignal = new Signal("fiq", () => Number((this.requests & FIQ_SOURCES) !== 0));

  constructor(
    private readonly clock: Clock,
    names: readonly string[],
    private readonly output: (irq: boolean, fiq: boolean) => void,
  ) {
    this.sourceSignals = names.map((name, source) => {
      const isPin = (PIN_SOURCES >> source) & 1;
      const drive = isPin ? (level: number) => this.drivePin(source, level) : undefined;
      return new Signal(name, () => Number(this.isActive(source)), drive);
    });
    this.signals = [this.irqSignal, this.fiqSignal, ...this.sourceSignals];
  }

  /** Every active source, masked or not. */
  get status(): number {
    return this.raised | this.driven;
  }

  get requests(): number {
    return this.status & this.mask;
  }

  isActive(source: number): boolean {
    return ((this.status >> source) & 1) !== 0;
  }

  set(source: number, active: boolean, tick: number = this.clock.now): void {
    const raised = active ? this.raised | (1 << source) : this.raised & ~(1 << source);
    if (raised === this.raised) return;
    this.raised = raised;
    this.sourceSignals[source].update(tick);
    this.propagate(tick);
  }

  setMask(mask: number): void {
    this.mask = mask & ALL_SOURCES;
    this.propagate(this.clock.now);
  }

  reset(): void {
    this.raised &= PIN_SOURCES;
    for (const signal of this.sourceSignals) signal.update(this.clock.now);
    this.setMask(0);
  }

  describeState(state: StateVisitor): void {
    this.raised = state.uint("raised", SOURCE_COUNT, this.raised);
    this.driven = state.uint("driven", SOURCE_COUNT, this.driven);
    this.mask = state.uint("mask", SOURCE_COUNT, this.mask);
  }

  private drivePin(source: number, level: number): void {
    this.driven = level === 0 ? this.driven & ~(1 << source) : this.driven | (1 << source);
    this.sourceSignals[source].update(this.clock.now);
    this.propagate(this.clock.now);
  }

  private propagate(tick: number): void {
    const requests = this.requests;
    this.output((requests & ~FIQ_SOURCES) !== 0, (requests & FIQ_SOURCES) !== 0);
    this.irqSignal.update(tick);
    this.fiqSignal.update(tick);
  }
}
