/** The tiles, the map and the sprites, as the renderer would read them now. */
import { Dot, type GraphicsSheet } from "../../kit/graphics.ts";
import { hex } from "../../kit/hex.ts";
import { RAM_START } from "./bus.ts";
import {
  FLIP_X,
  FLIP_Y,
  IMAGE_OFFSET,
  INVERT,
  POSITION_MASK,
  RIGHT_HALF_OFFSET,
  SHOWN,
  SPRITE_BYTES,
  SPRITE_ENTRY_BYTES,
  SPRITE_SIZE,
  SPRITE_TABLE,
  SPRITES,
  TILE_BYTES,
  TILE_MAP,
} from "./painter.ts";

const TILES = 256;
const TILE_SIZE = 8;
const TILE_COLUMNS = 24;
const SPRITE_COLUMNS = 12;

export interface GraphicsSetup {
  readonly mapBase: number;
  readonly spriteBase: number;
  /** In tiles. */
  readonly mapWidth: number;
  readonly mapHeight: number;
  readonly scrollX: number;
  readonly scrollY: number;
}

type Peek = (address: number) => number;
type Picture = GraphicsSheet["pictures"][number];

function square(side: number, dotAt: (x: number, y: number) => number): Uint8Array {
  return Uint8Array.from({ length: side * side }, (_, index) =>
    dotAt(index % side, Math.floor(index / side)),
  );
}

function tile(peek: Peek, base: number, number: number): Picture {
  const address = base + number * TILE_BYTES;
  return {
    caption: `Tile 0x${hex(number, 2)} at 0x${hex(address, 6)}`,
    dots: square(TILE_SIZE, (x, y) => (peek(address + x) >> y) & 1),
  };
}

function sprite(peek: Peek, base: number, number: number): Picture {
  const entry = RAM_START + SPRITE_TABLE + number * SPRITE_ENTRY_BYTES;
  const [left, top] = [entry, entry + 1].map((address) => (peek(address) & POSITION_MASK) - SPRITE_SIZE);
  const graphic = peek(entry + 2);
  const flags = peek(entry + 3);
  const dots = square(SPRITE_SIZE, (x, y) => {
    const column = flags & FLIP_X ? SPRITE_SIZE - 1 - x : x;
    const row = flags & FLIP_Y ? SPRITE_SIZE - 1 - y : y;
    const half = column < TILE_SIZE ? 0 : RIGHT_HALF_OFFSET;
    const mask = base + graphic * SPRITE_BYTES + half + (row >> 3) * TILE_BYTES + (column & 7);
    if ((peek(mask) >> (row & 7)) & 1) return Dot.Clear;
    return ((peek(mask + IMAGE_OFFSET) >> (row & 7)) & 1) ^ (flags & INVERT ? 1 : 0);
  });
  const place = `${flags & SHOWN ? "shown" : "hidden"} at ${left}, ${top}`;
  return { caption: `Sprite ${number}: graphic 0x${hex(graphic, 2)}, ${place}`, dots };
}

export function drawGraphics(peek: Peek, setup: GraphicsSetup): GraphicsSheet[] {
  const { mapBase, spriteBase, mapWidth, mapHeight, scrollX, scrollY } = setup;
  const tiles = Array.from({ length: TILES }, (_, number) => tile(peek, mapBase, number));
  const map = Array.from({ length: mapWidth * mapHeight }, (_, index) => {
    const entry = RAM_START + TILE_MAP + index;
    const { caption, dots } = tiles[peek(entry)];
    return { caption: `0x${hex(entry, 4)}: ${caption}`, dots };
  });
  return [
    {
      name: "Sprites",
      summary: `graphics from 0x${hex(spriteBase, 6)}`,
      columns: SPRITE_COLUMNS,
      side: SPRITE_SIZE,
      pictures: Array.from({ length: SPRITES }, (_, number) => sprite(peek, spriteBase, number)),
    },
    {
      name: "Map",
      summary: `${mapWidth} by ${mapHeight} tiles, scrolled to ${scrollX}, ${scrollY}`,
      columns: mapWidth,
      side: TILE_SIZE,
      pictures: map,
    },
    {
      name: "Tiles",
      summary: `from 0x${hex(mapBase, 6)}`,
      columns: TILE_COLUMNS,
      side: TILE_SIZE,
      pictures: tiles,
    },
  ];
}
