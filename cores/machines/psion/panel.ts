import { type ArmBus, NOT_DIRECT, PAGE_BYTES } from "../../cpu/arm/bus.ts";
import type { ScreenDescription } from "../../kit/description.ts";
import { Display, type Frame } from "../../kit/display.ts";
import type { Scheduler, TimedEvent } from "../../kit/scheduler.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { type LcdController, PALETTE_ENTRIES, type Picture } from "../arm7100/picture.ts";

export const SCREEN: ScreenDescription = {
  width: 640,
  height: 240,
  levels: 16,
  refreshHz: 80,
  blendRefreshes: 1,
};

const MAX_LINE_DOTS = 1024;
const MAX_DEPTH_SHIFT = 2;
const MAX_PICTURE_BYTES = (MAX_LINE_DOTS * SCREEN.height) / 2;
/** A controller set up for a few dots would otherwise refresh a million times a second. */
const MAX_REFRESH_HZ = 250;

export interface PanelWiring {
  readonly arena: ArrayBuffer;
  readonly bus: ArmBus;
  readonly controller: LcdController;
  powered(): boolean;
  backlit(): boolean;
}

/** The glass. It takes the whole picture at the end of each refresh, and shows its top left corner. */
export class Panel implements Stateful {
  readonly display = new Display(SCREEN, (frame) => this.unpack(frame));
  private readonly bytes = new Uint8Array(MAX_PICTURE_BYTES);
  private readonly palette = new Uint8Array(PALETTE_ENTRIES);
  private depthShift = 0;
  private width = 0;
  /** 0 while the panel is blank. */
  private lines = 0;
  private backlight = false;

  private readonly words = new Int32Array(this.bytes.buffer);
  private readonly arenaWords: Int32Array;
  private readonly offered: Picture = {
    address: 0,
    depthShift: 0,
    width: 0,
    lines: 0,
    palette: new Uint8Array(PALETTE_ENTRIES),
  };
  private readonly refresh: TimedEvent;

  constructor(
    scheduler: Scheduler,
    private readonly ticksPerSecond: number,
    private readonly wiring: PanelWiring,
  ) {
    this.arenaWords = new Int32Array(wiring.arena);
    this.refresh = scheduler.addEvent("refresh", (due) => {
      this.refresh.scheduleAt(due + this.refreshTicks);
      if (this.latch()) this.display.invalidate();
      this.display.refreshed(due);
    });
    this.refresh.scheduleAt(this.refreshTicks);
  }

  describeState(state: StateVisitor): void {
    state.memory("bytes", this.bytes);
    state.memory("palette", this.palette, 4);
    this.depthShift = state.upTo("depthShift", MAX_DEPTH_SHIFT, this.depthShift);
    this.width = state.upTo("width", MAX_LINE_DOTS, this.width);
    this.lines = state.upTo("lines", SCREEN.height, this.lines);
    this.backlight = state.flag("backlight", this.backlight);
    if (state.loading) this.display.invalidate();
  }

  private get refreshTicks(): number {
    const ticks = this.wiring.controller.refreshTicks ?? this.ticksPerSecond / SCREEN.refreshHz;
    return Math.max(ticks, this.ticksPerSecond / MAX_REFRESH_HZ);
  }

  /** Returns whether anything changed. */
  private latch(): boolean {
    const { offered, wiring } = this;
    const powered = wiring.powered();
    const lines =
      powered && wiring.controller.describePicture(offered) ? Math.min(offered.lines, SCREEN.height) : 0;
    const backlight = powered && wiring.backlit();
    let changed = lines !== this.lines || backlight !== this.backlight;
    this.lines = lines;
    this.backlight = backlight;
    if (lines === 0) return changed;

    changed ||= offered.width !== this.width || offered.depthShift !== this.depthShift;
    for (let entry = 0; entry < PALETTE_ENTRIES; entry++)
      changed ||= offered.palette[entry] !== this.palette[entry];
    this.width = offered.width;
    this.depthShift = offered.depthShift;
    this.palette.set(offered.palette);
    const wordCount = Math.ceil(((this.width * lines) << this.depthShift) / 32);
    return this.fetch(offered.address, wordCount) || changed;
  }

  /** Returns whether any word may differ from the last time. Where there is no memory, the dots stay. */
  private fetch(start: number, wordCount: number): boolean {
    let changed = false;
    for (let word = 0; word < wordCount; ) {
      const from = this.locate(start + word * 4);
      let end = word + ((PAGE_BYTES - ((start + word * 4) % PAGE_BYTES)) >> 2);
      if (from !== NOT_DIRECT) {
        while (end < wordCount && this.locate(start + end * 4) === from + end - word) end += PAGE_BYTES >> 2;
        changed = this.copy(from, word, Math.min(end, wordCount)) || changed;
      }
      word = end;
    }
    return changed;
  }

  /** The index in `arenaWords` of the word at an address, or NOT_DIRECT. */
  private locate(address: number): number {
    const inPage = address % PAGE_BYTES;
    const page = this.wiring.bus.directPage((address - inPage) >>> 0, false);
    return page === NOT_DIRECT ? NOT_DIRECT : (page + inPage) >> 2;
  }

  /** Comparing takes ten times as long as copying, so it is done only for a listener. */
  private copy(from: number, start: number, end: number): boolean {
    const { words } = this;
    const source = this.arenaWords.subarray(from, from + end - start);
    let same = 0;
    if (this.display.watched) while (same < source.length && source[same] === words[start + same]) same++;
    if (same === source.length) return false;
    words.set(source, start);
    return true;
  }

  private unpack(frame: Frame): void {
    const { bytes, palette, depthShift } = this;
    const { dots } = frame;
    const mask = (1 << (1 << depthShift)) - 1;
    const shownWidth = Math.min(this.width, SCREEN.width);
    frame.backlight = this.backlight;
    dots.fill(0);
    for (let line = 0; line < this.lines; line++) {
      for (let x = 0; x < shownWidth; x++) {
        const bit = (line * this.width + x) << depthShift;
        dots[line * SCREEN.width + x] = palette[(bytes[bit >> 3] >> (bit & 7)) & mask];
      }
    }
  }
}
