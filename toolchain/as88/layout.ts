import type { PlacedLine } from "../debug-data.ts";
import { type Diagnostics, type Location, SourceError } from "../source/diagnostics.ts";
import { hexLiteral } from "../source/literals.ts";
import { FREE_RAM_START, MAX_IMAGE_BYTES, RAM_END } from "./addresses.ts";

interface Piece extends PlacedLine {
  readonly at: Location;
  /** Called once every label is known. */
  readonly bytes: () => ArrayLike<number>;
}

/** The two location counters, and what has been placed in the image. */
export class Layout {
  readonly pieces: Piece[] = [];
  inRam = false;
  ramAddress = FREE_RAM_START;
  private ramOrigin = FREE_RAM_START;
  private romAddress = 0;

  get address(): number {
    return this.inRam ? this.ramAddress : this.romAddress;
  }

  moveTo(address: number): void {
    if (this.inRam) {
      this.ramAddress = address;
      this.ramOrigin = address;
    } else this.romAddress = address;
  }

  reserveRam(length: number): void {
    this.ramAddress += length;
    if (this.ramOrigin < RAM_END && this.ramAddress > RAM_END) {
      throw new SourceError(`The variables pass the end of RAM by ${this.ramAddress - RAM_END} byte(s)`);
    }
  }

  place(piece: Omit<Piece, "address">): void {
    if (this.inRam) throw new SourceError("A .bss section holds no code or data: write .code first");
    if (this.romAddress + piece.length > MAX_IMAGE_BYTES) throw new SourceError("The image would pass 2 MiB");
    if (piece.length > 0) this.pieces.push({ ...piece, address: this.romAddress });
    this.romAddress += piece.length;
  }

  /** From address 0 to the last byte placed, with zeros in the gaps. */
  build(diagnostics: Diagnostics): Uint8Array {
    const image = new Uint8Array(MAX_IMAGE_BYTES);
    let end = 0;
    let previous: Location | undefined;
    for (const { address, length, at, bytes } of this.pieces.toSorted((a, b) => a.address - b.address)) {
      if (previous !== undefined && address < end) {
        diagnostics.error(
          `Address ${hexLiteral(address)} overlaps with ${previous.file}(${previous.line})`,
          at,
        );
        continue;
      }
      diagnostics.attempt(at, () => image.set(bytes(), address));
      end = address + length;
      previous = at;
    }
    return image.slice(0, end);
  }
}
