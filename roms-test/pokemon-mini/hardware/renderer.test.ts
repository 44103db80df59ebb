import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TestRom } from "./test-rom.ts";

const MAP_SIZES = [
  [12, 16],
  [16, 12],
  [24, 8],
  [24, 16],
];

/** The picture worked out one dot at a time, straight from the definitions. */
function expectedDots({ size, scrollX, scrollY, inverted, map, sprites, graphics }) {
  const dots = new Uint8Array(96 * 64);
  const dotOf = (tile, x, y) => (graphics[tile + (x & 7)] >> (y & 7)) & 1;
  dots.forEach((_, index) => {
    const [x, y] = [index % 96, Math.floor(index / 96)];
    const [mapX, mapY] = [x + scrollX, y + scrollY];
    dots[index] = dotOf(8 * map[(mapY >> 3) * MAP_SIZES[size][0] + (mapX >> 3)], mapX, mapY) ^ inverted;
    for (let sprite = 23; sprite >= 0; sprite--) {
      const [left, top, number, flags] = sprites.slice(4 * sprite);
      let [u, v] = [x - ((left & 127) - 16), y - ((top & 127) - 16)];
      if (!(flags & 8) || u < 0 || u > 15 || v < 0 || v > 15) continue;
      if (flags & 1) u = 15 - u;
      if (flags & 2) v = 15 - v;
      const mask = 64 * number + (u > 7 ? 32 : 0) + (v > 7 ? 8 : 0);
      if (dotOf(mask, u, v) === 0) dots[index] = dotOf(mask + 16, u, v) ^ ((flags >> 2) & 1);
    }
  });
  return dots;
}

describe("drawing", () => {
  const bytes = (length, max) => fc.array(fc.nat(max), { minLength: length, maxLength: length });
  const scenes = fc.nat(3).chain((size) =>
    fc.record({
      size: fc.constant(size),
      scrollX: fc.nat(MAP_SIZES[size][0] * 8 - 96),
      scrollY: fc.nat(MAP_SIZES[size][1] * 8 - 64),
      inverted: fc.nat(1),
      map: bytes(384, 31),
      sprites: fc
        .array(fc.tuple(fc.nat(255), fc.nat(255), fc.nat(3), fc.nat(15)), { minLength: 24, maxLength: 24 })
        .map((entries) => entries.flat()),
      graphics: bytes(256, 255),
    }),
  );

  test("random maps and sprites give the picture that the definitions do", () => {
    const property = fc.property(fc.noBias(scenes), (scene) => {
      const rom = new TestRom(
        `ld hl, #scene
         ld ix, #SPRITE_TABLE
         copy: ld [ix], [hl]
         inc hl
         inc ix
         cp ix, #TILE_MAP + 384
         jrs nz, copy
         ld ba, #offset(graphics)
         ld [PRC_MAP_BASE], ba
         ld [PRC_SPRITE_BASE], ba
         ld [br:PRC_MAP_BASE + 2], #page(graphics)
         ld [br:PRC_SPRITE_BASE + 2], #page(graphics)
         ld [br:PRC_RATE], #8
         ld [br:PRC_MODE], #${(scene.size << 4) | 0x0e | scene.inverted}
         ld [br:PRC_SCROLL_X], #${scene.scrollX}
         ld [br:PRC_SCROLL_Y], #${scene.scrollY}`,
        `scene: .db ${[...scene.sprites, ...scene.map]}\n.org 0x10fc0\ngraphics: .db ${scene.graphics}`,
      );
      expect(rom.finalFrame().dots).toEqual(expectedDots(scene));
    });
    fc.assert(property, { seed: 7, numRuns: 16, endOnFailure: true });
  });
});
