import * as z from "zod/mini";
import type { JsonFormat } from "../stored-json.ts";

const LIBRARY_VERSION = 1;

/** It becomes part of a key in the host's store. */
const KEY = z.string().check(z.regex(/^[a-z0-9-]{1,40}$/));

const ENTRY = z.object({
  /** The ROM's SHA-1, or a name such as `demo-pet`. */
  key: KEY,
  title: z.string(),
  /** The machine that it ran on last. */
  machine: z.object({ id: z.string(), name: z.string() }),
  /** A demo's name, or the names of the files that were copied. */
  source: z.union([z.string(), z.array(z.string())]),
  /** Of the first file as it is, by which a raw image that no machine recognises is known again. */
  fileSha1: z.optional(z.string()),
  /** Milliseconds since 1970. */
  lastPlayed: z.optional(z.number()),
  /** What the user chose for it: a machine's id, the names of a device file and a BIOS, a card's id. */
  chosen: z.object({
    machine: z.optional(z.string()),
    device: z.optional(z.string()),
    bios: z.optional(z.string()),
    card: z.optional(KEY),
  }),
});

const CARD = z.object({ id: KEY, name: z.string(), bytes: z.number() });

const LIBRARY_FILE = z.object({
  version: z.literal(LIBRARY_VERSION),
  entries: z.array(ENTRY),
  cards: z.array(CARD),
});

export type LibraryFile = z.infer<typeof LIBRARY_FILE>;
export type LibraryEntry = z.infer<typeof ENTRY>;
export type Card = z.infer<typeof CARD>;

export const LIBRARY_FORMAT: JsonFormat<LibraryFile> = {
  key: "library.json",
  shape: LIBRARY_FILE,
  empty: { version: LIBRARY_VERSION, entries: [], cards: [] },
};
