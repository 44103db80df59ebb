import type { S1C88 } from "../../cpu/s1c88/cpu.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { GraphicsSetup } from "./graphics.ts";
import { type Interrupts, Source } from "./interrupts.ts";
import type { IoMap } from "./io-map.ts";
import type { LcdController } from "./lcd-controller.ts";
import { type Oscillators, osc1Pulses, timeOfOsc1Pulse } from "./oscillators.ts";
import type { Painter } from "./painter.ts";
import { HEIGHT, LINES_PER_REFRESH, OSC1_PULSES_PER_LINE, WIDTH } from "./panel.ts";

const MODE = 0x2080;
const RATE = 0x2081;
const MAP_BASE = 0x2082;
const SCROLL_Y = 0x2085;
const SCROLL_X = 0x2086;
const SPRITE_BASE = 0x2087;
const LINE = 0x208a;

const INVERT_MAP = 0x01;
const DRAW_MAP = 0x02;
const DRAW_SPRITES = 0x04;
const COPY = 0x08;
const MAP_SIZE_SHIFT = 4;
const MODE_MASK = 0x3f;
const RATE_MASK = 0x0f;
const MAP_BASE_MASK = 0x1ffff8;
const SPRITE_BASE_MASK = 0x1fffc0;
const SCROLL_MASK = 0x7f;

/** In tiles. */
const MAP_WIDTHS = [12, 16, 24, 24];
const MAP_HEIGHTS = [16, 12, 8, 16];
/** Refreshes to a frame, for each rate. */
const DIVIDERS = [3, 6, 9, 12, 2, 4, 6, 8];

// Lines count from 1. These are hardware measurements; PokeMini releases the CPU two lines earlier.
const FIRST_LINE = 0x01;
const RELEASE_LINE = 0x03;
const DRAW_LINE = 0x18;
const COPY_LINE = 0x39;
const BUSY_LINES = [FIRST_LINE, RELEASE_LINE, DRAW_LINE, COPY_LINE, FIRST_LINE + LINES_PER_REFRESH];

export interface RendererParts {
  readonly cpu: S1C88;
  readonly oscillators: Oscillators;
  readonly interrupts: Interrupts;
  readonly painter: Painter;
  readonly lcd: LcdController;
  readonly frameBuffer: Uint8Array;
}

/** The PRC. In one refresh of every few it takes the bus from the CPU, draws a frame and copies it to the LCD. */
export class Renderer implements Stateful {
  /** High during the first two lines of each refresh. */
  readonly refreshSignal = new Signal("lcd-refresh", () => (this.line < RELEASE_LINE ? 1 : 0));
  readonly stallSignal = new Signal("stall", () => (this.parts.cpu.stalled ? 1 : 0));

  private mode = 0;
  /** The rate in bits 3-1, above a bit that only the BIOS gives a meaning. */
  private rate = 0;
  private refreshCounter = 0;
  private frameEnded = false;
  private mapBase = 0;
  private spriteBase = 0;
  // A scroll value always reads back, but takes effect only if it fits the map selected at that moment.
  private writtenScrollX = 0;
  private writtenScrollY = 0;
  private scrollX = 0;
  private scrollY = 0;
  private readonly event: TimedEvent;
  /** Programs poll the line, so it is worked out once, with the oscillator times between which it holds. */
  private readonly present = { lines: 0, line: FIRST_LINE, from: 0, until: 0 };

  constructor(
    io: IoMap,
    scheduler: Scheduler,
    private readonly parts: RendererParts,
  ) {
    this.event = scheduler.addEvent("renderer", (due) => this.beginLine(due));
    this.addRegisters(io);
    this.schedule();
  }

  get setup(): GraphicsSetup {
    const { mapBase, spriteBase, mapSize, scrollX, scrollY } = this;
    const [mapWidth, mapHeight] = [MAP_WIDTHS[mapSize], MAP_HEIGHTS[mapSize]];
    return { mapBase, spriteBase, mapWidth, mapHeight, scrollX, scrollY };
  }

  schedule(): void {
    const { oscillators } = this.parts;
    const { lines, line } = this.findLine();
    let next = 0;
    while (BUSY_LINES[next] <= line) next++;
    const pulses = (lines + BUSY_LINES[next] - line) * OSC1_PULSES_PER_LINE;
    this.event.scheduleAt(oscillators.tickAt(timeOfOsc1Pulse(pulses)));
  }

  releaseBus(tick: number): void {
    this.parts.cpu.stalled = false;
    this.stallSignal.update(tick);
  }

  describeState(state: StateVisitor): void {
    const { cpu } = this.parts;
    this.mode = state.upTo("mode", MODE_MASK, this.mode);
    this.rate = state.upTo("rate", RATE_MASK, this.rate);
    this.refreshCounter = state.uint("refreshCounter", 4, this.refreshCounter);
    this.frameEnded = state.flag("frameEnded", this.frameEnded);
    this.mapBase = state.upTo("mapBase", MAP_BASE_MASK, this.mapBase) & MAP_BASE_MASK;
    this.spriteBase = state.upTo("spriteBase", SPRITE_BASE_MASK, this.spriteBase) & SPRITE_BASE_MASK;
    this.writtenScrollX = state.upTo("writtenScrollX", SCROLL_MASK, this.writtenScrollX);
    this.writtenScrollY = state.upTo("writtenScrollY", SCROLL_MASK, this.writtenScrollY);
    this.scrollX = state.upTo("scrollX", SCROLL_MASK, this.scrollX);
    this.scrollY = state.upTo("scrollY", SCROLL_MASK, this.scrollY);
    cpu.stalled = state.flag("holdsBus", cpu.stalled);
  }

  private get line(): number {
    return this.findLine().line;
  }

  private findLine(): { readonly lines: number; readonly line: number } {
    const { present } = this;
    const time = this.parts.oscillators.now;
    if (time >= present.from && time < present.until) return present;
    const lines = Math.floor(osc1Pulses(time) / OSC1_PULSES_PER_LINE);
    present.lines = lines;
    present.line = (lines % LINES_PER_REFRESH) + FIRST_LINE;
    present.from = time;
    present.until = timeOfOsc1Pulse((lines + 1) * OSC1_PULSES_PER_LINE);
    return present;
  }

  private get refreshIsActive(): boolean {
    return this.refreshCounter >= DIVIDERS[this.rate >> 1] - 1;
  }

  private get mapSize(): number {
    return this.mode >> MAP_SIZE_SHIFT;
  }

  /** No instruction lasts as long as a line, so the line that was due is still the present one. */
  private beginLine(tick: number): void {
    const line = this.line;
    // Disputed: with copy off, minimon.js and the MiSTer core still draw into RAM.
    const working = this.refreshIsActive && (this.mode & COPY) !== 0;
    if (line === FIRST_LINE) this.beginRefresh(tick);
    else if (line === RELEASE_LINE) this.endFrame(tick);
    else if (line === DRAW_LINE && working) this.draw(tick);
    else if (line === COPY_LINE && working) this.copy(tick);
    this.refreshSignal.update(tick);
    this.schedule();
  }

  private beginRefresh(tick: number): void {
    this.frameEnded = this.refreshIsActive;
    this.refreshCounter = this.frameEnded ? 0 : this.refreshCounter + 1;
    this.parts.lcd.refresh(tick);
  }

  private endFrame(tick: number): void {
    if (this.frameEnded) this.parts.interrupts.raise(Source.FrameDivider);
    this.frameEnded = false;
    this.releaseBus(tick);
  }

  private draw(tick: number): void {
    const { mode, mapBase, scrollX, scrollY } = this;
    const { painter } = this.parts;
    if (mode & (DRAW_MAP | DRAW_SPRITES)) this.takeBus(tick);
    if (mode & DRAW_MAP)
      painter.drawMap(mapBase, MAP_WIDTHS[this.mapSize], scrollX, scrollY, (mode & INVERT_MAP) !== 0);
    if (mode & DRAW_SPRITES) painter.drawSprites(this.spriteBase);
  }

  private copy(tick: number): void {
    const { lcd, frameBuffer, interrupts } = this.parts;
    this.takeBus(tick);
    lcd.receiveFrame(frameBuffer);
    interrupts.raise(Source.CopyDone);
  }

  private takeBus(tick: number): void {
    this.parts.cpu.stalled = true;
    this.stallSignal.update(tick);
  }

  private addRegisters(io: IoMap): void {
    io.add(MODE, {
      read: () => this.mode,
      write: (value) => {
        this.mode = value & MODE_MASK;
      },
    });
    io.add(RATE, {
      read: () => (this.refreshCounter << 4) | this.rate,
      write: (value) => {
        if ((value & RATE_MASK) >> 1 !== this.rate >> 1) this.refreshCounter = 0;
        this.rate = value & RATE_MASK;
      },
    });
    io.addWide(MAP_BASE, 3, {
      read: () => this.mapBase,
      write: (value) => {
        this.mapBase = value & MAP_BASE_MASK;
      },
    });
    io.add(SCROLL_Y, {
      read: () => this.writtenScrollY,
      write: (value) => {
        this.writtenScrollY = value & SCROLL_MASK;
        if (this.writtenScrollY <= MAP_HEIGHTS[this.mapSize] * 8 - HEIGHT) this.scrollY = this.writtenScrollY;
      },
    });
    io.add(SCROLL_X, {
      read: () => this.writtenScrollX,
      write: (value) => {
        this.writtenScrollX = value & SCROLL_MASK;
        if (this.writtenScrollX <= MAP_WIDTHS[this.mapSize] * 8 - WIDTH) this.scrollX = this.writtenScrollX;
      },
    });
    io.addWide(SPRITE_BASE, 3, {
      read: () => this.spriteBase,
      write: (value) => {
        this.spriteBase = value & SPRITE_BASE_MASK;
      },
    });
    io.add(LINE, { read: () => this.line });
  }
}
