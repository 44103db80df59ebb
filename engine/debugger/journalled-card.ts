import type { Disk } from "../../cores/kit/disk.ts";
import type { MemoryCard } from "../memory-card.ts";
import { HostJournal } from "./host-journal.ts";

/** A card for a machine on which a debugger may be opened later, and must then be given its journal. */
export class JournalledCard implements Disk {
  readonly journal = new HostJournal();
  readonly sectorCount: number;
  readonly writable: boolean;
  readonly read: Disk["read"];
  readonly write: Disk["write"];

  constructor(readonly contents: MemoryCard) {
    const { sectorCount, writable, read, write } = this.journal.wrapDisk(contents);
    this.sectorCount = sectorCount;
    this.writable = writable;
    this.read = read;
    this.write = write;
  }
}
