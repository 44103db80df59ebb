export const SECTOR_BYTES = 512;

/** The port to a disk image. Its contents are no part of a machine's state. */
export interface Disk {
  readonly sectorCount: number;
  readonly writable: boolean;
  /** Each moves one whole sector, numbered from 0 and below `sectorCount`. */
  read(sector: number, into: Uint8Array): void;
  write(sector: number, from: Uint8Array): void;
}
