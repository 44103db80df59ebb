import type { ScreenDescription } from "../../cores/kit/description.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { CanvasPainter } from "./canvas-painter.ts";
import { Ink } from "./ink.ts";
import { isLit, type Look, opticsOf } from "./look.ts";
import { PALETTES } from "./palettes.ts";

/** It is painted larger than it is shown, so that shrinking it leaves the dots looking even. */
const LEAST_WIDTH = 640;
/** Gaps would make moiré when it is shrunk. */
const LOOK: Look = {
  palette: PALETTES.classic,
  gaps: false,
  shadow: false,
  ghostingMs: 0,
  followsContrast: true,
  backlight: "machine",
};

export function paintThumbnail(canvas: HTMLCanvasElement, screen: ScreenDescription, picture: Picture): void {
  const ink = new Ink(screen);
  const optics = opticsOf(LOOK, Math.ceil(LEAST_WIDTH / ink.area.width), isLit(LOOK, picture));
  ink.drive(picture, LOOK);
  ink.advance(0, LOOK.ghostingMs, optics);
  new CanvasPainter(ink, canvas).paint(optics);
}
