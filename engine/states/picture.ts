/** The PNG around a state. The PNG library neither writes nor reads private chunks. */
import crc32 from "crc-32";
import { zlibSync } from "fflate";
import { holdsText, viewOf } from "./bytes.ts";
import { PNG_SIGNATURE } from "./kind.ts";
import { damaged, truncated } from "./state-error.ts";

/** The cases of its letters mean: ancillary, private, and safe for an editor to copy. */
const STATE_CHUNK = "pcSt";
const TYPE_AT = 4;
const DATA_AT = 8;
const CHUNK_OVERHEAD = 12;
const IMAGE_HEADER_BYTES = 13;
const DEPTH_AT = 8;
/** Small screens are enlarged by a whole number until their longer side is about this. */
const PREVIEW_DOTS = 384;
const NO_SCREEN = { screen: { width: 1, height: 1, levels: 2 }, frame: { dots: new Uint8Array(1) } };

/** The part of a display that a picture shows. */
export interface Shown {
  readonly screen: { readonly width: number; readonly height: number; readonly levels: number };
  readonly frame: { readonly dots: Uint8Array };
}

interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

export function wrapInPicture(state: Uint8Array, display?: Shown): Uint8Array {
  return joinChunks([
    ...drawScreen(display),
    { type: STATE_CHUNK, data: state },
    { type: "IEND", data: new Uint8Array() },
  ]);
}

/** Undefined for a whole picture that holds no state. */
export function unwrapPicture(name: string, png: Uint8Array): Uint8Array | undefined {
  const view = viewOf(png);
  let state: Uint8Array | undefined;
  for (let start = PNG_SIGNATURE.length; start + CHUNK_OVERHEAD <= png.length; ) {
    const checksumAt = start + DATA_AT + view.getUint32(start);
    const next = checksumAt + CHUNK_OVERHEAD - DATA_AT;
    if (next > png.length) break;
    if (view.getInt32(checksumAt) !== crc32.buf(png.subarray(start + TYPE_AT, checksumAt)))
      throw damaged(name, "its checksum is wrong");
    if (holdsText(png, "IEND", start + TYPE_AT)) return state;
    if (holdsText(png, STATE_CHUNK, start + TYPE_AT)) state = png.subarray(start + DATA_AT, checksumAt);
    start = next;
  }
  const isWhole = holdsText(png, "IEND", png.length - CHUNK_OVERHEAD + TYPE_AT);
  throw isWhole ? damaged(name, "a part runs past its end") : truncated(name);
}

/** Greyscale with as many bits as the screen has: white for clear and black for darkest. */
function drawScreen(display?: Shown): Chunk[] {
  const { screen, frame } = display ?? NO_SCREEN;
  const scale = Math.max(1, Math.floor(PREVIEW_DOTS / Math.max(screen.width, screen.height)));
  const width = screen.width * scale;
  const depth = Math.log2(screen.levels);
  // Each row begins with a zero, which says that it is not filtered.
  const stride = 1 + Math.ceil((width * depth) / 8);
  const rows = new Uint8Array(stride * screen.height * scale);
  for (let y = 0; y < screen.height; y++) {
    const row = y * scale * stride;
    for (let x = 0; x < width; x++) {
      const grey = screen.levels - 1 - frame.dots[y * screen.width + Math.floor(x / scale)];
      const bit = x * depth;
      rows[row + 1 + (bit >> 3)] |= grey << (8 - depth - (bit & 7));
    }
    for (let copy = 1; copy < scale; copy++) rows.copyWithin(row + copy * stride, row, row + stride);
  }
  const header = new Uint8Array(IMAGE_HEADER_BYTES);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(Uint32Array.BYTES_PER_ELEMENT, screen.height * scale);
  header[DEPTH_AT] = depth;
  return [
    { type: "IHDR", data: header },
    { type: "IDAT", data: zlibSync(rows, { level: 1 }) },
  ];
}

function joinChunks(chunks: readonly Chunk[]): Uint8Array {
  const latin1 = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));
  const png = new Uint8Array(
    chunks.reduce((sum, { data }) => sum + CHUNK_OVERHEAD + data.length, PNG_SIGNATURE.length),
  );
  const view = viewOf(png);
  png.set(latin1(PNG_SIGNATURE));
  let start = PNG_SIGNATURE.length;
  for (const { type, data } of chunks) {
    const checksumAt = start + DATA_AT + data.length;
    view.setUint32(start, data.length);
    png.set(latin1(type), start + TYPE_AT);
    png.set(data, start + DATA_AT);
    view.setInt32(checksumAt, crc32.buf(png.subarray(start + TYPE_AT, checksumAt)));
    start += CHUNK_OVERHEAD + data.length;
  }
  return png;
}
