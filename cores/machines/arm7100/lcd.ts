import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { DRAM_BASE, type LcdController, PALETTE_ENTRIES, type Picture } from "./picture.ts";

const BUFFER_SIZE_MASK = 0x1fff;
const BUFFER_UNIT_BITS = 128;
const LINE_LENGTH_SHIFT = 13;
const LINE_UNIT_DOTS = 16;
const PRESCALE_SHIFT = 19;
const SIX_BITS = 0x3f;
const GSEN = 1 << 30;
const GSMD = 1 << 31;
/** The dot clock is divided from 36.864 MHz, twice the CPU's. */
const DOT_CLOCKS_PER_TICK = 2;
const LEVELS_PER_WORD = 8;

/** LCDCON and the palette. The frame buffer is always at the start of DRAM. */
export class Lcd implements LcdController, Stateful {
  enabled = false;
  control = 0;
  paletteLow = 0;
  paletteHigh = 0;

  get refreshTicks(): number | undefined {
    if (!this.scanning) return undefined;
    // Each line takes half a dot longer than its dots.
    const dotTimes = this.dots + this.lines / 2;
    return Math.round((dotTimes * (this.prescale + 1)) / DOT_CLOCKS_PER_TICK);
  }

  describePicture(picture: Picture): boolean {
    picture.address = DRAM_BASE;
    picture.depthShift = this.depthShift;
    picture.width = this.width;
    picture.lines = this.lines;
    for (let entry = 0; entry < PALETTE_ENTRIES; entry++) {
      const word = entry < LEVELS_PER_WORD ? this.paletteLow : this.paletteHigh;
      picture.palette[entry] = (word >>> ((entry % LEVELS_PER_WORD) * 4)) & 0xf;
    }
    return this.scanning;
  }

  reset(): void {
    this.control = 0;
    this.paletteLow = 0;
    this.paletteHigh = 0;
  }

  describeState(state: StateVisitor): void {
    this.enabled = state.flag("enabled", this.enabled);
    this.control = state.uint("control", 32, this.control);
    this.paletteLow = state.uint("paletteLow", 32, this.paletteLow);
    this.paletteHigh = state.uint("paletteHigh", 32, this.paletteHigh);
  }

  /** A prescale of zero gives no dot clock. */
  private get scanning(): boolean {
    return this.enabled && this.prescale !== 0;
  }

  private get prescale(): number {
    return (this.control >>> PRESCALE_SHIFT) & SIX_BITS;
  }

  private get depthShift(): number {
    if (!(this.control & GSEN)) return 0;
    return this.control & GSMD ? 2 : 1;
  }

  private get width(): number {
    return (((this.control >>> LINE_LENGTH_SHIFT) & SIX_BITS) + 1) * LINE_UNIT_DOTS;
  }

  /** The size field counts units of 128 bits, where the data sheet's formula says bytes. */
  private get dots(): number {
    return (((this.control & BUFFER_SIZE_MASK) + 1) * BUFFER_UNIT_BITS) >> this.depthShift;
  }

  private get lines(): number {
    return Math.floor(this.dots / this.width);
  }
}
