/** The part of gifenc that is used. The package has no types of its own. */
declare module "gifenc/dist/gifenc.esm.js" {
  export interface Encoder {
    /** `delay` is in milliseconds. Without a palette, a frame uses the first frame's. */
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: { palette?: readonly (readonly number[])[]; delay: number; colorDepth: number },
    ): void;
    finish(): void;
    bytes(): Uint8Array;
    bytesView(): Uint8Array;
  }
  export function GIFEncoder(): Encoder;
}
