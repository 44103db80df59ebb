// Replaces the parts of PixiJS that generate code, which the content security policy forbids.
import "pixi.js/unsafe-eval";
import {
  autoDetectRenderer,
  CanvasSource,
  Container,
  Graphics,
  type Renderer,
  Sprite,
  Texture,
  Ticker,
} from "pixi.js";
import type { Area, ScreenDescription } from "../../cores/kit/description.ts";
import { glassArea } from "../../engine/play/layout.ts";
import type { Picture } from "../../engine/play/picture.ts";
import { sameBytes } from "../../engine/play/same-bytes.ts";
import { DotInk, glassColour, paintSegments } from "./ink.ts";

/** Dots smaller than this many pixels have no room for a gap or a shadow. */
const LEAST_SIZE_FOR_DETAIL = 4;
const GAP_SHARE = 0.07;
const GAP_OPACITY = 0.4;
/** The ink floats above the reflector and casts a shadow on it. */
const SHADOW_OFFSET_SHARE = 0.18;
const SHADOW_OPACITY = 0.16;

function spriteOf(canvas: HTMLCanvasElement): Sprite {
  return new Sprite(new Texture({ source: new CanvasSource({ resource: canvas, scaleMode: "nearest" }) }));
}

/** Draws a machine's LCD with PixiJS, and only when its picture or size changes. */
export class Glass {
  private readonly area: Area;
  private readonly ink: DotInk;
  private readonly stage = new Container();
  private readonly matrix = new Container();
  private readonly dots: Sprite;
  private readonly shadow: Sprite;
  private readonly gaps = new Graphics();
  private segments: { readonly sprite: Sprite; readonly context: CanvasRenderingContext2D } | undefined;
  private segmentsPainted: Picture | undefined;
  private picture: Picture | undefined;

  static async create(screen: ScreenDescription): Promise<Glass> {
    const renderer = await autoDetectRenderer({
      preference: ["webgl", "canvas"],
      // WebGL in software is slower than the plain canvas.
      failIfMajorPerformanceCaveat: true,
      skipExtensionImports: true,
      antialias: false,
      resolution: 1,
    });
    // PixiJS would otherwise wake at every monitor frame for its housekeeping.
    Ticker.system.stop();
    return new Glass(screen, renderer);
  }

  private constructor(
    private readonly screen: ScreenDescription,
    private readonly renderer: Renderer,
  ) {
    this.area = glassArea(screen);
    this.ink = new DotInk(screen);
    this.dots = spriteOf(this.ink.canvas);
    this.shadow = new Sprite({ texture: this.dots.texture, alpha: SHADOW_OPACITY });
    this.matrix.addChild(this.shadow, this.dots, this.gaps);
    this.stage.addChild(this.matrix);
    this.canvas.addEventListener("webglcontextrestored", () => this.draw());
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.canvas as HTMLCanvasElement;
  }

  /** `size` is in device pixels, and whole. */
  setDotSize(size: number): void {
    const { area } = this;
    const detailed = size >= LEAST_SIZE_FOR_DETAIL;
    this.renderer.resize(area.width * size, area.height * size);
    this.matrix.position.set(-area.x * size, -area.y * size);
    this.dots.scale.set(size);
    this.shadow.scale.set(size);
    this.shadow.position.set(Math.round(size * SHADOW_OFFSET_SHARE));
    this.shadow.visible = detailed;
    this.gaps.clear();
    if (detailed) this.layGaps(size);
    if (this.screen.segments?.length) this.laySegments(size);
    this.draw();
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.ink.paint(picture);
    this.dots.texture.source.update();
    this.draw();
  }

  destroy(): void {
    this.stage.destroy({ children: true, texture: true, textureSource: true });
    this.renderer.destroy({ removeView: true });
  }

  private layGaps(size: number): void {
    const { width, height } = this.screen;
    const gap = Math.max(1, Math.round(size * GAP_SHARE));
    for (let column = 1; column <= width; column++)
      this.gaps.rect(column * size - gap, 0, gap, height * size);
    for (let row = 1; row <= height; row++) this.gaps.rect(0, row * size - gap, width * size, gap);
    this.gaps.fill({ color: "white", alpha: GAP_OPACITY });
  }

  /** Segments are curves, so they are painted at the size at which they are shown. */
  private laySegments(size: number): void {
    const { x, y, width, height } = this.area;
    const canvas = Object.assign(document.createElement("canvas"), {
      width: width * size,
      height: height * size,
    });
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.segments?.sprite.destroy({ texture: true, textureSource: true });
    this.segments = { sprite: this.stage.addChild(spriteOf(canvas)), context };
    context.setTransform(size, 0, 0, size, -x * size, -y * size);
    this.segmentsPainted = undefined;
  }

  private updateSegments(picture: Picture): void {
    const { segments, segmentsPainted: painted, area } = this;
    if (segments === undefined) return;
    const sameContrast =
      painted?.setDarkness === picture.setDarkness && painted.clearDarkness === picture.clearDarkness;
    if (sameContrast && sameBytes(painted.segments, picture.segments)) return;
    segments.context.clearRect(area.x, area.y, area.width, area.height);
    paintSegments(segments.context, this.screen, picture);
    segments.sprite.texture.source.update();
    this.segmentsPainted = picture;
  }

  private draw(): void {
    const colour = glassColour(this.picture);
    if (this.picture !== undefined) this.updateSegments(this.picture);
    this.renderer.background.color = colour;
    this.gaps.tint = colour;
    this.renderer.render(this.stage);
  }
}
