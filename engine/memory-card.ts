import { type Disk, SECTOR_BYTES } from "../cores/kit/disk.ts";
import { InputError } from "../cores/kit/input-error.ts";
import type { InputFile } from "./family.ts";
import { describeSize, MIB } from "./limits.ts";

/** Room for a card sold as 128 MB. */
const MAX_CARD_BYTES = 125 * MIB;

// Packed, a card is four little-endian words (the mark, the version, the card's sectors and the number of
// records), then a record for each sector that is not all zeros: its number in a word, and its bytes.
const MARK = 0x46434350; // "PCCF"
const VERSION = 1;
const WORD = 4;
const HEADER_BYTES = 4 * WORD;
const RECORD_BYTES = WORD + SECTOR_BYTES;
const BLANK_SECTOR = new Uint8Array(SECTOR_BYTES);

export function checkCardSize(name: string, bytes: number): void {
  if (bytes === 0 || bytes % SECTOR_BYTES !== 0) {
    throw new InputError(
      `${name} is not a raw disk image: it has ${describeSize(bytes)}, not one or more whole sectors.`,
      "Unpack it first, or make a new card.",
    );
  }
  if (bytes > MAX_CARD_BYTES) {
    throw new InputError(
      `${name} is too large: ${describeSize(bytes)}, and the window's limit is ${describeSize(MAX_CARD_BYTES)}.`,
      "The command line takes larger cards, with run --card.",
    );
  }
}

/** A disk in memory that holds only the sectors in use, so that a mostly empty card is quick to store. */
export class MemoryCard implements Disk {
  readonly writable = true;
  /** Set by each write, for its owner to clear. */
  changed = false;
  private readonly sectors = new Map<number, Uint8Array>();

  constructor(readonly sectorCount: number) {}

  static fromImage({ name, bytes }: InputFile): MemoryCard {
    checkCardSize(name, bytes.length);
    const card = new MemoryCard(bytes.length / SECTOR_BYTES);
    for (let sector = 0; sector < card.sectorCount; sector++) {
      card.keep(sector, bytes.subarray(sector * SECTOR_BYTES, (sector + 1) * SECTOR_BYTES));
    }
    return card;
  }

  static unpack({ name, bytes }: InputFile): MemoryCard {
    const damaged = new InputError(`The card ${name} is damaged, or a newer Pocketcore wrote it.`);
    if (bytes.length < HEADER_BYTES) throw damaged;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const [mark, version, sectorCount, records] = [0, 1, 2, 3].map((word) =>
      view.getUint32(word * WORD, true),
    );
    if (mark !== MARK || version !== VERSION || bytes.length !== HEADER_BYTES + records * RECORD_BYTES)
      throw damaged;
    if (sectorCount === 0 || sectorCount * SECTOR_BYTES > MAX_CARD_BYTES) throw damaged;
    const card = new MemoryCard(sectorCount);
    for (let offset = HEADER_BYTES; offset < bytes.length; offset += RECORD_BYTES) {
      const sector = view.getUint32(offset, true);
      if (sector >= sectorCount) throw damaged;
      card.keep(sector, bytes.subarray(offset + WORD, offset + RECORD_BYTES));
    }
    return card;
  }

  read(sector: number, into: Uint8Array): void {
    into.set(this.sectors.get(sector) ?? BLANK_SECTOR);
  }

  write(sector: number, from: Uint8Array): void {
    this.keep(sector, Uint8Array.from(from));
    this.changed = true;
  }

  pack(): Uint8Array {
    const bytes = new Uint8Array(HEADER_BYTES + this.sectors.size * RECORD_BYTES);
    const view = new DataView(bytes.buffer);
    for (const [word, value] of [MARK, VERSION, this.sectorCount, this.sectors.size].entries()) {
      view.setUint32(word * WORD, value, true);
    }
    let offset = HEADER_BYTES;
    for (const [sector, contents] of this.sectors) {
      view.setUint32(offset, sector, true);
      bytes.set(contents, offset + WORD);
      offset += RECORD_BYTES;
    }
    return bytes;
  }

  toImage(): Uint8Array {
    const image = new Uint8Array(this.sectorCount * SECTOR_BYTES);
    for (const [sector, contents] of this.sectors) image.set(contents, sector * SECTOR_BYTES);
    return image;
  }

  private keep(sector: number, contents: Uint8Array): void {
    if (contents.some(Boolean)) this.sectors.set(sector, contents);
    else this.sectors.delete(sector);
  }
}
