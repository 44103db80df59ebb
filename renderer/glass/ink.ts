import type { ScreenDescription } from "../../cores/kit/description.ts";
import { FULL_SHADE } from "../../engine/play/blend.ts";
import type { Picture } from "../../engine/play/picture.ts";

/** The reflector behind the liquid crystal, by daylight and with a backlight on. */
const UNLIT = "#bcc7a8";
const LIT = "#8fe6d0";
const INK = [0x16, 0x1e, 0x19] as const;
/** A cell that is off is still faintly visible, which shows where the matrix and the icons are. */
const GHOST = 0.05;
const OPAQUE = 255;
const CHANNELS = 4;
const ALPHA = 3;

export function glassColour(picture: Picture | undefined): string {
  return picture?.backlight ? LIT : UNLIT;
}

/** How much a cell of this shade hides the reflector, from 0 to 1, at the picture's contrast. */
function opacity({ clearDarkness, setDarkness }: Picture, shade: number): number {
  const darkness = clearDarkness + ((setDarkness - clearDarkness) * shade) / FULL_SHADE;
  return GHOST + (1 - GHOST) * darkness;
}

function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

/** The dot matrix as ink on a clear canvas, one pixel a dot. */
export class DotInk {
  readonly canvas: HTMLCanvasElement;
  private readonly context: CanvasRenderingContext2D;
  private readonly image: ImageData;

  constructor({ width, height }: ScreenDescription) {
    this.context = canvasOf(width, height);
    this.canvas = this.context.canvas;
    this.image = this.context.createImageData(width, height);
    for (let offset = 0; offset < this.image.data.length; offset += CHANNELS)
      this.image.data.set(INK, offset);
  }

  paint(picture: Picture): void {
    const alphas = Uint8Array.from(
      { length: FULL_SHADE + 1 },
      (_, shade) => OPAQUE * opacity(picture, shade),
    );
    const { data } = this.image;
    const { dots } = picture;
    for (let dot = 0; dot < dots.length; dot++) data[dot * CHANNELS + ALPHA] = alphas[dots[dot]];
    this.context.putImageData(this.image, 0, 0);
  }
}

/** Fills the screen's segments on a context whose units are dots. */
export function paintSegments(
  context: CanvasRenderingContext2D,
  screen: ScreenDescription,
  picture: Picture,
): void {
  screen.segments?.forEach(({ path }, index) => {
    context.fillStyle = `rgb(${INK.join(" ")} / ${opacity(picture, picture.segments[index])})`;
    context.fill(new Path2D(path), "evenodd");
  });
}
