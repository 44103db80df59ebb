import { NOT_DIRECT, PAGE_SHIFT } from "../../cpu/s1c88/bus.ts";
import type { Arena } from "../../kit/arena.ts";
import { type Bus, RAM_START } from "./bus.ts";
import { PAGES, WIDTH } from "./panel.ts";

// Offsets in RAM. The frame buffer is at its start: 8 pages of 96 columns, with bit 0 at the top.
export const SPRITE_TABLE = 0x1300 - RAM_START;
export const TILE_MAP = 0x1360 - RAM_START;

export const TILE_BYTES = 8;
export const SPRITES = 24;
export const SPRITE_ENTRY_BYTES = 4;
export const SPRITE_SIZE = 16;
export const SPRITE_BYTES = 64;
export const POSITION_MASK = 0x7f;
// A sprite's left half is four tiles: mask top, mask bottom, image top, image bottom. The right half follows.
export const IMAGE_OFFSET = 2 * TILE_BYTES;
export const RIGHT_HALF_OFFSET = 4 * TILE_BYTES;

export const FLIP_X = 0x01;
export const FLIP_Y = 0x02;
export const INVERT = 0x04;
export const SHOWN = 0x08;

const MIRRORED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  let mirrored = 0;
  for (let bit = 0; bit < 8; bit++) mirrored |= ((byte >> bit) & 1) << (7 - bit);
  return mirrored;
});

/** Draws the map and the sprites into the frame buffer, a column of eight dots at a time. */
export class Painter {
  private readonly ram: Uint8Array;
  private readonly memory: Uint8Array;
  private readonly blankOffset: number;

  constructor(
    arena: Arena,
    private readonly bus: Bus,
  ) {
    this.blankOffset = arena.uint8(SPRITE_BYTES).byteOffset;
    this.ram = bus.ram;
    this.memory = bus.arenaBytes;
  }

  drawMap(base: number, mapWidth: number, scrollX: number, scrollY: number, inverted: boolean): void {
    const { ram, memory } = this;
    const inversion = inverted ? 0xff : 0;
    const shift = scrollY & 7;
    for (let page = 0; page < PAGES; page++) {
      let entry = TILE_MAP + (page + (scrollY >> 3)) * mapWidth + (scrollX >> 3);
      for (let left = -(scrollX & 7); left < WIDTH; left += TILE_BYTES, entry++) {
        const upper = this.locate(base + ram[entry] * TILE_BYTES) - left;
        const lower = this.locate(base + ram[entry + mapWidth] * TILE_BYTES) - left;
        const right = Math.min(WIDTH, left + TILE_BYTES);
        for (let x = Math.max(0, left); x < right; x++) {
          ram[page * WIDTH + x] = ((memory[upper + x] | (memory[lower + x] << 8)) >> shift) ^ inversion;
        }
      }
    }
  }

  /** Sprite 0 is drawn last, so it is on top. */
  drawSprites(base: number): void {
    const ram = this.ram;
    for (let sprite = SPRITES - 1; sprite >= 0; sprite--) {
      const entry = SPRITE_TABLE + sprite * SPRITE_ENTRY_BYTES;
      const flags = ram[entry + 3];
      if (!(flags & SHOWN)) continue;
      const left = (ram[entry] & POSITION_MASK) - SPRITE_SIZE;
      const top = (ram[entry + 1] & POSITION_MASK) - SPRITE_SIZE;
      this.drawSprite(this.locate(base + ram[entry + 2] * SPRITE_BYTES), left, top, flags);
    }
  }

  private drawSprite(graphic: number, left: number, top: number, flags: number): void {
    const ram = this.ram;
    const firstPage = top >> 3;
    const lastPage = Math.min(PAGES - 1, (top + SPRITE_SIZE - 1) >> 3);
    const right = Math.min(WIDTH, left + SPRITE_SIZE);
    for (let x = Math.max(0, left); x < right; x++) {
      const column = flags & FLIP_X ? SPRITE_SIZE - 1 - (x - left) : x - left;
      const source = graphic + (column & 7) + (column < TILE_BYTES ? 0 : RIGHT_HALF_OFFSET);
      // A mask bit of 1 is transparent.
      const opaque = (this.readColumn(source, flags) ^ 0xffff) << (top & 7);
      const image =
        (this.readColumn(source + IMAGE_OFFSET, flags) ^ (flags & INVERT ? 0xffff : 0)) << (top & 7);
      for (let page = Math.max(0, firstPage); page <= lastPage; page++) {
        const shift = (page - firstPage) * 8;
        const target = page * WIDTH + x;
        ram[target] = (ram[target] & ~(opaque >> shift)) | ((image & opaque) >> shift);
      }
    }
  }

  /** Sixteen dots from a top tile and the one below it, with the top dot in bit 0. */
  private readColumn(source: number, flags: number): number {
    const upper = this.memory[source];
    const lower = this.memory[source + TILE_BYTES];
    return flags & FLIP_Y ? MIRRORED_BYTES[lower] | (MIRRORED_BYTES[upper] << 8) : upper | (lower << 8);
  }

  /** Graphics are aligned, so each lies within one page. A guess: those in the I/O page read as zeros. */
  private locate(address: number): number {
    const page = this.bus.directPage(address >> PAGE_SHIFT);
    return page === NOT_DIRECT ? this.blankOffset : page + (address & ((1 << PAGE_SHIFT) - 1));
  }
}
