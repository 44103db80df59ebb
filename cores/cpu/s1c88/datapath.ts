import type { Arena } from "../../kit/arena.ts";
import type { Step } from "../../kit/step.ts";
import { NOT_DIRECT, PAGE_SHIFT, type S1C88Bus } from "./bus.ts";
import { DECODED, type Decoded, type MemoryOperand } from "./decode.ts";
import { CB, codeAddressOf, FIELD, PC, REGISTER_FILE_BYTES, SP } from "./registers.ts";

export const OFFSET_IN_PAGE = 0xff;
/** The longest instruction has four bytes, so one that starts here ends in the same page. */
export const LAST_WHOLE_FETCH = 0xfc;
const NO_PAGE = -1;

/** A 16-bit access wraps inside its 64 KiB. */
function nextDataAddress(address: number): number {
  return (address & 0xff0000) | ((address + 1) & 0xffff);
}

/** The register file and its ways to the bus: instruction fetches, operands and the stack. */
export class Datapath {
  /** Three views of the register file. */
  readonly bytes: Uint8Array;
  readonly signedBytes: Int8Array;
  readonly words: Uint16Array;
  /** The last byte that crossed the data bus. */
  dataBus = 0;
  /** An observer's, for operands and the stack. A watching bus in place of `bus` would slow the runs after it. */
  watcher: Step | undefined = undefined;

  private readonly arenaView: DataView;
  /** The page that code was last fetched from directly, and where it is in the arena. */
  private codePage = NO_PAGE;
  private codePageOffset = 0;

  constructor(
    readonly bus: S1C88Bus,
    arena: Arena,
  ) {
    this.bytes = arena.uint8(REGISTER_FILE_BYTES);
    const { buffer, byteOffset } = this.bytes;
    this.signedBytes = new Int8Array(buffer, byteOffset, REGISTER_FILE_BYTES);
    this.words = new Uint16Array(buffer, byteOffset, REGISTER_FILE_BYTES / 2);
    this.arenaView = new DataView(buffer);
  }

  /** Reads a whole instruction, latches its fields and leaves PC after it. */
  fetchInstruction(bytes: Uint8Array, words: Uint16Array): Decoded {
    const pc = words[PC >> 1];
    const address = codeAddressOf(pc, bytes[CB]);
    const offset = address & OFFSET_IN_PAGE;
    const page = address >> PAGE_SHIFT;
    if (offset > LAST_WHOLE_FETCH || (page !== this.codePage && !this.enterPage(page))) {
      return this.fetchOverBus();
    }

    let code = this.arenaView.getInt32(this.codePageOffset + offset, true);
    let instruction = DECODED[code & 0xff];
    if (instruction.nextTable !== 0) {
      code >>= 8;
      instruction = DECODED[instruction.nextTable + (code & 0xff)];
    }
    words[FIELD >> 1] = code >> 8;
    words[PC >> 1] = pc + instruction.length;
    this.dataBus = (code >> (instruction.fieldBytes << 3)) & 0xff;
    return instruction;
  }

  /** Reads an operand from memory into its latch. */
  load(operand: MemoryOperand): void {
    const address = this.addressOf(operand);
    if (operand.bytes === 1) this.bytes[operand.latch] = this.read(address);
    else this.words[operand.latch >> 1] = this.readWord(address);
  }

  /** Writes an operand from its latch to memory. */
  store(operand: MemoryOperand): void {
    const address = this.addressOf(operand);
    this.write(address, this.bytes[operand.latch]);
    if (operand.bytes === 2) this.write(nextDataAddress(address), this.bytes[operand.latch + 1]);
  }

  readWord(address: number): number {
    const low = this.read(address);
    return (this.read(nextDataAddress(address)) << 8) | low;
  }

  /** The stack is always in the first 64 KiB and grows downwards. */
  pushByte(value: number): void {
    this.write(--this.words[SP >> 1] & 0xffff, value);
  }

  pushWord(value: number): void {
    this.pushByte(value >> 8);
    this.pushByte(value & 0xff);
  }

  popByte(): number {
    return this.read(this.words[SP >> 1]++);
  }

  popWord(): number {
    const low = this.popByte();
    return (this.popByte() << 8) | low;
  }

  private read(address: number): number {
    const found = this.bus.read(address, this.dataBus);
    const value = this.watcher === undefined ? found : this.watcher.noteRead(address, 1, found);
    this.dataBus = value;
    return value;
  }

  private write(address: number, value: number): void {
    this.dataBus = value;
    this.watcher?.noteWrite(address, 1, value);
    this.bus.write(address, value);
  }

  private addressOf({ page, high, low, displacement }: MemoryOperand): number {
    const bytes = this.bytes;
    const offset = (bytes[high] << 8) + bytes[low] + this.signedBytes[displacement];
    return (bytes[page] << 16) | (offset & 0xffff);
  }

  private enterPage(page: number): boolean {
    const offset = this.bus.directPage?.(page) ?? NOT_DIRECT;
    if (offset === NOT_DIRECT) return false;
    this.codePage = page;
    this.codePageOffset = offset;
    return true;
  }

  private fetchOverBus(): Decoded {
    let instruction = DECODED[this.fetchByte()];
    if (instruction.nextTable !== 0) instruction = DECODED[instruction.nextTable + this.fetchByte()];
    for (let index = 0; index < instruction.fieldBytes; index++) this.bytes[FIELD + index] = this.fetchByte();
    return instruction;
  }

  private fetchByte(): number {
    this.dataBus = this.bus.read(codeAddressOf(this.words[PC >> 1]++, this.bytes[CB]), this.dataBus);
    return this.dataBus;
  }
}
