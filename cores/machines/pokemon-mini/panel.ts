import type { ScreenDescription } from "../../kit/description.ts";
import { Display, type Frame } from "../../kit/display.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { OSC1_HZ } from "./oscillators.ts";

export const WIDTH = 96;
export const HEIGHT = 64;
export const PAGES = HEIGHT / 8;
/** The controller has more columns than the glass. */
export const COLUMNS = 132;
export const LINES_PER_REFRESH = 65;
export const OSC1_PULSES_PER_LINE = 7;
export const MAX_CONTRAST = 63;

export const SCREEN: ScreenDescription = {
  width: WIDTH,
  height: HEIGHT,
  levels: 2,
  refreshHz: OSC1_HZ / (LINES_PER_REFRESH * OSC1_PULSES_PER_LINE),
  blendRefreshes: 4,
};

/** Contrast, then the darkness of a clear and a set dot out of 255, as PokeMini shows them. */
const CONTRAST_CURVE: readonly (readonly [number, number, number])[] = [
  [0, 0, 4],
  [16, 0, 110],
  [27, 0, 255],
  [31, 15, 255],
  [40, 81, 255],
  [48, 160, 255],
  [55, 240, 255],
  [MAX_CONTRAST, 240, 255],
];
/** A guess: the other bias is known only to be much darker. */
const DARK_BIAS_CONTRAST_STEPS = 16;

/** The controller's settings that decide how its RAM is shown. */
export class Drive implements Stateful {
  displayOn = false;
  powered = false;
  allOn = false;
  inverted = false;
  rowsFlipped = false;
  darkBias = false;
  startLine = 0;
  contrast = 32;

  copy(other: Drive): void {
    this.displayOn = other.displayOn;
    this.powered = other.powered;
    this.allOn = other.allOn;
    this.inverted = other.inverted;
    this.rowsFlipped = other.rowsFlipped;
    this.darkBias = other.darkBias;
    this.startLine = other.startLine;
    this.contrast = other.contrast;
  }

  describeState(state: StateVisitor): void {
    this.displayOn = state.flag("displayOn", this.displayOn);
    this.powered = state.flag("powered", this.powered);
    this.allOn = state.flag("allOn", this.allOn);
    this.inverted = state.flag("inverted", this.inverted);
    this.rowsFlipped = state.flag("rowsFlipped", this.rowsFlipped);
    this.darkBias = state.flag("darkBias", this.darkBias);
    this.startLine = state.upTo("startLine", HEIGHT - 1, this.startLine);
    this.contrast = state.upTo("contrast", MAX_CONTRAST, this.contrast);
  }
}

/** The glass: what the controller drove at its latest refresh. */
export class Panel implements Stateful {
  readonly display = new Display(SCREEN, (frame) => this.unpack(frame));
  private readonly pages = new Uint8Array(PAGES * COLUMNS);
  private readonly drive = new Drive();

  latch(pages: Uint8Array, drive: Drive): void {
    this.pages.set(pages);
    this.drive.copy(drive);
    this.display.invalidate();
  }

  describeState(state: StateVisitor): void {
    state.memory("pages", this.pages);
    this.drive.describeState(state);
    if (state.loading) this.display.invalidate();
  }

  private unpack(frame: Frame): void {
    const { displayOn, powered, allOn, darkBias, contrast } = this.drive;
    const lit = displayOn && powered;
    if (!lit) frame.dots.fill(0);
    else if (allOn) frame.dots.fill(1);
    else this.unpackPages(frame.dots);
    applyContrast(
      frame,
      lit ? Math.min(MAX_CONTRAST, contrast + (darkBias ? DARK_BIAS_CONTRAST_STEPS : 0)) : 0,
    );
  }

  private unpackPages(dots: Uint8Array): void {
    const { pages } = this;
    const { rowsFlipped, startLine, inverted } = this.drive;
    const inversion = inverted ? 1 : 0;
    for (let y = 0; y < HEIGHT; y++) {
      const row = ((rowsFlipped ? HEIGHT - 1 - y : y) + startLine) % HEIGHT;
      const page = (row >> 3) * COLUMNS;
      for (let x = 0; x < WIDTH; x++) dots[y * WIDTH + x] = ((pages[page + x] >> (row & 7)) & 1) ^ inversion;
    }
  }
}

function applyContrast(frame: Frame, contrast: number): void {
  let above = 1;
  while (CONTRAST_CURVE[above][0] < contrast) above++;
  const [lowContrast, lowClear, lowSet] = CONTRAST_CURVE[above - 1];
  const [highContrast, highClear, highSet] = CONTRAST_CURVE[above];
  const share = (contrast - lowContrast) / (highContrast - lowContrast);
  frame.clearDarkness = (lowClear + share * (highClear - lowClear)) / 255;
  frame.setDarkness = (lowSet + share * (highSet - lowSet)) / 255;
}
