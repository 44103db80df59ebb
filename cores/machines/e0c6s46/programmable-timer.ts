import type { Clock } from "../../kit/clock.ts";
import { NEVER, type Scheduler, type TimedEvent } from "../../kit/scheduler.ts";
import type { Waveform } from "../../kit/speaker.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { fallAfter, fallsBy, TICKS_256_HZ } from "./divider.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import { byteRegisters, type IoRegisters, type Peripheral } from "./peripheral.ts";

const PTRUN = 1;
const PTRST = 2;
const PTCOUT = 8;
const PTC = 7;
const FULL_COUNT = 256;
/** The debouncer looks at K03 on both edges of 256 Hz, and passes a level that it sees twice running. */
const DEBOUNCE_TICKS = TICKS_256_HZ / 2;

const enum Input {
  DebouncedPin,
  Pin,
  /** 256 Hz. Each higher value doubles the rate. */
  Divider,
}

/** PT, a byte that counts down the falls of a divider tap or of pin K03, and reloads on reaching 0. */
export class ProgrammableTimer implements Peripheral {
  readonly registers: IoRegisters = {
    ...byteRegisters(0xf24, () => this.presentCount),
    ...byteRegisters(
      0xf26,
      () => this.reload,
      (byte) => {
        this.reload = byte;
      },
    ),
    0xf78: { peek: () => (this.running ? PTRUN : 0), write: (nibble) => this.writeControl(nibble) },
    0xf79: { peek: () => this.select, write: (nibble) => this.writeSelect(nibble) },
  };
  /** What PTCOUT puts on pin R33: the timer's input. */
  readonly clockOutput: Waveform = {
    levelAt: (tick) => ((this.select & PTCOUT) === 0 ? 0 : this.inputLevelAt(tick)),
    nextChange: (tick) =>
      (this.select & PTCOUT) === 0 || this.input < Input.Divider ? NEVER : fallAfter(tick, this.period / 2),
  };
  private readonly clock: Clock;
  private readonly zero: TimedEvent;
  private readonly debounce: TimedEvent;
  /** Out of date while `zero` is pending: the count then follows from the time left. */
  private count = 0;
  private reload = 0;
  private select = 0;
  private running = false;
  private debouncedPin: number;

  constructor(
    scheduler: Scheduler,
    private readonly interrupts: Interrupts,
    private pin: number,
    private readonly beforeOutputChange: (tick: number) => void,
  ) {
    this.clock = scheduler.clock;
    this.debouncedPin = pin;
    this.zero = scheduler.addEvent("programmableTimer", (due) => this.reachZero(due));
    this.debounce = scheduler.addEvent("k03Debounce", (due) => {
      this.beforeOutputChange(due);
      this.debouncedPin = this.pin;
      if (this.pin === 0 && this.input === Input.DebouncedPin) this.countPinFall(due);
    });
  }

  setPin(level: number): void {
    if (level === this.pin) return;
    const now = this.clock.now;
    this.beforeOutputChange(now);
    this.pin = level;
    if (level === this.debouncedPin) this.debounce.cancel();
    else this.debounce.scheduleAt(fallAfter(now, DEBOUNCE_TICKS, 2));
    if (level === 0 && this.input === Input.Pin) this.countPinFall(now);
  }

  reset(): void {
    this.writeControl(0);
    this.select = 0;
  }

  describeState(state: StateVisitor): void {
    this.select = state.uint("select", 4, this.select);
    this.count = state.uint("count", 8, this.presentCount);
    this.reload = state.uint("reload", 8, this.reload);
    this.running = state.flag("running", this.running);
    this.pin = state.uint("pin", 1, this.pin);
    this.debouncedPin = state.uint("debouncedPin", 1, this.debouncedPin);
  }

  private get input(): number {
    return this.select & PTC;
  }

  private get period(): number {
    return TICKS_256_HZ >> Math.max(0, this.input - Input.Divider);
  }

  private get presentCount(): number {
    if (!this.zero.pending) return this.count;
    return (fallsBy(this.zero.due, this.period) - fallsBy(this.clock.now, this.period)) & 0xff;
  }

  private inputLevelAt(tick: number): number {
    if (this.input === Input.DebouncedPin) return this.debouncedPin;
    return this.input === Input.Pin ? this.pin : fallsBy(tick, this.period / 2) % 2;
  }

  private writeControl(nibble: number): void {
    this.count = (nibble & PTRST) === 0 ? this.presentCount : this.reload;
    this.running = (nibble & PTRUN) !== 0;
    this.scheduleZero(this.clock.now);
  }

  private writeSelect(nibble: number): void {
    this.count = this.presentCount;
    this.select = nibble;
    this.scheduleZero(this.clock.now);
  }

  private scheduleZero(tick: number): void {
    if (!this.running || this.input < Input.Divider) this.zero.cancel();
    else this.zero.scheduleAt(fallAfter(tick, this.period, this.count || FULL_COUNT));
  }

  private countPinFall(tick: number): void {
    if (!this.running) return;
    this.count = (this.count - 1) & 0xff;
    if (this.count === 0) this.reachZero(tick);
  }

  private reachZero(tick: number): void {
    this.count = this.reload;
    this.scheduleZero(tick);
    this.interrupts.raise(Source.ProgrammableTimer, 1, tick);
  }
}
