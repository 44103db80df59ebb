/** The checksummed, versioned wrapping of a state or a replay. Its first 14 bytes are the same in every version. */
import crc32 from "crc-32";
import { describeSize, MAX_STATE_BYTES } from "../limits.ts";
import { ByteReader, ByteWriter, holdsText, joinBytes, viewOf } from "./bytes.ts";
import { isLinkedEnvelope, type Kind, MAGIC } from "./kind.ts";
import type { Part } from "./parts.ts";
import { damaged, linked, StateError, tooNew, truncated } from "./state-error.ts";

export const FORMAT_VERSION = 1;

const LENGTH_AT = 4;
const CHECKSUM_AT = 8;
const VERSION_AT = 12;
const PARTS_AT = 14;

export interface Envelope {
  readonly version: number;
  readonly parts: readonly Part[];
}

export function seal(kind: Kind, parts: readonly Part[]): Uint8Array {
  checkSize(`The ${kind}`, parts);
  const pieces = parts.flatMap(({ size, packed }) => {
    const sizes = new ByteWriter();
    sizes.number(size);
    sizes.number(packed.length);
    return [sizes.written, packed];
  });
  const bytes = joinBytes([new Uint8Array(PARTS_AT), ...pieces]);
  const view = viewOf(bytes);
  bytes.set(new TextEncoder().encode(MAGIC[kind]));
  view.setUint32(LENGTH_AT, bytes.length, true);
  view.setUint16(VERSION_AT, FORMAT_VERSION, true);
  view.setInt32(CHECKSUM_AT, crc32.buf(bytes.subarray(VERSION_AT)), true);
  return bytes;
}

/** Bytes past the stated length are ignored: a pasted code may be followed by the rest of a message. */
export function unseal(name: string, kind: Kind, bytes: Uint8Array, partCount: number): Envelope {
  if (bytes.length < PARTS_AT) throw truncated(name);
  if (!holdsText(bytes, MAGIC[kind]))
    throw isLinkedEnvelope(bytes) ? linked(name) : damaged(name, `it does not begin as a ${kind} does`);
  const view = viewOf(bytes);
  const length = view.getUint32(LENGTH_AT, true);
  if (length > bytes.length) throw truncated(name);
  if (length < PARTS_AT || view.getInt32(CHECKSUM_AT, true) !== crc32.buf(bytes.subarray(VERSION_AT, length)))
    throw damaged(name, "its checksum is wrong");
  const version = view.getUint16(VERSION_AT, true);
  if (version > FORMAT_VERSION)
    throw tooNew(
      name,
      `it has version ${version} of the format, and this Pocketcore reads up to ${FORMAT_VERSION}`,
    );
  if (version === 0) throw damaged(name, "it has no version");

  const reader = new ByteReader(name, bytes.subarray(PARTS_AT, length));
  const parts = Array.from({ length: partCount }, () => ({ size: reader.number(), packed: reader.block() }));
  checkSize(name, parts);
  return { version, parts };
}

function checkSize(name: string, parts: readonly Part[]): void {
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  if (size <= MAX_STATE_BYTES) return;
  throw new StateError(
    "too-large",
    `${name} is too large: ${describeSize(size)} unpacked, and the limit is ${describeSize(MAX_STATE_BYTES)}.`,
    "Use a smaller one.",
  );
}
