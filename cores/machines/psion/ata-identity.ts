import { CARD_MAKER, CARD_PRODUCT } from "./card-information.ts";

export interface Geometry {
  readonly heads: number;
  readonly sectorsPerTrack: number;
}

/** The usual shapes of cards, smallest first. */
const GEOMETRIES: readonly Geometry[] = [
  { heads: 2, sectorsPerTrack: 32 },
  { heads: 4, sectorsPerTrack: 32 },
  { heads: 8, sectorsPerTrack: 32 },
  { heads: 16, sectorsPerTrack: 32 },
];
const LARGEST_GEOMETRY: Geometry = { heads: 16, sectorsPerTrack: 63 };
const PREFERRED_MAX_CYLINDERS = 1024;
const MAX_CYLINDERS = 16383;

export function defaultGeometry(sectorCount: number): Geometry {
  return (
    GEOMETRIES.find((each) => cylinders(sectorCount, each) <= PREFERRED_MAX_CYLINDERS) ?? LARGEST_GEOMETRY
  );
}

function cylinders(sectorCount: number, { heads, sectorsPerTrack }: Geometry): number {
  return Math.min(Math.floor(sectorCount / (heads * sectorsPerTrack)), MAX_CYLINDERS);
}

/** Two letters a word, the first in the high byte. */
function text(value: string, words: number): number[] {
  const padded = value.padEnd(words * 2);
  return Array.from(
    { length: words },
    (_, at) => (padded.charCodeAt(at * 2) << 8) | padded.charCodeAt(at * 2 + 1),
  );
}

function lowWordFirst(value: number): number[] {
  return [value & 0xffff, value >>> 16];
}

/** Fills a sector with the answer to IDENTIFY DEVICE. */
export function writeIdentity(sector: Uint8Array, sectorCount: number, current: Geometry): void {
  const standard = defaultGeometry(sectorCount);
  const currentCylinders = cylinders(sectorCount, current);
  const wordsFrom: Record<number, number[]> = {
    0: [0x848a, cylinders(sectorCount, standard), 0, standard.heads], // The CompactFlash signature.
    6: [standard.sectorsPerTrack, ...lowWordFirst(sectorCount).reverse()],
    10: text("1".padStart(20), 10), // Serial number.
    23: text("1.0", 4), // Firmware.
    27: text(`${CARD_MAKER} ${CARD_PRODUCT}`, 20),
    47: [0x8001], // One sector at most in a READ MULTIPLE block.
    49: [0x0200, 0, 0x0200], // LBA; PIO mode 2.
    53: [0x0001, currentCylinders, current.heads, current.sectorsPerTrack],
    57: lowWordFirst(currentCylinders * current.heads * current.sectorsPerTrack),
    59: [0x0101, ...lowWordFirst(sectorCount)],
  };
  const view = new DataView(sector.fill(0).buffer, sector.byteOffset);
  for (const [first, words] of Object.entries(wordsFrom)) {
    for (const [index, word] of words.entries()) view.setUint16((Number(first) + index) * 2, word, true);
  }
}
