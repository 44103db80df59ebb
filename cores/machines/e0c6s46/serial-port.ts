import type { S1c6200 } from "../../cpu/s1c6200/cpu.ts";
import { TICKS_PER_SECOND } from "../../cpu/s1c6200/oscillator.ts";
import type { Clock } from "../../kit/clock.ts";
import { Listeners } from "../../kit/listeners.ts";
import type { SerialListener } from "../../kit/machine.ts";
import { NEVER, type Scheduler, type TimedEvent } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Waveform } from "../../kit/speaker.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { IoRegister, IoRegisters, Peripheral } from "./peripheral.ts";

const SCTRG = 8;
const SEN = 4;
const SCS = 3;
const OUTSIDE_CLOCK = 0;
/** CPU clocks in one SCLK period, by SCS. */
const CLOCKS_PER_BIT = [0, 4, 2, 1] as const;
const EDGES_PER_BYTE = 16;

/** An 8-bit shift register on SIN, SOUT and SCLK, clocked from outside or from the CPU's clock. */
export class SerialPort implements Peripheral {
  readonly registers: IoRegisters = {
    0xf30: this.dataRegister(0),
    0xf31: this.dataRegister(4),
    0xf7a: { peek: () => this.control, write: (nibble) => this.writeControl(nibble) },
  };
  readonly signals: readonly Signal[] = [
    new Signal("sout", () => this.sout),
    new Signal(
      "sin",
      () => this.sin,
      (level) => {
        this.sin = level;
        this.report(this.clock.now);
      },
    ),
    new Signal(
      "sclk",
      () => this.sclk,
      (level) => {
        if (!this.isMaster) this.setClock(level, this.clock.now);
      },
    ),
  ];
  /** Each byte that has left on SOUT. */
  readonly sent = new Listeners<SerialListener>();
  /** The optional output on R33: low from SCTRG until the first clock. */
  readonly readyOutput: Waveform = { levelAt: () => (this.ready ? 0 : 1), nextChange: () => NEVER };
  private readonly clock: Clock;
  private readonly masterEdge: TimedEvent;
  private data = 0;
  private outgoing = 0;
  private control = 0;
  private armed = false;
  private ready = false;
  private edgesLeft = 0;
  private sclk = 1;
  private sin = 1;
  private sout = 1;

  constructor(
    scheduler: Scheduler,
    private readonly interrupts: Interrupts,
    private readonly cpu: S1c6200,
    private readonly lowBitFirst: boolean,
    private readonly beforeReadyChange: (tick: number) => void,
  ) {
    this.clock = scheduler.clock;
    this.masterEdge = scheduler.addEvent("serialClock", (due) => {
      this.setClock(1 - this.sclk, due);
      this.scheduleEdge(due);
    });
  }

  reset(): void {
    this.control = 0;
    this.armed = false;
    this.ready = false;
    this.edgesLeft = 0;
    this.masterEdge.cancel();
    this.setClock(1, this.clock.now);
  }

  describeState(state: StateVisitor): void {
    this.data = state.uint("data", 8, this.data);
    this.outgoing = state.uint("outgoing", 8, this.outgoing);
    this.control = state.uint("control", 3, this.control);
    this.armed = state.flag("armed", this.armed);
    this.ready = state.flag("ready", this.ready);
    this.edgesLeft = state.upTo("edgesLeft", EDGES_PER_BYTE, this.edgesLeft);
    this.sclk = state.uint("sclk", 1, this.sclk);
    this.sin = state.uint("sin", 1, this.sin);
    this.sout = state.uint("sout", 1, this.sout);
  }

  private get isMaster(): boolean {
    return (this.control & SCS) !== OUTSIDE_CLOCK;
  }

  /** Any access arms the port for the next SCTRG. */
  private dataRegister(shift: number): IoRegister {
    const access = (): void => {
      this.armed = true;
      if (shift !== 0) this.setReady(false, this.clock.now);
    };
    return {
      peek: () => (this.data >> shift) & 15,
      afterRead: access,
      write: (nibble) => {
        this.data = (this.data & ~(15 << shift)) | (nibble << shift);
        access();
      },
    };
  }

  private writeControl(nibble: number): void {
    const now = this.clock.now;
    this.control = nibble & (SEN | SCS);
    if ((nibble & SCTRG) !== 0 && this.armed) {
      this.armed = false;
      this.edgesLeft = 0;
      if (this.isMaster) this.setClock(1, now);
      this.edgesLeft = EDGES_PER_BYTE;
      this.masterEdge.cancel();
      this.setReady(true, now);
    }
    if (!this.isMaster) this.masterEdge.cancel();
    else if (!this.masterEdge.pending) this.scheduleEdge(now);
  }

  private scheduleEdge(tick: number): void {
    if (this.edgesLeft === 0) return;
    const halfPeriod = (CLOCKS_PER_BIT[this.control & SCS] * TICKS_PER_SECOND) / (2 * this.cpu.oscillator.hz);
    // Each edge is rounded as a distance from the end of the byte, so that the errors do not add up.
    const ticks = Math.round(this.edgesLeft * halfPeriod) - Math.round((this.edgesLeft - 1) * halfPeriod);
    this.masterEdge.scheduleAt(tick + ticks);
  }

  private setClock(level: number, tick: number): void {
    if (level === this.sclk) return;
    this.sclk = level;
    // A byte is eight times a fall and then a rise; a rise before the first fall is not part of it.
    const counts = this.edgesLeft > 0 && this.edgesLeft % 2 === level;
    if (counts) this.shift(level === 0, tick);
    this.report(tick);
  }

  private shift(falling: boolean, tick: number): void {
    if (falling) {
      this.setReady(false, tick);
      this.sout = this.lowBitFirst ? this.data & 1 : this.data >> 7;
      this.outgoing = this.shifted(this.outgoing, this.sout);
    }
    if (falling === ((this.control & SEN) !== 0)) this.data = this.shifted(this.data, this.sin);
    this.edgesLeft--;
    if (this.edgesLeft > 0) return;
    this.interrupts.raise(Source.Serial, 1, tick);
    for (const listener of this.sent.all) listener(this.outgoing);
  }

  private shifted(byte: number, bit: number): number {
    return this.lowBitFirst ? (byte >> 1) | (bit << 7) : ((byte << 1) & 0xff) | bit;
  }

  private setReady(ready: boolean, tick: number): void {
    this.beforeReadyChange(tick);
    this.ready = ready;
  }

  private report(tick: number): void {
    for (const signal of this.signals) signal.update(tick);
  }
}
