/** One quad over the whole canvas. `vPixel` is in device pixels from its top left corner. */
export const VERTEX_SHADER = `
attribute vec2 aPosition;
uniform vec2 uCanvasSize;
varying vec2 vPixel;

void main() {
  vPixel = aPosition * uCanvasSize;
  gl_Position = vec4(aPosition.x * 2.0 - 1.0, 1.0 - aPosition.y * 2.0, 0.0, 1.0);
}`;

export const FRAGMENT_SHADER = `
precision highp float;
varying vec2 vPixel;
uniform sampler2D uDots;
uniform sampler2D uSegments;
uniform vec2 uCanvasSize;
uniform vec2 uMatrixCorner;
uniform vec2 uMatrixDots;
uniform float uDotSize;
uniform float uGap;
uniform float uGapStrength;
uniform float uShadowOffset;
uniform float uShadowOpacity;
uniform vec3 uInk;
uniform vec3 uReflector;

float dotInk(vec2 cell) {
  vec2 inside = step(0.0, cell) * step(cell, uMatrixDots - 1.0);
  return inside.x * inside.y * texture2D(uDots, (cell + 0.5) / uMatrixDots).a;
}

float segmentInk(vec2 pixel) {
  return texture2D(uSegments, pixel / uCanvasSize).a;
}

float inkAt(vec2 pixel) {
  vec2 inMatrix = pixel - uMatrixCorner;
  vec2 cell = floor(inMatrix / uDotSize);
  vec2 left = 1.0 - uGapStrength * step(uDotSize - uGap, inMatrix - cell * uDotSize);
  return max(dotInk(cell) * left.x * left.y, segmentInk(pixel));
}

// The four nearest dots, blended over a penumbra that is as wide as the shadow is long.
float shadowAt(vec2 pixel) {
  vec2 source = pixel - uShadowOffset;
  vec2 place = (source - uMatrixCorner) / uDotSize - 0.5;
  vec2 cell = floor(place);
  float penumbra = uShadowOffset / uDotSize;
  vec2 share = smoothstep(0.5 - penumbra, 0.5 + penumbra, place - cell);
  float above = mix(dotInk(cell), dotInk(cell + vec2(1.0, 0.0)), share.x);
  float below = mix(dotInk(cell + vec2(0.0, 1.0)), dotInk(cell + 1.0), share.x);
  float blur = 0.3 * uShadowOffset;
  float segments = (segmentInk(source - blur) + segmentInk(source) + segmentInk(source + blur)) / 3.0;
  return max(mix(above, below, share.y), segments);
}

void main() {
  vec2 pixel = floor(vPixel) + 0.5;
  vec3 behind = mix(uReflector, uInk, uShadowOpacity * shadowAt(pixel));
  gl_FragColor = vec4(mix(behind, uInk, inkAt(pixel)), 1.0);
}`;
