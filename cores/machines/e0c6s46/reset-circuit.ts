import { TICKS_PER_SECOND } from "../../cpu/s1c6200/oscillator.ts";
import type { Clock } from "../../kit/clock.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

const PIN_TICKS = Math.floor(0.002 * TICKS_PER_SECOND);
const KEYS_TICKS = 2 * TICKS_PER_SECOND;

/** Something that holds the chip in reset once it has lasted long enough. */
class Cause implements Stateful {
  present = false;
  private readonly ripe: TimedEvent;

  constructor(
    private readonly scheduler: Scheduler,
    name: string,
    private readonly ticks: number,
    private readonly resetChip: (tick: number) => void,
  ) {
    this.ripe = scheduler.addEvent(name, resetChip);
  }

  get holding(): boolean {
    return this.present && !this.ripe.pending;
  }

  set(present: boolean): void {
    if (present === this.present) return;
    const wasHolding = this.holding;
    this.present = present;
    if (present) this.ripe.scheduleAt(this.scheduler.clock.now + this.ticks);
    else this.ripe.cancel();
    if (wasHolding) this.resetChip(this.scheduler.clock.now);
  }

  describeState(state: StateVisitor): void {
    this.present = state.flag("present", this.present);
  }
}

/** The RESET pin, low for 2 ms, and the mask option of several K0 pins low together for 2 s. */
export class ResetCircuit implements Stateful {
  readonly signal = new Signal(
    "reset",
    () => (this.pin.present ? 0 : 1),
    (level) => this.setPin(level),
  );
  private readonly clock: Clock;
  private readonly pin: Cause;
  private readonly keys: Cause;

  constructor(
    scheduler: Scheduler,
    private readonly resetKeys: number,
    resetChip: (tick: number) => void,
  ) {
    this.clock = scheduler.clock;
    this.pin = new Cause(scheduler, "resetPin", PIN_TICKS, resetChip);
    this.keys = new Cause(scheduler, "resetKeys", KEYS_TICKS, resetChip);
  }

  get holding(): boolean {
    return this.pin.holding || this.keys.holding;
  }

  setPin(level: number): void {
    this.pin.set(level === 0);
    this.signal.update(this.clock.now);
  }

  setKeyLevels(levels: number): void {
    this.keys.set(this.resetKeys !== 0 && (levels & this.resetKeys) === 0);
  }

  describeState(state: StateVisitor): void {
    state.part("pin", this.pin);
    state.part("keys", this.keys);
  }
}
