import { TICKS_PER_SECOND } from "../../cpu/s1c6200/oscillator.ts";
import type { Clock } from "../../kit/clock.ts";
import { Display, type Frame } from "../../kit/display.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { COM_LINES } from "./chips.ts";
import type { DisplayMemory } from "./data-space.ts";
import type { Electrode } from "./device.ts";
import { fallAfter } from "./divider.ts";
import { type Glass, REFRESH_HZ } from "./glass.ts";
import { P_PINS } from "./io-ports.ts";
import { R_PINS } from "./output-ports.ts";
import type { IoRegisters, Peripheral } from "./peripheral.ts";

const ALOFF = 8;
const ALON = 4;
const LDUTY = 2;
const RAM_NIBBLES = 0x100;
/** COM8-15 have the second half of display RAM. */
const UPPER_HALF = 0x80;
const REFRESH_TICKS = TICKS_PER_SECOND / REFRESH_HZ;
const HALF_REFRESH = REFRESH_TICKS / 2;

/** The latches of the ports, which light the indicators of some devices. */
export interface PortLatches {
  p(): number;
  r(): number;
}

/**
 * Drives the glass from display RAM, 32 times a second. While nobody watches, it leaves out the refreshes that
 * would latch the same picture again.
 */
export class LcdDriver implements Peripheral, DisplayMemory {
  readonly registers: IoRegisters = {
    0xf71: { peek: () => this.control, write: (nibble) => this.configure(nibble, this.contrast) },
    0xf72: { peek: () => this.contrast, write: (nibble) => this.configure(this.control, nibble) },
  };
  readonly display: Display;
  /** Rises at each refresh and falls half-way to the next. */
  readonly signal = new Signal("lcd-refresh", () => (this.clock.now % REFRESH_TICKS < HALF_REFRESH ? 1 : 0));
  private readonly clock: Clock;
  private readonly refresh: TimedEvent;
  private readonly shownRam = new Uint8Array(RAM_NIBBLES);
  private readonly shown = { control: ALOFF, contrast: 0, p: 0, r: 0 };
  private control = ALOFF;
  private contrast = 0;
  /** Whether display RAM may differ from what is shown. */
  private written = false;

  constructor(
    private readonly ram: Uint8Array,
    scheduler: Scheduler,
    private readonly segLines: number,
    private readonly glass: Glass,
    private readonly ports: PortLatches,
  ) {
    this.clock = scheduler.clock;
    this.display = new Display(glass.screen, (frame) => this.unpack(frame));
    this.refresh = scheduler.addEvent("lcdRefresh", (due) => {
      this.latch();
      this.signal.report(0, due - HALF_REFRESH);
      this.signal.report(1, due);
      this.display.refreshed(due);
      if (this.display.watched || this.signal.watched) this.refresh.scheduleAt(due + REFRESH_TICKS);
    });
    this.refresh.scheduleAt(REFRESH_TICKS);
  }

  write(offset: number, nibble: number): void {
    if ((offset & ~UPPER_HALF) >= 2 * this.segLines || this.ram[offset] === nibble) return;
    this.ram[offset] = nibble;
    this.written = true;
    this.resume(this.clock.now);
  }

  /** Must be called before anything changes the picture, and before anyone looks. */
  resume(tick: number): void {
    if (!this.refresh.pending) this.refresh.scheduleAt(fallAfter(tick, REFRESH_TICKS));
  }

  reportEdges(until: number): void {
    const fall = this.refresh.due - HALF_REFRESH;
    if (fall <= until) this.signal.report(0, fall);
  }

  reset(): void {
    this.control = ALOFF;
  }

  describeState(state: StateVisitor): void {
    const shown = this.shown;
    this.control = state.uint("control", 4, this.control);
    this.contrast = state.uint("contrast", 4, this.contrast);
    state.memory("ram", this.ram, 4);
    state.memory("shown.ram", this.shownRam, 4);
    shown.control = state.uint("shown.control", 4, shown.control);
    shown.contrast = state.uint("shown.contrast", 4, shown.contrast);
    shown.p = state.uint("shown.p", P_PINS.length, shown.p);
    shown.r = state.uint("shown.r", R_PINS.length, shown.r);
    if (!state.loading) return;
    this.written = true;
    this.display.invalidate();
  }

  private configure(control: number, contrast: number): void {
    this.control = control;
    this.contrast = contrast;
  }

  private latch(): void {
    const { shown, control, contrast } = this;
    const p = this.ports.p();
    const r = this.ports.r();
    const same = shown.control === control && shown.contrast === contrast && shown.p === p && shown.r === r;
    if (same && !this.written) return;
    this.written = false;
    this.shownRam.set(this.ram);
    shown.control = control;
    shown.contrast = contrast;
    shown.p = p;
    shown.r = r;
    this.display.invalidate();
  }

  private unpack(frame: Frame): void {
    const { dots, segments } = this.glass;
    for (let dot = 0; dot < dots.length; dot++) frame.dots[dot] = this.levelOf(dots[dot]);
    for (let index = 0; index < segments.length; index++)
      frame.segments[index] = this.levelOf(segments[index]);
    // Chosen by eye: the lightest setting stays legible, and the darkest ones shade the clear dots.
    frame.setDarkness = Math.min(1, 0.65 + 0.05 * this.shown.contrast);
    frame.clearDarkness = 0.04 * Math.max(0, this.shown.contrast - 9);
  }

  private levelOf(electrode: Electrode | undefined): number {
    const shown = this.shown;
    if (electrode === undefined) return 0;
    if (typeof electrode === "string") {
      const [latches, pins] = P_PINS.includes(electrode) ? [shown.p, P_PINS] : [shown.r, R_PINS];
      return (latches >> pins.indexOf(electrode)) & 1;
    }
    const [seg, com] = electrode;
    const upper = com >= COM_LINES / 2;
    if (upper && (shown.control & LDUTY) !== 0) return 0;
    // With both set, Epson's manual has ALON win. Other emulators blank the screen.
    if ((shown.control & ALON) !== 0) return 1;
    if ((shown.control & ALOFF) !== 0) return 0;
    return (this.shownRam[(upper ? UPPER_HALF : 0) + 2 * seg + ((com >> 2) & 1)] >> (com & 3)) & 1;
  }
}
