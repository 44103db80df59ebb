import type { Clock } from "../../kit/clock.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { InputPin } from "./input-pin.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { Oscillator } from "./oscillator.ts";

/** NBFLG, RSTFLG, PFFLG and CLDFLG, in the order that both chips' status registers have them. */
export const StartFlag = { newBattery: 1, userReset: 2, powerFail: 4, cold: 8 } as const;

const DEGLITCH_HZ = 16_000;

/** What the state control does to the rest of the chip. */
export interface PowerControl {
  halt(): void;
  /** Called before the oscillator stops or starts. */
  setStandby(standby: boolean): void;
  resetSystem(): void;
}

/** Operating, idle and standby, with the supply pins. Real chips power up in standby; this one runs. */
export class Power implements Stateful {
  startFlags: number = StartFlag.cold;
  wakeDisabled = false;
  readonly wakeup: InputPin;
  readonly signals: readonly Signal[];
  private wokenByPin = false;
  private readonly mains: InputPin;
  private readonly batteryOk: InputPin;
  private readonly powerFail: InputPin;
  private readonly mediaChanged: InputPin;
  private readonly pins: readonly InputPin[];
  private readonly run = new Signal("run", () => Number(this.oscillator.running));
  private readonly clock: Clock;
  private readonly batteryLowSettled: TimedEvent;

  constructor(
    scheduler: Scheduler,
    private readonly oscillator: Oscillator,
    private readonly interrupts: Interrupts,
    private readonly control: PowerControl,
  ) {
    const clock = scheduler.clock;
    this.clock = clock;
    this.batteryLowSettled = scheduler.addEvent("batteryLow", (due) =>
      interrupts.set(Source.blint, true, due),
    );
    const mediaSettled = scheduler.addEvent("mediaChanged", (due) => interrupts.set(Source.mcint, true, due));

    this.wakeup = new InputPin("wakeup", false, clock, (high) => this.wakeupChanged(high));
    this.mains = new InputPin("dcdet", true, clock, () => this.supplyChanged());
    this.batteryOk = new InputPin("batok", true, clock, () => this.supplyChanged());
    this.powerFail = new InputPin("pwrfl", false, clock, (high) => high && this.failPower());
    this.mediaChanged = new InputPin("medchg", false, clock, (high) => this.deglitch(mediaSettled, high));
    const batteryOut = new InputPin("batchg", false, clock, (out) => {
      if (!out) this.startFlags |= StartFlag.newBattery;
    });
    this.pins = [this.wakeup, this.mains, this.batteryOk, this.powerFail, this.mediaChanged, batteryOut];
    this.signals = [this.run, ...this.pins.map((pin) => pin.signal)];
  }

  /** MCDR, DCDET, WUDR and WUON, from bit 0. */
  get pinFlags(): number {
    return (
      Number(this.mediaChanged.high) |
      (Number(this.mains.high) << 1) |
      (Number(this.wakeup.high) << 2) |
      (Number(this.wokenByPin) << 3)
    );
  }

  enterIdle(): void {
    this.wokenByPin = false;
    this.control.halt();
  }

  enterStandby(): void {
    this.wokenByPin = false;
    this.setStandby(true);
    this.wakeOnInterrupt();
  }

  wakeOnInterrupt(): void {
    if (this.canWake && this.interrupts.requests !== 0) this.setStandby(false);
  }

  /** The reset button. Real chips then wait in standby; as at power-on, this one runs. */
  userReset(): void {
    this.resetSystem(StartFlag.userReset);
    this.setStandby(!this.supplyIsGood);
  }

  describeState(state: StateVisitor): void {
    this.startFlags = state.uint("startFlags", 4, this.startFlags);
    this.wakeDisabled = state.flag("wakeDisabled", this.wakeDisabled);
    this.wokenByPin = state.flag("wokenByPin", this.wokenByPin);
    for (const pin of this.pins) pin.describeState(state);
  }

  /** The data sheet's wording would forbid waking on mains power; this reading is inferred. */
  private get supplyIsGood(): boolean {
    return !this.powerFail.high && (this.batteryOk.high || this.mains.high);
  }

  private get canWake(): boolean {
    return !this.oscillator.running && this.supplyIsGood;
  }

  private setStandby(standby: boolean): void {
    this.control.setStandby(standby);
    if (standby) this.oscillator.stop();
    else this.oscillator.start();
    this.run.update(this.clock.now);
  }

  private resetSystem(reason: number): void {
    this.startFlags |= reason;
    this.wakeDisabled = false;
    this.wokenByPin = false;
    this.control.resetSystem();
  }

  private failPower(): void {
    this.resetSystem(StartFlag.powerFail);
    this.setStandby(true);
  }

  private wakeupChanged(high: boolean): void {
    if (!high || this.wakeDisabled || !this.canWake) return;
    this.wokenByPin = true;
    this.setStandby(false);
  }

  private supplyChanged(): void {
    this.deglitch(this.batteryLowSettled, !this.batteryOk.high && !this.mains.high);
    this.wakeOnInterrupt();
  }

  private deglitch(settled: TimedEvent, active: boolean): void {
    if (active) settled.scheduleAt(this.clock.now + this.oscillator.hz / DEGLITCH_HZ);
    else settled.cancel();
  }
}
