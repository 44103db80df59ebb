import { createContext, type Ink, type Painter, resizeCanvas } from "./ink.ts";
import type { Optics } from "./look.ts";
import { cssColour } from "./palettes.ts";

/** The glass without WebGL. It differs from the shader's only in that its shadows have hard edges. */
export class CanvasPainter implements Painter {
  private readonly context: CanvasRenderingContext2D;
  private readonly dotContext = createContext();

  constructor(
    private readonly ink: Ink,
    readonly canvas: HTMLCanvasElement = document.createElement("canvas"),
  ) {
    this.context = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
    resizeCanvas(this.dotContext.canvas, ink.dots.width, ink.dots.height);
  }

  paint(optics: Optics): void {
    const { context, canvas, ink } = this;
    const { dotSize, shadowOffset, shadowOpacity } = optics;
    resizeCanvas(canvas, ink.area.width * dotSize, ink.area.height * dotSize);
    this.dotContext.putImageData(ink.dots, 0, 0);
    context.imageSmoothingEnabled = false;
    context.fillStyle = cssColour(optics.reflector);
    context.fillRect(0, 0, canvas.width, canvas.height);
    if (shadowOpacity > 0) {
      context.globalAlpha = shadowOpacity;
      this.layDots(dotSize, shadowOffset);
      this.laySegments(shadowOffset);
      context.globalAlpha = 1;
    }
    this.layDots(dotSize, 0);
    if (optics.gapStrength > 0) this.layGaps(optics);
    this.laySegments(0);
  }

  private layDots(dotSize: number, offset: number): void {
    const { area, dots } = this.ink;
    const left = offset - area.x * dotSize;
    const top = offset - area.y * dotSize;
    this.context.drawImage(this.dotContext.canvas, left, top, dots.width * dotSize, dots.height * dotSize);
  }

  private laySegments(offset: number): void {
    if (this.ink.hasSegments) this.context.drawImage(this.ink.segments, offset, offset);
  }

  private layGaps({ dotSize, gap, gapStrength, reflector }: Optics): void {
    const { context } = this;
    const { area, screen } = this.ink;
    const left = -area.x * dotSize;
    const top = -area.y * dotSize;
    context.fillStyle = cssColour(reflector, gapStrength);
    for (let column = 1; column <= screen.width; column++) {
      context.fillRect(left + column * dotSize - gap, top, gap, screen.height * dotSize);
    }
    for (let row = 1; row <= screen.height; row++) {
      context.fillRect(left, top + row * dotSize - gap, screen.width * dotSize, gap);
    }
  }
}
