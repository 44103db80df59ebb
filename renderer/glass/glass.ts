import type { ScreenDescription } from "../../cores/kit/description.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { CanvasPainter } from "./canvas-painter.ts";
import { Ink, type Painter } from "./ink.ts";
import { isLit, type Look, opticsOf } from "./look.ts";
import type { ShaderPainter } from "./shader-painter.ts";

/** How long a change is taken to have been under way when it is first drawn. */
const FIRST_STEP_MS = 16;

/** Null where WebGL is missing, or runs in software, which is slower than the plain canvas. */
function requestWebGl(): WebGL2RenderingContext | null {
  return document.createElement("canvas").getContext("webgl2", {
    failIfMajorPerformanceCaveat: true,
    powerPreference: "low-power",
    alpha: false,
    antialias: false,
    stencil: true,
  });
}

/**
 * A machine's LCD, drawn only while something about it changes. The plain canvas paints at once; the shader
 * takes over when it has loaded, and hands back for as long as its context is lost.
 */
export class Glass {
  private readonly ink: Ink;
  private readonly plain: CanvasPainter;
  private shader: ShaderPainter | undefined;
  private painter: Painter;
  private picture: Picture | undefined;
  private dotSize = 1;
  /** Undefined while the crystal is at rest. */
  private lastDrawn: number | undefined;
  private nextFrame = 0;
  private destroyed = false;

  constructor(
    screen: ScreenDescription,
    holder: HTMLElement,
    private look: Look,
  ) {
    this.ink = new Ink(screen);
    this.plain = new CanvasPainter(this.ink);
    this.painter = this.plain;
    holder.replaceChildren(this.plain.canvas);
  }

  /** `dotSize` is in device pixels, and whole. */
  configure(look: Look, dotSize: number): void {
    this.look = look;
    this.dotSize = dotSize;
    if (this.picture !== undefined) this.ink.drive(this.picture, look);
    this.draw();
  }

  show(picture: Picture): void {
    const first = this.picture === undefined;
    this.picture = picture;
    this.ink.drive(picture, this.look);
    this.draw();
    if (!first) return;
    // The benchmark reads this.
    performance.mark("first picture");
    // Loading PixiJS must not delay the first picture. If the shader cannot start, the plain canvas carries on.
    setTimeout(() => this.startShader().catch(() => this.use(this.plain)));
  }

  destroy(): void {
    this.destroyed = true;
    cancelAnimationFrame(this.nextFrame);
    this.shader?.destroy();
  }

  private async startShader(): Promise<void> {
    const context = this.destroyed ? null : requestWebGl();
    if (context === null) return;
    const { ShaderPainter } = await import("./shader-painter.ts");
    const shader = await ShaderPainter.create(this.ink, context);
    if (this.destroyed) return shader.destroy();
    this.shader = shader;
    shader.canvas.addEventListener("webglcontextlost", () => this.use(this.plain));
    shader.canvas.addEventListener("webglcontextrestored", () => this.use(shader));
    if (!context.isContextLost()) this.use(shader);
  }

  private use(painter: Painter): void {
    if (this.destroyed) return;
    this.painter.canvas.replaceWith(painter.canvas);
    this.painter = painter;
    this.draw();
  }

  /** Draws now. If no picture comes in the next frame, goes on drawing until the crystal is at rest. */
  private draw(): void {
    cancelAnimationFrame(this.nextFrame);
    if (!this.step()) this.nextFrame = requestAnimationFrame(() => this.settle());
  }

  private settle(): void {
    this.nextFrame = requestAnimationFrame(() => {
      if (!this.step()) this.settle();
    });
  }

  /** Returns whether the crystal is at rest. */
  private step(): boolean {
    const now = performance.now();
    const elapsed = this.lastDrawn === undefined ? FIRST_STEP_MS : now - this.lastDrawn;
    const optics = opticsOf(this.look, this.dotSize, isLit(this.look, this.picture));
    const atRest = this.ink.advance(elapsed, this.look.ghostingMs, optics);
    this.painter.paint(optics);
    this.lastDrawn = atRest ? undefined : now;
    return atRest;
  }
}
