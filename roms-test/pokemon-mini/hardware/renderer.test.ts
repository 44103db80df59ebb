import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CYCLES_PER_LINE, TestRom } from "./test-rom.ts";

const NEXT_FRAME = "ld [br:IRQ_ACT1], #0xff\nawait IRQ_ACT1, IRQ1_FRAME";
const MAP_SIZES = [
  [12, 16],
  [16, 12],
  [24, 8],
  [24, 16],
];

describe("timing", () => {
  test("the line counter runs from 1 to 65, 72 times a second", () => {
    const rom = new TestRom(`
      await_line 0x41
      wrap: cp [br:PRC_LINE], #0x41
      jrs z, wrap
      first: report [br:PRC_LINE]
      await_line 0x41
      await_line 1`);
    expect(rom.cyclesBetween("first", "done") / CYCLES_PER_LINE).toBeCloseTo(65, 1);
    expect(rom.reported).toEqual([1]);
  });

  test.for([...[3, 6, 9, 12, 2, 4, 6, 8].entries()])(
    "rate %i ends a frame every %i refreshes",
    ([rate, divider]) => {
      const rom = new TestRom(`
      ld [br:PRC_RATE], #${rate << 1}
      ${NEXT_FRAME}
      first: report [br:PRC_LINE]
      report [br:PRC_RATE]
      ${NEXT_FRAME}`);
      expect(rom.cyclesBetween("first", "done") / CYCLES_PER_LINE).toBeCloseTo(65 * divider, 1);
      expect(rom.reported).toEqual([3, rate << 1]);
    },
  );

  test("only a different rate clears the refresh counter", () => {
    const rom = new TestRom(`
      ${NEXT_FRAME}
      await PRC_RATE, 0x20
      ld [br:PRC_RATE], #0x07
      report [br:PRC_RATE]
      ld [br:PRC_RATE], #0x03
      report [br:PRC_RATE]`);
    expect(rom.results()).toEqual([0x27, 0x03]);
  });

  test.for([
    ["PRC_COPY | PRC_MAP", 44, 0xc0],
    ["PRC_COPY | PRC_SPRITES", 44, 0xc0],
    ["PRC_COPY", 11, 0xc0],
    ["PRC_MAP | PRC_SPRITES", 0, 0x40],
  ])("%s stops the CPU for %i lines", ([mode, lines, flags]) => {
    const rom = new TestRom(`
      ${NEXT_FRAME}
      ld [br:PRC_MODE], #${mode}
      ${NEXT_FRAME}
      report [br:IRQ_ACT1]
      report [br:PRC_LINE]`);
    const stall = rom.watch("stall");
    expect(rom.results()).toEqual([flags, 3]);
    expect(stall).toHaveLength(lines === 0 ? 0 : 2);
    if (lines > 0) expect((stall[1].cycle - stall[0].cycle) / CYCLES_PER_LINE).toBeCloseTo(lines, 2);
  });

  test("nothing is drawn while the copy is off", () => {
    const rom = new TestRom(`ld [br:PRC_MODE], #PRC_MAP | PRC_INVERT\n${NEXT_FRAME}\n${NEXT_FRAME}`);
    expect(rom.runTo("done").read(0x1000, 768)).toEqual(Array(768).fill(0));
  });
});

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

  test("a scroll past the map's limit reads back but does not move it, even when the map grows", () => {
    const rom = new TestRom(
      `ld ba, #tile
       ld [PRC_MAP_BASE], ba
       ld [br:PRC_RATE], #8
       ld [br:PRC_MODE], #PRC_MAP_16X12
       ld [br:PRC_SCROLL_X], #3
       ld [br:PRC_SCROLL_X], #33
       ld [br:PRC_MODE], #PRC_MAP_24X16 | PRC_MAP | PRC_COPY
       report [br:PRC_SCROLL_X]`,
      ".align 8\ntile: .db 1, 0, 0, 0, 0, 0, 0, 0",
    );
    expect(rom.finalFrame().dots.indexOf(1)).toBe(8 - 3);
    expect(rom.reported).toEqual([33]);
  });

  test("with the map off, sprites land on what the frame buffer holds", () => {
    const rom = new TestRom(
      `ld ba, #sprite
       ld [PRC_SPRITE_BASE], ba
       ld ba, #0x1010
       ld [SPRITE_TABLE], ba
       ld b, #SPRITE_SHOWN
       ld [SPRITE_TABLE + 3], b
       ld b, #0xaa
       ld [FRAME_BUFFER], b
       ld [br:PRC_RATE], #8
       ld [br:PRC_MODE], #PRC_SPRITES | PRC_COPY`,
      ".align 64\nsprite: .ds 16, 0xf0\n.ds 16, 0x55\n.ds 32, 0xff",
    );
    rom.finalFrame();
    expect(rom.read(0x1000, 2)).toEqual([0xa5, 0x05]);
  });
});
