import { closeSync, fsyncSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { type Disk, SECTOR_BYTES } from "../cores/kit/disk.ts";
import { InputError } from "../cores/kit/input-error.ts";
import { describeSize } from "../engine/limits.ts";
import { withFileErrors } from "./files.ts";

/** All that a 28-bit sector number reaches. */
const MAX_DISK_BYTES = (2 ** 28 - 1) * SECTOR_BYTES;
const WRITE_REFUSALS = ["EACCES", "EPERM", "EROFS"];

/** A raw disk image, read and written in place a sector at a time. */
export class DiskFile implements Disk {
  readonly sectorCount: number;
  readonly writable: boolean;
  private readonly descriptor: number;
  private written = false;

  constructor(readonly path: string) {
    this.sectorCount = withFileErrors("read", path, () => measure(path)) / SECTOR_BYTES;
    const forWriting = withFileErrors("read", path, () => openForWriting(path));
    this.writable = forWriting !== undefined;
    this.descriptor = forWriting ?? withFileErrors("read", path, () => openSync(path, "r"));
  }

  read(sector: number, into: Uint8Array): void {
    const count = withFileErrors("read", this.path, () =>
      readSync(this.descriptor, into, 0, SECTOR_BYTES, sector * SECTOR_BYTES),
    );
    if (count < SECTOR_BYTES) {
      throw new InputError(`${this.path} was cut short while in use.`, "Leave it alone during the run.");
    }
  }

  write(sector: number, from: Uint8Array): void {
    this.written = true;
    withFileErrors("write", this.path, () => {
      for (let done = 0; done < SECTOR_BYTES; ) {
        done += writeSync(this.descriptor, from, done, SECTOR_BYTES - done, sector * SECTOR_BYTES + done);
      }
    });
  }

  close(): void {
    withFileErrors("write", this.path, () => {
      if (this.written) fsyncSync(this.descriptor);
      closeSync(this.descriptor);
    });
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

/** Returns undefined for a file that may only be read. */
function openForWriting(path: string): number | undefined {
  try {
    return openSync(path, "r+");
  } catch (error) {
    if (WRITE_REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
