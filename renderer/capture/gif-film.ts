import { GIFEncoder } from "gifenc/dist/gifenc.esm.js";

const COLOUR_BITS = 4;
export const DARKEST = 2 ** COLOUR_BITS - 1;
const REFLECTOR = [0xbc, 0xc7, 0xa8];
const INK = [0x16, 0x1e, 0x19];
const PALETTE = Array.from({ length: DARKEST + 1 }, (_, shade) =>
  REFLECTOR.map((light, channel) => Math.round(light + ((INK[channel] - light) * shade) / DARKEST)),
);

const HUNDREDTHS = 100;
const MS_PER_HUNDREDTH = 10;
/** In hundredths. Browsers slow down any frame shorter than the first; the second is the format's limit. */
const LEAST_DELAY = 2;
const GREATEST_DELAY = 0xffff;

/** A looping GIF in LCD colours. Times are rounded from the start, so the errors do not add up. */
export class GifFilm {
  private readonly encoder = GIFEncoder();
  private waiting: Uint8Array | undefined;
  private writtenUntil = 0;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {}

  get bytes(): number {
    return this.encoder.bytesView().length;
  }

  /** Shades from 0 to DARKEST, shown from `seconds` on. A frame too short to show gives way to the next. */
  add(pixels: Uint8Array, seconds: number): void {
    const delay = Math.round(seconds * HUNDREDTHS) - this.writtenUntil;
    if (delay >= LEAST_DELAY) this.writeWaiting(delay);
    this.waiting = pixels;
  }

  finish(seconds: number): Uint8Array {
    this.writeWaiting(Math.max(LEAST_DELAY, Math.round(seconds * HUNDREDTHS) - this.writtenUntil));
    this.encoder.finish();
    return this.encoder.bytes();
  }

  private writeWaiting(delay: number): void {
    if (this.waiting === undefined) return;
    this.encoder.writeFrame(this.waiting, this.width, this.height, {
      palette: this.writtenUntil === 0 ? PALETTE : undefined,
      delay: Math.min(delay, GREATEST_DELAY) * MS_PER_HUNDREDTH,
      colorDepth: COLOUR_BITS,
    });
    this.writtenUntil += delay;
  }
}
