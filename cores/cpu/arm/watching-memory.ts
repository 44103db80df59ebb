import type { Step } from "../../kit/step.ts";
import type { Memory } from "./memory.ts";

/** The way of loads and stores to memory. Instruction fetches do not take it. */
export type DataPort = Pick<
  Memory,
  "readWord" | "readHalfword" | "readByte" | "writeWord" | "writeHalfword" | "writeByte"
> & {
  /** For a debug monitor that has written to memory behind the CPU's back. */
  noteBlockWrite?(address: number, length: number): void;
};

/** Notes each access that does not abort, at its aligned virtual address. */
export class WatchingMemory implements DataPort {
  constructor(
    private readonly memory: Memory,
    private readonly step: Step,
  ) {}

  readWord(address: number): number {
    return this.noteRead(address, 4, this.memory.readWord(address));
  }

  readHalfword(address: number): number {
    return this.noteRead(address, 2, this.memory.readHalfword(address));
  }

  readByte(address: number): number {
    return this.noteRead(address, 1, this.memory.readByte(address));
  }

  writeWord(address: number, value: number): void {
    this.memory.writeWord(address, value);
    this.noteWrite(address, 4, value);
  }

  writeHalfword(address: number, value: number): void {
    this.memory.writeHalfword(address, value);
    this.noteWrite(address, 2, value & 0xffff);
  }

  writeByte(address: number, value: number): void {
    this.memory.writeByte(address, value);
    this.noteWrite(address, 1, value & 0xff);
  }

  noteBlockWrite(address: number, length: number): void {
    this.step.noteBlockWrite(address, length);
  }

  private noteRead(address: number, size: number, value: number): number {
    return this.memory.aborted ? value : this.step.noteRead(address & -size, size, value) | 0;
  }

  private noteWrite(address: number, size: number, value: number): void {
    if (!this.memory.aborted) this.step.noteWrite(address & -size, size, value);
  }
}
