import type { ScreenDescription } from "../../cores/kit/description.ts";
import { glassArea } from "../../engine/play/layout.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { DotInk, glassColour, paintSegments } from "./ink.ts";

/** It is painted larger than it is shown, so that shrinking it leaves the dots looking even. */
const LEAST_WIDTH = 640;

export function paintThumbnail(canvas: HTMLCanvasElement, screen: ScreenDescription, picture: Picture): void {
  const area = glassArea(screen);
  const size = Math.ceil(LEAST_WIDTH / area.width);
  canvas.width = area.width * size;
  canvas.height = area.height * size;
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = glassColour(picture);
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(size, 0, 0, size, -area.x * size, -area.y * size);
  context.imageSmoothingEnabled = false;
  if (picture.dots.length > 0) {
    const ink = new DotInk(screen);
    ink.paint(picture);
    context.drawImage(ink.canvas, 0, 0);
  }
  paintSegments(context, screen, picture);
}
