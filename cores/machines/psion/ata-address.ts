import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Geometry } from "./ata-identity.ts";

const USES_LBA = 0x40;
const SECOND_DRIVE = 0x10;
const HEAD_MASK = 0x0f;
const SECTOR = 0;
const CYLINDER_LOW = 1;
const CYLINDER_HIGH = 2;
const DRIVE_AND_HEAD = 3;

/** Task file registers 3 to 6, which name a sector by its number or by cylinder, head and sector. */
export class AtaAddress implements Geometry, Stateful {
  readonly registers = new Uint8Array(4);
  heads = 1;
  sectorsPerTrack = 1;

  get selectsSecondDrive(): boolean {
    return (this.registers[DRIVE_AND_HEAD] & SECOND_DRIVE) !== 0;
  }

  get head(): number {
    return this.registers[DRIVE_AND_HEAD] & HEAD_MASK;
  }

  /** Undefined when the head or the sector lies outside the geometry. */
  get sector(): number | undefined {
    const low = this.registers[SECTOR];
    const middle = this.registers[CYLINDER_LOW] | (this.registers[CYLINDER_HIGH] << 8);
    if (this.usesLba) return (this.head << 24) | (middle << 8) | low;
    if (low === 0 || low > this.sectorsPerTrack || this.head >= this.heads) return undefined;
    return (middle * this.heads + this.head) * this.sectorsPerTrack + low - 1;
  }

  advance(): void {
    const next = (this.sector ?? 0) + 1;
    const track = Math.floor(next / this.sectorsPerTrack);
    if (this.usesLba) this.set(next, next >> 8, next >> 24);
    else this.set((next % this.sectorsPerTrack) + 1, Math.floor(track / this.heads), track % this.heads);
  }

  /** Leaves the signature of an ATA disk. */
  reset({ heads, sectorsPerTrack }: Geometry): void {
    this.registers.set([1, 0, 0, 0]);
    this.heads = heads;
    this.sectorsPerTrack = sectorsPerTrack;
  }

  describeState(state: StateVisitor): void {
    state.memory("registers", this.registers);
    this.heads = Math.max(state.upTo("heads", HEAD_MASK + 1, this.heads), 1);
    this.sectorsPerTrack = Math.max(state.uint("sectorsPerTrack", 8, this.sectorsPerTrack), 1);
  }

  private get usesLba(): boolean {
    return (this.registers[DRIVE_AND_HEAD] & USES_LBA) !== 0;
  }

  private set(low: number, middle: number, head: number): void {
    this.registers[SECTOR] = low;
    this.registers[CYLINDER_LOW] = middle;
    this.registers[CYLINDER_HIGH] = middle >> 8;
    this.registers[DRIVE_AND_HEAD] = (this.registers[DRIVE_AND_HEAD] & ~HEAD_MASK) | (head & HEAD_MASK);
  }
}
