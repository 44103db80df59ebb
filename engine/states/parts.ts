/** A part of a state or a replay: raw Deflate with a preset dictionary. */
import { Deflate, deflateSync, Inflate } from "fflate";
import { MIB } from "../limits.ts";
import { joinBytes } from "./bytes.ts";
import dictionary from "./dictionary.bin?bytes";
import { damaged } from "./state-error.ts";

/** Up to this size, packing as tightly as possible takes no time that matters, and a link gets shorter. */
const SMALL_PART_BYTES = 0x8000;
const TIGHT = { level: 6, dictionary } as const;
/** With `mem` at 2, the hash table stays in the processor's cache. */
const QUICK = { level: 1, mem: 2, dictionary } as const;
/** Packing takes time in step with its output. Past this much the rest is stored, so that no save stalls. */
const MAX_PACKED_BYTES = MIB / 2;
const DEFLATE_STEP_BYTES = 0x10000;
const MAX_STORED_BYTES = 0xffff;
/** Deflate expands at most 1,032 times, so one step overruns the stated size by 16 MiB at worst. */
const INFLATE_STEP_BYTES = 0x4000;

/** Compressed. Its size was checked against the limit before anything was unpacked. */
export interface Part {
  readonly size: number;
  readonly packed: Uint8Array;
}

export function packPart(bytes: Uint8Array): Part {
  const size = bytes.length;
  if (size > MAX_PACKED_BYTES) return { size, packed: deflateLarge(bytes) };
  return { size, packed: deflateSync(bytes, size <= SMALL_PART_BYTES ? TIGHT : QUICK) };
}

function deflateLarge(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let packedBytes = 0;
  const deflate = new Deflate(QUICK, (piece) => {
    pieces.push(piece);
    packedBytes += piece.length;
  });
  let taken = 0;
  for (; taken < bytes.length && packedBytes < MAX_PACKED_BYTES; taken += DEFLATE_STEP_BYTES)
    deflate.push(bytes.subarray(taken, taken + DEFLATE_STEP_BYTES));
  // A synchronising flush ends on a whole byte, where a stored block can begin.
  deflate.flush(true);
  return joinBytes([...pieces, ...storedBlocks(bytes.subarray(taken))]);
}

/** Each is a flag for the last, its length, that length inverted, and the bytes. The library would copy them twice. */
function* storedBlocks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start <= bytes.length; start += MAX_STORED_BYTES) {
    const block = bytes.subarray(start, start + MAX_STORED_BYTES);
    const { length } = block;
    yield Uint8Array.of(Number(length < MAX_STORED_BYTES), length, length >> 8, ~length, ~length >> 8);
    yield block;
  }
}

export function unpackPart(name: string, { size, packed }: Part): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflate = new Inflate({ dictionary }, (piece) => {
    if (filled + piece.length <= size) bytes.set(piece, filled);
    filled += piece.length;
  });
  try {
    for (let start = 0; start < packed.length && filled <= size; start += INFLATE_STEP_BYTES) {
      const end = start + INFLATE_STEP_BYTES;
      inflate.push(packed.subarray(start, end), end >= packed.length);
    }
  } catch {
    throw damaged(name, "it cannot be unpacked");
  }
  if (filled !== size) throw damaged(name, "it does not unpack to the size that it states");
  return bytes;
}
