import { encode } from "fast-png";
import type { ScreenDescription } from "../cores/kit/description.ts";

const WHITE = 255;

/** A greyscale PNG, white for clear and black for darkest, with `scale` by `scale` pixels for each dot. */
export function encodeScreenshot(screen: ScreenDescription, dots: Uint8Array, scale = 1): Uint8Array {
  const width = screen.width * scale;
  const height = screen.height * scale;
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / scale) * screen.width;
    for (let x = 0; x < width; x++) {
      data[y * width + x] = WHITE - (WHITE * dots[row + Math.floor(x / scale)]) / (screen.levels - 1);
    }
  }
  return encode({ width, height, data, channels: 1, depth: 8 });
}
