import type { ScreenDescription } from "../../cores/kit/description.ts";
import type { Frame } from "../../cores/kit/display.ts";
import { type Blend, createBlend } from "./blend.ts";
import { sameBytes } from "./same-bytes.ts";

/** What the eye sees: a frame whose dots and segments hold blended shades, from 0 to FULL_SHADE. */
export type Picture = Readonly<Frame>;

/** Takes every refresh, so that a monitor of any rate can take its pictures whenever it likes. */
export class PictureBlender {
  private readonly dots: Blend;
  private readonly segments: Blend;
  private latest: Picture | undefined;
  private taken: Picture | undefined;
  private refreshesToSettle = 0;
  private touched = false;

  constructor({ width, height, levels, segments, blendRefreshes }: ScreenDescription) {
    this.dots = createBlend(width * height, levels, blendRefreshes);
    this.segments = createBlend(segments?.length ?? 0, 2, blendRefreshes);
  }

  add(frame: Frame, changed: boolean): void {
    if (changed) this.refreshesToSettle = Math.max(this.dots.memory, this.segments.memory);
    if (this.refreshesToSettle === 0) return;
    this.refreshesToSettle--;
    this.dots.add(frame.dots);
    this.segments.add(frame.segments);
    this.latest = { ...frame };
    this.touched = true;
  }

  /** The present picture, or undefined if it looks like the one taken last. */
  take(): Picture | undefined {
    if (!this.touched || this.latest === undefined) return undefined;
    this.touched = false;
    const picture = { ...this.latest, dots: this.dots.shades(), segments: this.segments.shades() };
    if (this.taken !== undefined && looksAlike(picture, this.taken)) return undefined;
    this.taken = picture;
    return picture;
  }
}

function looksAlike(first: Picture, second: Picture): boolean {
  return (
    first.clearDarkness === second.clearDarkness &&
    first.setDarkness === second.setDarkness &&
    first.backlight === second.backlight &&
    sameBytes(first.segments, second.segments) &&
    sameBytes(first.dots, second.dots)
  );
}
