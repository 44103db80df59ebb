import { inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { MIB } from "../limits.ts";
import { seeded } from "../seeded-random.ts";
import dictionary from "./dictionary.bin?bytes";
import { packPart, unpackPart } from "./parts.ts";

/** Stretches of noise, of one value and of earlier bytes, as in a machine's memory. */
function memoryLike(length, random) {
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; ) {
    const end = Math.min(length, at + 1 + random(3000));
    const kind = random(3);
    if (kind === 0) bytes.fill(random(256), at, end);
    else if (kind === 1) bytes.copyWithin(at, Math.max(0, at - random(40_000)), at);
    else for (let index = at; index < end; index++) bytes[index] = random(256);
    at = end;
  }
  return new Uint8Array(bytes);
}

test("parts on both sides of the packing budget are plain Deflate, as zlib reads it", () => {
  const random = seeded(5);
  const lengths = [0, 1, MIB / 2, MIB / 2 + 1, MIB, MIB + 1, 3 * MIB];
  for (let count = 0; count < 8; count++) lengths.push(MIB / 2 + random(2 * MIB));
  for (const length of lengths) {
    const bytes = memoryLike(length, random);
    const part = packPart(bytes);
    expect(inflateRawSync(part.packed, { dictionary }).equals(bytes), `${length}`).toBe(true);
    expect(Buffer.compare(unpackPart("part", part), bytes), `${length}`).toBe(0);
  }
});

test("memory that is filled with one value stays small however large it is", () => {
  expect(packPart(new Uint8Array(8 * MIB).fill(0xff)).packed.length).toBeLessThan(MIB / 32);
});
