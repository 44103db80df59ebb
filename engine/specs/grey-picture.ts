import { convertIndexedToRgb, decode, encode } from "fast-png";
import type { Area } from "../../cores/kit/description.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { InputFile } from "../family.ts";

export const WHITE = 255;

// In the header that every PNG starts with.
const WIDTH_OFFSET = 16;
const HEIGHT_OFFSET = 20;
const MAX_PIXELS = 2 ** 25;
const DIFFERENCE_COLOUR = [230, 30, 60];

/** One grey for each dot, row by row, from 0 for black to 255. */
export interface GreyPicture {
  readonly width: number;
  readonly height: number;
  readonly greys: Uint8Array;
}

export function crop(cells: Uint8Array, width: number, area: Area): Uint8Array {
  const result = new Uint8Array(area.width * area.height);
  for (let row = 0; row < area.height; row++) {
    const start = (area.y + row) * width + area.x;
    result.set(cells.subarray(start, start + area.width), row * area.width);
  }
  return result;
}

export function encodePicture({ width, height, greys }: GreyPicture): Uint8Array {
  return encode({ width, height, data: greys, channels: 1, depth: 8 });
}

/** The actual picture, faded, with the dots that differ in red. */
export function encodeDifference(
  { width, height, greys }: GreyPicture,
  differs: (dot: number) => boolean,
): Uint8Array {
  const data = new Uint8Array(greys.length * 3);
  for (const [dot, grey] of greys.entries()) {
    if (differs(dot)) data.set(DIFFERENCE_COLOUR, dot * 3);
    else data.fill(WHITE - (WHITE - grey) / 4, dot * 3, dot * 3 + 3);
  }
  return encode({ width, height, data, channels: 3, depth: 8 });
}

/** Takes any PNG that an editor or an optimiser may have made of a grey picture. */
export function decodePicture({ name, bytes }: InputFile): GreyPicture {
  try {
    const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (header.getUint32(WIDTH_OFFSET) * header.getUint32(HEIGHT_OFFSET) > MAX_PIXELS) throw new RangeError();
    const png = decode(bytes);
    const { width, height, palette } = png;
    const [data, channels, depth] = palette
      ? [convertIndexedToRgb(png), palette[0].length, 8]
      : [png.data, png.channels, png.depth];
    const colours = channels < 3 ? 1 : 3;
    const rowBytes = Math.ceil((width * depth) / 8);
    const greys = new Uint8Array(width * height).map((_, dot) => {
      if (depth < 8) {
        const bit = (dot % width) * depth;
        const byte = data[Math.floor(dot / width) * rowBytes + (bit >> 3)];
        return (((byte >> (8 - depth - (bit & 7))) & (2 ** depth - 1)) * WHITE) / (2 ** depth - 1);
      }
      let sum = 0;
      for (let colour = 0; colour < colours; colour++) sum += data[dot * channels + colour];
      return Math.round((sum * WHITE) / colours / (2 ** depth - 1));
    });
    return { width, height, greys };
  } catch {
    throw new InputError(
      `${name} is not a PNG of a screen: it is damaged, too large or another kind of file.`,
    );
  }
}

/** The picture at `width` by `height`, if it is that size or a whole multiple of it. */
export function reduce(picture: GreyPicture, width: number, height: number): GreyPicture | undefined {
  const scale = picture.width / width;
  if (!Number.isInteger(scale) || picture.height !== height * scale) return undefined;
  const greys = new Uint8Array(width * height).map(
    (_, dot) => picture.greys[Math.floor(dot / width) * scale * picture.width + (dot % width) * scale],
  );
  return { width, height, greys };
}
