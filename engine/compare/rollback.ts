import { restoreSnapshot, type Snapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { Access, Flow, type Step } from "../../cores/kit/step.ts";
import type { Target } from "../debugger/target.ts";

/** Small enough that no page holds both memory and a peripheral's registers. */
const PAGE_SHIFT = 6;
const PAGE_CELLS = 1 << PAGE_SHIFT;
/** Learning what memory held takes a whole restore, so a block of this size is learnt at once. */
const BLOCK_SHIFT = 16;
/** Past this many writes, restoring the whole machine is as quick as undoing them. */
const MOST_WRITES = 0x10000;
const NO_PAGE = -1;

interface Page {
  readonly kind: "ram" | "rom" | "hardware";
  /** As it was at the start, once a case has written to its block. */
  cells?: Uint8Array;
}

/**
 * Takes a machine back to one moment, millions of times. Where the steps since touched only registers and
 * RAM it undoes just that; otherwise it restores the whole state.
 */
export class Rollback {
  /** Whether the steps since the last rollback have reached beyond the CPU and its memory. */
  touchedHardware = false;
  private readonly snapshot: Snapshot;
  private readonly tick: number;
  private readonly idle: boolean;
  private readonly registers: Int32Array;
  private readonly scratch: Int32Array;
  private readonly pages = new Map<number, Page>();
  private lastNumber = NO_PAGE;
  private lastPage: Page = { kind: "hardware" };
  /** The blocks that were written to before their cells were known. */
  private readonly unknown = new Set<number>();
  private readonly addresses = new Uint32Array(MOST_WRITES);
  private readonly sizes = new Uint8Array(MOST_WRITES);
  private writes = 0;

  constructor(private readonly target: Target) {
    const { machine, inspector } = target;
    this.snapshot = takeSnapshot(machine);
    this.tick = target.now;
    this.idle = machine.processor.idle;
    this.registers = new Int32Array(inspector.registers.length);
    inspector.syncRegisters(this.registers);
    this.scratch = this.registers.slice();
  }

  follow(step: Step): void {
    if (step.flow === Flow.Trap || step.flow === Flow.Undefined) this.touchedHardware = true;
    for (let index = 0; index < step.accessCount; index++) {
      const address = step.accessAddresses[index];
      const kind = step.accessKinds[index];
      const page = this.pageAt(address);
      const writes = (kind & Access.Write) !== 0;
      if (page.kind === "hardware" || (writes && page.kind === "rom")) this.touchedHardware = true;
      else if (writes) this.noteWrite(page, address, kind & Access.SizeMask);
    }
  }

  /** The program counter is left to the caller. */
  undo(): void {
    const { machine } = this.target;
    const undoable = !this.touchedHardware && this.unknown.size === 0 && this.writes < MOST_WRITES;
    if (!undoable || machine.processor.idle !== this.idle) {
      this.restoreAll();
      return;
    }
    this.undoRegisters();
    this.undoWrites();
    machine.scheduler.clock.now = this.tick;
  }

  restoreAll(): void {
    restoreSnapshot(this.target.machine, this.snapshot);
    for (const block of this.unknown) this.learn(block);
    this.unknown.clear();
    this.writes = 0;
    this.touchedHardware = false;
  }

  private learn(block: number): void {
    const { data } = this.target;
    const end = Math.min(data.size, (block + 1) * 2 ** BLOCK_SHIFT);
    for (let start = block * 2 ** BLOCK_SHIFT; start < end; start += PAGE_CELLS) {
      const page = this.pageAt(start);
      if (page.kind === "ram") page.cells = new Uint8Array(PAGE_CELLS).map((_, at) => data.peek(start + at));
    }
  }

  private noteWrite(page: Page, address: number, size: number): void {
    if (page.cells === undefined) this.unknown.add(address >>> BLOCK_SHIFT);
    if (this.writes === MOST_WRITES) return;
    // A wide write to an odd address lands on the aligned one.
    this.addresses[this.writes] = address & -size;
    this.sizes[this.writes++] = size;
  }

  /** From the last down, so that a status register selects its bank before that is written. */
  private undoRegisters(): void {
    const { inspector } = this.target;
    const { registers, scratch } = this;
    for (let changed = inspector.syncRegisters(scratch); changed !== 0; ) {
      const index = 31 - Math.clz32(changed);
      inspector.writeRegister(index, registers[index] >>> 0);
      scratch[index] = registers[index];
      changed ^= 1 << index;
    }
  }

  private undoWrites(): void {
    const { data } = this.target;
    for (let write = 0; write < this.writes; write++) {
      const start = this.addresses[write];
      const cells = this.pageAt(start).cells as Uint8Array;
      for (let address = start; address < start + this.sizes[write]; address++)
        data.poke(address, cells[address % PAGE_CELLS]);
    }
    this.writes = 0;
  }

  private pageAt(address: number): Page {
    const number = address >>> PAGE_SHIFT;
    if (number !== this.lastNumber) {
      this.lastNumber = number;
      this.lastPage = this.pages.get(number) ?? this.addPage(number, address);
    }
    return this.lastPage;
  }

  private addPage(number: number, address: number): Page {
    const kind = this.target.locate(this.target.data.name, address)?.region.kind ?? "io";
    const page: Page = { kind: kind === "io" ? "hardware" : kind === "rom" ? "rom" : "ram" };
    this.pages.set(number, page);
    return page;
  }
}
