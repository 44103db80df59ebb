import type { Area, ScreenDescription } from "../../cores/kit/description.ts";
import { FULL_SHADE } from "../../engine/play/blend.ts";
import { glassArea } from "../../engine/play/layout.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { DARKEST } from "./gif-film.ts";

/** In pixels, for the longer side. */
const LEAST_LENGTH = 320;
const CHANNELS = 4;
const ALPHA = 3;
const HALF_COVERED = 128;

/** Turns pictures into a GIF's pixels, with a whole number of them to a dot. */
export class GifPainter {
  readonly width: number;
  readonly height: number;
  private readonly area: Area;
  private readonly scale: number;
  /** The pixels that each segment covers. */
  private readonly segmentPixels: readonly number[][];

  constructor(private readonly screen: ScreenDescription) {
    this.area = glassArea(screen);
    this.scale = Math.ceil(LEAST_LENGTH / Math.max(this.area.width, this.area.height));
    this.width = Math.ceil(this.area.width * this.scale);
    this.height = Math.ceil(this.area.height * this.scale);
    this.segmentPixels = screen.segments?.map(({ path }) => this.pixelsUnder(path)) ?? [];
  }

  paint({ dots, segments, clearDarkness, setDarkness }: Picture): Uint8Array {
    const { screen, scale, width } = this;
    const darknessOf = (shade: number): number =>
      Math.round(DARKEST * (clearDarkness + ((setDarkness - clearDarkness) * shade) / FULL_SHADE));
    const pixels = new Uint8Array(width * this.height);
    const corner = Math.round(-this.area.y * scale) * width + Math.round(-this.area.x * scale);
    for (let y = 0; y < screen.height; y++) {
      const row = corner + y * scale * width;
      for (let x = 0; x < screen.width * scale; x++) {
        pixels[row + x] = darknessOf(dots[y * screen.width + Math.floor(x / scale)]);
      }
      for (let copy = 1; copy < scale; copy++)
        pixels.copyWithin(row + copy * width, row, row + screen.width * scale);
    }
    for (const [index, covered] of this.segmentPixels.entries()) {
      const darkness = darknessOf(segments[index]);
      for (const pixel of covered) pixels[pixel] = darkness;
    }
    return pixels;
  }

  private pixelsUnder(path: string): number[] {
    const { width, height, scale, area } = this;
    const context = new OffscreenCanvas(width, height).getContext("2d", {
      willReadFrequently: true,
    }) as OffscreenCanvasRenderingContext2D;
    context.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
    context.fill(new Path2D(path), "evenodd");
    const { data } = context.getImageData(0, 0, width, height);
    const covered: number[] = [];
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (data[pixel * CHANNELS + ALPHA] >= HALF_COVERED) covered.push(pixel);
    }
    return covered;
  }
}
