import { COUNTER_BITS, type Stateful, type StateVisitor } from "../../kit/state.ts";
import type { IoMap } from "./io-map.ts";
import { OSC1_HZ, type Oscillators, osc1Pulses } from "./oscillators.ts";

const CONTROL = 0x2008;
const COUNT = 0x2009;
const RUN = 0x01;
const CLEAR = 0x02;
/** 24 bits of seconds above 15 of OSC1 pulses. */
const PULSE_BITS = 39;

/** The count of seconds from which games work out the date. It raises no interrupt. */
export class SecondsCounter implements Stateful {
  private running = false;
  private settledPulses = 0;
  private settledAt = 0;

  constructor(
    io: IoMap,
    private readonly oscillators: Oscillators,
  ) {
    io.add(CONTROL, { read: () => (this.running ? RUN : 0), write: (value) => this.control(value) });
    io.addWide(COUNT, 3, { read: () => this.count });
  }

  get count(): number {
    return Math.floor(this.pulses / OSC1_HZ);
  }

  /** A counter that is running keeps its count, since a resumed game may be timing something with it. */
  start(): void {
    if (!this.running) this.control(RUN | CLEAR);
  }

  describeState(state: StateVisitor): void {
    this.running = state.flag("running", this.running);
    this.settledPulses = state.uint("settledPulses", PULSE_BITS, this.settledPulses);
    this.settledAt = Math.min(state.uint("settledAt", COUNTER_BITS, this.settledAt), this.oscillators.now);
  }

  private get pulses(): number {
    const since = this.running ? osc1Pulses(this.oscillators.now) - osc1Pulses(this.settledAt) : 0;
    return (this.settledPulses + since) % 2 ** PULSE_BITS;
  }

  /** Clearing also restarts the fraction of a second. */
  private control(value: number): void {
    this.settledPulses = value & CLEAR ? 0 : this.pulses;
    this.settledAt = this.oscillators.now;
    this.running = (value & RUN) !== 0;
  }
}
