import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../cores/kit/input-error.ts";
import { MemoryCard } from "./memory-card.ts";

const VERSION_1 = readFileSync(new URL("../roms-test/window/stored/card-v1.bin", import.meta.url));
const unpack = (bytes) => MemoryCard.unpack({ name: "card", bytes });

test("a version 1 card opens, and is packed as it was", () => {
  const image = Buffer.alloc(8 * 512);
  image.write("files", 2 * 512);
  expect(Buffer.from(unpack(VERSION_1).toImage())).toEqual(image);
  expect(Buffer.from(MemoryCard.fromImage({ name: "card", bytes: image }).pack())).toEqual(VERSION_1);
});

test("any writes survive packing, zeros over data included", () => {
  const writes = fc.array(fc.tuple(fc.nat(7), fc.nat(2)));
  const property = fc.property(writes, (list) => {
    const card = new MemoryCard(8);
    const expected = Buffer.alloc(8 * 512);
    const buffer = Buffer.alloc(512);
    for (const [sector, value] of list) {
      card.write(sector, buffer.fill(value));
      expected.set(buffer, sector * 512);
    }
    expect(expected.equals(unpack(card.pack()).toImage())).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test("a cut card, a newer one and a sector out of range are refused", () => {
  for (const bytes of [
    VERSION_1.subarray(0, 3),
    VERSION_1.subarray(0, 16),
    VERSION_1.with(4, 2),
    VERSION_1.with(16, 8),
  ]) {
    expect(() => unpack(bytes)).toThrow(InputError);
  }
});
