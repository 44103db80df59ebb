/** Tiles and sprites drawn as rows of text, turned into the columns that the renderer reads. */
import { SourceError } from "../source/diagnostics.ts";

export type PictureKind = "tile" | "sprite";

const TILE_DOTS = 8;
export const PICTURE_DOTS: Readonly<Record<PictureKind, number>> = { tile: TILE_DOTS, sprite: 16 };

const DARK = "#";
const LIGHT = ".";
/** Dark in plane 0 and light in plane 1: showing the planes in turn makes it grey. */
const GREY = "+";
const TRANSPARENT = "-";

/** Spaces may set pictures apart. `width` is that of the rows above, if any. */
export function parseRow(kind: PictureKind, text: string, width: number | undefined): string {
  const row = text.replaceAll(" ", "");
  const allowed = [DARK, LIGHT, GREY, ...(kind === "sprite" ? [TRANSPARENT] : [])];
  const stray = [...row].find((dot) => !allowed.includes(dot));
  if (stray !== undefined)
    throw new SourceError(`A ${kind} is drawn with ${allowed.join(" ")}, not "${stray}"`);
  if (row.length === 0 || row.length % PICTURE_DOTS[kind] !== 0) {
    throw new SourceError(`This row has ${row.length} dots, which is no multiple of ${PICTURE_DOTS[kind]}`);
  }
  if (width !== undefined && row.length !== width) {
    throw new SourceError(`This row has ${row.length} dots, and the one above has ${width}`);
  }
  return row;
}

export function encodePictures(kind: PictureKind, rows: readonly string[], plane: number): number[] {
  const dark = plane === 0 ? [DARK, GREY] : [DARK];
  const bytes: number[] = [];
  for (let left = 0; left < rows[0].length; left += TILE_DOTS) {
    // Each half of a sprite is its mask, top then bottom, and then its image.
    for (const dots of kind === "sprite" ? [[TRANSPARENT], dark] : [dark]) {
      for (let top = 0; top < rows.length; top += TILE_DOTS) bytes.push(...tileAt(rows, left, top, dots));
    }
  }
  return bytes;
}

/** A byte for each column, with bit 0 at the top. */
function tileAt(rows: readonly string[], left: number, top: number, setFor: readonly string[]): number[] {
  return Array.from({ length: TILE_DOTS }, (_, x) => {
    let column = 0;
    for (let y = 0; y < TILE_DOTS; y++) column |= Number(setFor.includes(rows[top + y][left + x])) << y;
    return column;
  });
}
