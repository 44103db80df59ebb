// Replaces the parts of PixiJS that generate code, which the content security policy forbids.
import "pixi.js/unsafe-eval";
import {
  BufferImageSource,
  CanvasSource,
  Geometry,
  Mesh,
  Shader,
  Ticker,
  UniformGroup,
  WebGLRenderer,
} from "pixi.js";
import type { Ink, Painter } from "./ink.ts";
import { OPAQUE, type Optics } from "./look.ts";
import type { Colour } from "./palettes.ts";
import { FRAGMENT_SHADER, VERTEX_SHADER } from "./shader.ts";

const UNIT_SQUARE = [0, 0, 1, 0, 0, 1, 1, 1];

function toShares(colour: Colour): number[] {
  return colour.map((channel) => channel / OPAQUE);
}

/** The glass by a PixiJS shader. */
export class ShaderPainter implements Painter {
  private readonly dots: BufferImageSource;
  private readonly segments: CanvasSource;
  private readonly mesh: Mesh<Geometry, Shader>;
  private readonly optics = new UniformGroup({
    uCanvasSize: { type: "vec2<f32>", value: [1, 1] },
    uMatrixCorner: { type: "vec2<f32>", value: [0, 0] },
    uMatrixDots: { type: "vec2<f32>", value: [1, 1] },
    uDotSize: { type: "f32", value: 1 },
    uGap: { type: "f32", value: 0 },
    uGapStrength: { type: "f32", value: 0 },
    uShadowOffset: { type: "f32", value: 1 },
    uShadowOpacity: { type: "f32", value: 0 },
    uInk: { type: "vec3<f32>", value: [0, 0, 0] },
    uReflector: { type: "vec3<f32>", value: [0, 0, 0] },
  });
  private segmentsVersion = "";

  static async create(ink: Ink, context: WebGL2RenderingContext): Promise<ShaderPainter> {
    const canvas = context.canvas as HTMLCanvasElement;
    const renderer = new WebGLRenderer();
    await renderer.init({ canvas, context, skipExtensionImports: true, resolution: 1 });
    // PixiJS would otherwise wake at every monitor frame for its housekeeping.
    Ticker.system.stop();
    return new ShaderPainter(ink, canvas, renderer);
  }

  private constructor(
    private readonly ink: Ink,
    readonly canvas: HTMLCanvasElement,
    private readonly renderer: WebGLRenderer,
  ) {
    const { data, width, height } = ink.dots;
    this.dots = new BufferImageSource({
      resource: new Uint8Array(data.buffer),
      width,
      height,
      format: "rgba8unorm",
      alphaMode: "no-premultiply-alpha",
      scaleMode: "nearest",
    });
    this.segments = new CanvasSource({ resource: ink.segments });
    this.mesh = new Mesh({
      geometry: new Geometry({ attributes: { aPosition: UNIT_SQUARE }, topology: "triangle-strip" }),
      shader: Shader.from({
        gl: { vertex: VERTEX_SHADER, fragment: FRAGMENT_SHADER, name: "glass" },
        resources: { uDots: this.dots, uSegments: this.segments, optics: this.optics },
      }),
    });
  }

  paint(optics: Optics): void {
    const { ink, renderer, canvas } = this;
    const { dotSize } = optics;
    const width = ink.area.width * dotSize;
    const height = ink.area.height * dotSize;
    if (canvas.width !== width || canvas.height !== height) renderer.resize(width, height);
    this.dots.update();
    if (this.segmentsVersion !== ink.segmentsVersion) this.segments.update();
    this.segmentsVersion = ink.segmentsVersion;
    Object.assign(this.optics.uniforms, {
      uCanvasSize: [width, height],
      uMatrixCorner: [-ink.area.x * dotSize, -ink.area.y * dotSize],
      uMatrixDots: [ink.dots.width, ink.dots.height],
      uDotSize: dotSize,
      uGap: optics.gap,
      uGapStrength: optics.gapStrength,
      uShadowOffset: optics.shadowOffset,
      uShadowOpacity: optics.shadowOpacity,
      uInk: toShares(optics.ink),
      uReflector: toShares(optics.reflector),
    });
    renderer.render(this.mesh);
  }

  destroy(): void {
    const { geometry, shader } = this.mesh;
    this.mesh.destroy();
    for (const part of [geometry, shader, this.dots, this.segments]) part?.destroy();
    this.renderer.destroy();
  }
}
