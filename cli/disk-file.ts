import { accessSync, closeSync, constants, openSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { type Disk, SECTOR_BYTES } from "../cores/kit/disk.ts";
import { InputError } from "../cores/kit/input-error.ts";
import { describeSize } from "../engine/limits.ts";
import { withFileErrors } from "./files.ts";
import { OutputFile } from "./output-file.ts";

/** All that a 28-bit sector number reaches. */
const MAX_DISK_BYTES = (2 ** 28 - 1) * SECTOR_BYTES;
const WRITE_REFUSALS = ["EACCES", "EPERM", "EROFS"];
const COPY_STEP_BYTES = 0x40000;

/** A raw disk image, read a sector at a time. Written sectors wait in memory until the image is replaced whole. */
export class DiskFile implements Disk {
  readonly sectorCount: number;
  readonly writable: boolean;
  private readonly written = new Map<number, Uint8Array>();
  /** Opened at the first read, which sees what the debugger saved as it loaded the ROM again. */
  private descriptor?: number;

  constructor(readonly path: string) {
    this.sectorCount = withFileErrors("read", path, () => measure(path)) / SECTOR_BYTES;
    this.writable = withFileErrors("read", path, () => canReplace(path));
  }

  get changed(): boolean {
    return this.written.size > 0;
  }

  read(sector: number, into: Uint8Array): void {
    const written = this.written.get(sector);
    if (written === undefined) this.readAt(sector * SECTOR_BYTES, into.subarray(0, SECTOR_BYTES));
    else into.set(written);
  }

  write(sector: number, from: Uint8Array): void {
    this.written.set(sector, from.slice(0, SECTOR_BYTES));
  }

  /** Writes the card as it is now. Stretches of zeros are skipped, so a sparse image stays sparse. */
  copyTo(file: OutputFile): void {
    const size = this.sectorCount * SECTOR_BYTES;
    const [buffer, zeros] = [Buffer.alloc(COPY_STEP_BYTES), Buffer.alloc(COPY_STEP_BYTES)];
    for (let position = 0; position < size; position += COPY_STEP_BYTES) {
      const piece = buffer.subarray(0, size - position);
      this.readAt(position, piece);
      const isLast = position + piece.length === size;
      if (isLast || !piece.equals(zeros)) file.writeAt(position, piece);
    }
    for (const [sector, contents] of this.written) file.writeAt(sector * SECTOR_BYTES, contents);
    // Windows does not replace a file that is open.
    this.close();
  }

  saveAndClose(): void {
    const file = this.changed ? new OutputFile(this.path, { keepsPrevious: true }) : undefined;
    try {
      if (file !== undefined) this.copyTo(file);
      file?.commit();
    } finally {
      file?.discard();
      this.close();
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private readAt(position: number, into: Uint8Array): void {
    const count = withFileErrors("read", this.path, () => {
      this.descriptor ??= openSync(this.path, "r");
      return readSync(this.descriptor, into, 0, into.length, position);
    });
    if (count < into.length) {
      throw new InputError(`${this.path} was cut short while in use.`, "Leave it alone during the run.");
    }
  }
}

function measure(path: string): number {
  const entry = statSync(path);
  if (!entry.isFile()) throw new InputError(`${path} is not an ordinary file.`, "Name a raw disk image.");
  if (entry.size === 0 || entry.size % SECTOR_BYTES !== 0) {
    throw new InputError(
      `${path} is not a raw disk image: it has ${describeSize(entry.size)}, not one or more whole 512-byte sectors.`,
      "Unpack it first, or make a blank card, such as with: truncate -s 32M card.img",
    );
  }
  if (entry.size > MAX_DISK_BYTES) {
    throw new InputError(
      `${path} is too large: ${describeSize(entry.size)}, and a card holds less than 128 GiB.`,
      "Check that it is the right file.",
    );
  }
  return entry.size;
}

/** The new image is made in the old one's folder. Throws if the image cannot even be read. */
function canReplace(path: string): boolean {
  accessSync(path, constants.R_OK);
  try {
    for (const entry of [path, dirname(realpathSync(path))]) accessSync(entry, constants.W_OK);
    return true;
  } catch (error) {
    if (WRITE_REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}
