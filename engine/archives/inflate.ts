import { Gunzip, Inflate } from "fflate";
import { InputError } from "../../cores/kit/input-error.ts";
import { describeSize } from "../limits.ts";

/** Deflate expands by 1,032 times at most, so one piece of this size stays under 9 MB. */
const PIECE_BYTES = 0x2000;

export function damaged(name: string): InputError {
  return new InputError(
    `${name} is damaged or truncated: it cannot be unpacked.`,
    "Copy or download it again.",
  );
}

export function tooLarge(name: string, limit: number): InputError {
  return new InputError(
    `${name} is too large: it unpacks to more than the limit of ${describeSize(limit)}.`,
    "Check that it is the right file.",
  );
}

/** Unpacks a piece at a time, so that the reader can stop whatever size the file claims. */
export function* inflatePieces(
  name: string,
  packed: Uint8Array,
  format: "gzip" | "raw",
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = new (format === "gzip" ? Gunzip : Inflate)((piece) => ready.push(piece));
  for (let start = 0; start < packed.length; start += PIECE_BYTES) {
    try {
      stream.push(packed.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= packed.length);
    } catch {
      throw damaged(name);
    }
    yield* ready.splice(0);
  }
}

export function inflateWithin(
  name: string,
  packed: Uint8Array,
  format: "gzip" | "raw",
  limit: number,
  overrun: InputError = tooLarge(name, limit),
): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (const piece of inflatePieces(name, packed, format)) {
    length += piece.length;
    if (length > limit) throw overrun;
    pieces.push(piece);
  }
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
