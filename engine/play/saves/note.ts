/** What the window remembers about a state that it keeps. It rides in a PNG chunk, so the file is still a state. */
import crc32 from "crc-32";
import * as z from "zod/mini";
import { holdsText, viewOf } from "../../states/bytes.ts";

const CHUNK_TYPE = "pcNt";
/** Straight after the signature and the image header. */
const CHUNK_AT = 33;
const TYPE_AT = 4;
const DATA_AT = 8;
const CHUNK_OVERHEAD = 12;

const NOTE = z.object({
  version: z.literal(1),
  /** The moment that the state shows, in milliseconds since 1970. */
  time: z.number(),
  /** The state is of a guest game, which must not replace the player's own. */
  guest: z.boolean(),
  /** Pairs a PDA's state with the files of changes that were made from it. */
  base: z.optional(z.number()),
});

export type Note = Omit<z.infer<typeof NOTE>, "version">;

export function withNote(png: Uint8Array, note: Note): Uint8Array {
  const body = new TextEncoder().encode(CHUNK_TYPE + JSON.stringify({ version: 1, ...note }));
  const length = body.length - CHUNK_TYPE.length;
  const noted = new Uint8Array(png.length + CHUNK_OVERHEAD + length);
  noted.set(png.subarray(0, CHUNK_AT));
  viewOf(noted).setUint32(CHUNK_AT, length);
  noted.set(body, CHUNK_AT + TYPE_AT);
  viewOf(noted).setInt32(CHUNK_AT + DATA_AT + length, crc32.buf(body));
  noted.set(png.subarray(CHUNK_AT), CHUNK_AT + CHUNK_OVERHEAD + length);
  return noted;
}

/** The chunk's checksum is checked when the state is read. */
export function readNote(png: Uint8Array): Note | undefined {
  if (!holdsText(png, CHUNK_TYPE, CHUNK_AT + TYPE_AT)) return undefined;
  const start = CHUNK_AT + DATA_AT;
  const text = new TextDecoder().decode(png.subarray(start, start + viewOf(png).getUint32(CHUNK_AT)));
  try {
    return NOTE.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
