import type { Arena } from "../../kit/arena.ts";
import { type AccessSize, type ArmBus, NOT_DIRECT, PAGE_OFFSET_MASK } from "./bus.ts";
import { CodeWatch } from "./code-watch.ts";
import { ALIGNMENT_FAULT, EXTERNAL_ABORT, Mmu, NO_FAULT } from "./mmu.ts";
import type { ArmModel } from "./model.ts";
import { ALIGNMENT_CHECKED, BIG_ENDIAN, type SystemControl } from "./system-control.ts";
import {
  BESIDE_CODE,
  BYTE_TAG,
  DEVICE,
  DISPLACEMENT,
  entryOf,
  HALFWORD_TAG,
  PRIVILEGED_TABLE,
  READ,
  Tlb,
  USER_TABLE,
  WORD_TAG,
  WRITE,
} from "./tlb.ts";

export const MISS = -1;
/** Added to what `locateCode` returns for a page that User mode may not fetch from. */
export const PRIVILEGED_ONLY = 1;

/**
 * Virtual memory as instructions see it. A failed access sets `aborted`, which the instruction must clear.
 *
 * The TLB is no part of the machine's state, because a program can never see it: pages that hold the
 * descriptors behind its entries are kept out of the write tables, and storing to such a descriptor empties
 * it. So it may also be emptied at any moment. Pages that hold compiled code are kept out in the same way.
 */
export class Memory {
  aborted = false;
  /** What the first abort since `aborted` was cleared gives the fault status and address registers. */
  faultStatus = 0;
  faultAddress = 0;

  /** The whole arena, which offsets from the TLB index. */
  readonly bytes: Uint8Array;
  readonly halfwords: Uint16Array;
  readonly words: Int32Array;

  readonly code: CodeWatch;
  /** The TLB's words, and where the table of the present privilege starts in them. Only read them. */
  readonly entries: Int32Array;
  table = PRIVILEGED_TABLE;

  private readonly tlb: Tlb;
  private readonly mmu: Mmu;
  /** Big-endian operation reverses the byte lanes of a word: 3 then, else 0. */
  private laneSwap = 0;
  /** Arena offsets of the descriptors that the TLB rests on, and of their pages. */
  private readonly descriptors = new Set<number>();
  private readonly descriptorPages = new Set<number>();
  /** False once the present walk has read a descriptor whose changes would go unseen. */
  private cacheable = true;
  private busError = false;

  constructor(
    model: ArmModel,
    arena: Arena,
    private readonly bus: ArmBus,
    private readonly cp15: SystemControl,
  ) {
    this.tlb = new Tlb(arena);
    this.entries = this.tlb.entries;
    this.code = new CodeWatch(
      arena,
      (address) => this.locateCode(address),
      (page) => this.tlb.forbidWrites(page),
    );
    this.bytes = new Uint8Array(arena.memory.buffer);
    this.halfwords = new Uint16Array(arena.memory.buffer);
    this.words = new Int32Array(arena.memory.buffer);
    this.mmu = new Mmu(model, cp15, (address) => this.readDescriptor(address));
  }

  setPrivileged(privileged: boolean): void {
    this.table = privileged ? PRIVILEGED_TABLE : USER_TABLE;
  }

  /** Memory may have changed behind the CPU's back, and the mapping with it. */
  flush(): void {
    this.code.dropAll();
    this.remap();
  }

  /** What an address leads to may have changed. */
  remap(): void {
    this.tlb.clear();
    this.laneSwap = (this.cp15.control & BIG_ENDIAN) === 0 ? 0 : 3;
    if (this.descriptors.size > 0) {
      this.descriptors.clear();
      this.descriptorPages.clear();
    }
    this.code.noteRemapping();
  }

  /** The arena offset of the page that a fetch would read, or MISS. The program cannot tell that it was asked. */
  locateCode(address: number): number {
    this.cacheable = true;
    const forUser = this.mmu.translate(address, false, false) === NO_FAULT;
    if (!forUser && this.mmu.translate(address, false, true) !== NO_FAULT) return MISS;
    const page = this.pageOf(this.mmu.physical, false);
    if (page === NOT_DIRECT || !this.cacheable) return MISS;
    return forUser ? page : page + PRIVILEGED_ONLY;
  }

  /** Makes the bus access that is under way end in an external abort. */
  signalBusError(): void {
    this.busError = true;
  }

  get bigEndian(): boolean {
    return this.laneSwap !== 0;
  }

  /** The arena offset that the TLB holds for READ or WRITE at an address, or MISS. `tag` gives the size. */
  hit(access: number, address: number, tag: number): number {
    const slot = this.table + entryOf(address) + access;
    return this.entries[slot] === (address & tag) ? (address + this.entries[slot + DISPLACEMENT]) | 0 : MISS;
  }

  /** Misaligned addresses are rounded down, here and in the other accesses, unless they fault. */
  readWord(address: number): number {
    const offset = this.hit(READ, address, WORD_TAG);
    return offset === MISS ? this.readSlowly(address, 4) : this.words[offset >> 2];
  }

  readHalfword(address: number): number {
    const offset = this.hit(READ, address, HALFWORD_TAG);
    return offset === MISS ? this.readSlowly(address, 2) : this.halfwords[(offset ^ this.laneSwap) >> 1];
  }

  readByte(address: number): number {
    const offset = this.hit(READ, address, BYTE_TAG);
    return offset === MISS ? this.readSlowly(address, 1) : this.bytes[offset ^ this.laneSwap];
  }

  writeWord(address: number, value: number): void {
    const offset = this.hit(WRITE, address, WORD_TAG);
    if (offset === MISS) this.writeSlowly(address, value, 4);
    else this.words[offset >> 2] = value;
  }

  writeHalfword(address: number, value: number): void {
    const offset = this.hit(WRITE, address, HALFWORD_TAG);
    if (offset === MISS) this.writeSlowly(address, value, 2);
    else this.halfwords[(offset ^ this.laneSwap) >> 1] = value;
  }

  writeByte(address: number, value: number): void {
    const offset = this.hit(WRITE, address, BYTE_TAG);
    if (offset === MISS) this.writeSlowly(address, value, 1);
    else this.bytes[offset ^ this.laneSwap] = value;
  }

  private readSlowly(address: number, size: AccessSize): number {
    if (!this.translate(address, size, READ)) return 0;
    const physical = (this.mmu.physical ^ this.laneSwap) & -size;
    const page = this.pageOf(physical, false);
    if (page === NOT_DIRECT) {
      this.rememberDevice(READ, address, physical);
      const value = this.bus.read(physical >>> 0, size);
      this.checkBusError(address);
      return value & maskOf(size);
    }
    if (this.cacheable) this.tlb.fill(this.table + READ, address, page);
    const offset = page + (physical & PAGE_OFFSET_MASK);
    if (size === 4) return this.words[offset >> 2];
    return size === 2 ? this.halfwords[offset >> 1] : this.bytes[offset];
  }

  private writeSlowly(address: number, value: number, size: AccessSize): void {
    if (!this.translate(address, size, WRITE)) return;
    const physical = (this.mmu.physical ^ this.laneSwap) & -size;
    const page = this.pageOf(physical, true);
    if (page === NOT_DIRECT) {
      this.rememberDevice(WRITE, address, physical);
      this.bus.write(physical >>> 0, (value & maskOf(size)) >>> 0, size);
      this.checkBusError(address);
      // The bus may pass the write on to memory that is read directly.
      const readPage = this.pageOf(physical, false);
      if (readPage === NOT_DIRECT) return;
      this.code.noteStore(readPage, physical & PAGE_OFFSET_MASK);
      if (this.descriptorPages.has(readPage)) this.remap();
      return;
    }
    const offset = page + (physical & PAGE_OFFSET_MASK);
    if (size === 4) this.words[offset >> 2] = value;
    else if (size === 2) this.halfwords[offset >> 1] = value;
    else this.bytes[offset] = value;
    const holdsCode = this.code.noteStore(page, physical & PAGE_OFFSET_MASK);
    if (this.descriptors.has(offset & ~3)) this.remap();
    else if (this.cacheable && !this.descriptorPages.has(page))
      this.tlb.fill(this.table + WRITE, address, page, holdsCode ? BESIDE_CODE : 0);
  }

  private translate(address: number, size: AccessSize, access: number): boolean {
    if ((address & (size - 1)) !== 0 && (this.cp15.control & ALIGNMENT_CHECKED) !== 0) {
      this.abort(ALIGNMENT_FAULT, address);
      return false;
    }
    this.cacheable = true;
    const slot = this.table + entryOf(address) + access;
    if (this.entries[slot] === ((address & BYTE_TAG) | DEVICE)) {
      this.mmu.physical = (address + this.entries[slot + DISPLACEMENT]) | 0;
      return true;
    }
    const fault = this.mmu.translate(address, access === WRITE, this.table === PRIVILEGED_TABLE);
    if (fault !== NO_FAULT) this.abort(fault | this.mmu.origin, address);
    return fault === NO_FAULT;
  }

  private rememberDevice(access: number, address: number, physical: number): void {
    if (this.cacheable) this.tlb.fill(this.table + access, address, physical & BYTE_TAG, DEVICE);
  }

  private readDescriptor(physical: number): number {
    const page = this.pageOf(physical, false);
    if (page === NOT_DIRECT) {
      this.cacheable = false;
      return peekWord(this.bus, physical);
    }
    if (!this.descriptorPages.has(page)) {
      this.descriptorPages.add(page);
      this.tlb.clear(); // It may hold a write entry for this page.
    }
    const offset = page + (physical & PAGE_OFFSET_MASK);
    this.descriptors.add(offset);
    return this.words[offset >> 2];
  }

  private pageOf(physical: number, writing: boolean): number {
    return this.bus.directPage((physical & ~PAGE_OFFSET_MASK) >>> 0, writing);
  }

  private checkBusError(address: number): void {
    if (!this.busError) return;
    this.busError = false;
    this.mmu.locate(address); // The TLB does not keep the origin.
    this.abort(EXTERNAL_ABORT | this.mmu.origin, address);
  }

  private abort(status: number, address: number): void {
    if (this.aborted) return;
    this.aborted = true;
    this.faultStatus = status;
    this.faultAddress = this.cp15.relocate(address);
  }
}

function maskOf(size: AccessSize): number {
  return size === 4 ? -1 : (1 << (8 * size)) - 1;
}

export function peekWord(source: Pick<ArmBus, "peek">, address: number): number {
  let word = 0;
  for (let byte = 0; byte < 4; byte++) word |= source.peek((address + byte) >>> 0) << (8 * byte);
  return word;
}
