import type { Area, ScreenDescription } from "../../cores/kit/description.ts";
import { glassArea } from "../../engine/play/layout.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { Crystal } from "./crystal.ts";
import { type Look, OPAQUE, type Optics, opacityOfShades } from "./look.ts";
import { cssColour } from "./palettes.ts";

const CHANNELS = 4;
const ALPHA = 3;

export function createContext(): CanvasRenderingContext2D {
  return document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
}

export function resizeCanvas(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

/** A screen's liquid crystal as ink on clear sheets, which a painter lays over the reflector. */
export class Ink {
  readonly area: Area;
  /** One pixel a dot. A screen of segments alone has one clear pixel. */
  readonly dots: ImageData;
  /** Segments are curves, so this covers the whole glass at the size at which it is shown. */
  readonly segments: HTMLCanvasElement;
  /** Changes whenever `segments` is repainted. */
  segmentsVersion = "";
  private readonly dotCells: Crystal;
  private readonly segmentCells: Crystal;
  private readonly outlines: readonly Path2D[];
  private readonly segmentContext = createContext();
  private dotColour: Optics["ink"] | undefined;

  constructor(readonly screen: ScreenDescription) {
    this.area = glassArea(screen);
    this.dots = new ImageData(Math.max(1, screen.width), Math.max(1, screen.height));
    this.outlines = screen.segments?.map(({ path }) => new Path2D(path)) ?? [];
    this.dotCells = new Crystal(screen.width * screen.height);
    this.segmentCells = new Crystal(this.outlines.length);
    this.segments = this.segmentContext.canvas;
    resizeCanvas(this.segments, 1, 1);
  }

  get hasSegments(): boolean {
    return this.outlines.length > 0;
  }

  drive(picture: Picture, look: Look): void {
    const opacities = opacityOfShades(look, picture);
    this.dotCells.drive(picture.dots, opacities);
    this.segmentCells.drive(picture.segments, opacities);
  }

  /** Lets time pass and repaints the sheets. Returns whether the crystal has come to rest. */
  advance(elapsedMs: number, ghostingMs: number, optics: Optics): boolean {
    const dotsAtRest = this.dotCells.advance(elapsedMs, ghostingMs);
    const segmentsAtRest = this.segmentCells.advance(elapsedMs, ghostingMs);
    this.paintDots(optics);
    if (this.hasSegments) this.paintSegments(optics);
    return dotsAtRest && segmentsAtRest;
  }

  private paintDots({ ink }: Optics): void {
    const { data } = this.dots;
    const { opacities } = this.dotCells;
    if (ink !== this.dotColour) {
      for (let offset = 0; offset < data.length; offset += CHANNELS)
        [data[offset], data[offset + 1], data[offset + 2]] = ink;
      this.dotColour = ink;
    }
    for (let dot = 0; dot < opacities.length; dot++) data[dot * CHANNELS + ALPHA] = opacities[dot];
  }

  private paintSegments({ ink, dotSize }: Optics): void {
    const { opacities } = this.segmentCells;
    const version = [dotSize, ink, opacities].join();
    if (version === this.segmentsVersion) return;
    this.segmentsVersion = version;
    const { x, y, width, height } = this.area;
    const context = this.segmentContext;
    resizeCanvas(this.segments, width * dotSize, height * dotSize);
    context.setTransform(dotSize, 0, 0, dotSize, -x * dotSize, -y * dotSize);
    context.clearRect(x, y, width, height);
    this.outlines.forEach((outline, index) => {
      context.fillStyle = cssColour(ink, opacities[index] / OPAQUE);
      context.fill(outline, "evenodd");
    });
  }
}

/** Puts the ink on a canvas of its own. */
export interface Painter {
  readonly canvas: HTMLCanvasElement;
  paint(optics: Optics): void;
}
