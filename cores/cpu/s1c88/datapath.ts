import type { Arena } from "../../kit/arena.ts";
import type { S1C88Bus } from "./bus.ts";
import { DECODED, type Decoded, type Place } from "./decode.ts";
import { PREFIX_CE, PREFIX_CF } from "./instructions.ts";
import { CB, codeAddressOf, FIELD, PC, REGISTER_FILE_BYTES, SP } from "./registers.ts";

/** A 16-bit access wraps inside its 64 KiB page. */
function nextInPage(address: number): number {
  return (address & 0xff0000) | ((address + 1) & 0xffff);
}

/** The register file and its ways to the bus: instruction fetches, operands and the stack. */
export class Datapath {
  /** Three views of the register file. */
  readonly bytes: Uint8Array;
  readonly words: Uint16Array;
  private readonly signedBytes: Int8Array;

  constructor(
    private readonly bus: S1C88Bus,
    arena: Arena,
  ) {
    this.bytes = arena.uint8(REGISTER_FILE_BYTES);
    const { buffer, byteOffset } = this.bytes;
    this.words = new Uint16Array(buffer, byteOffset, REGISTER_FILE_BYTES / 2);
    this.signedBytes = new Int8Array(buffer, byteOffset, REGISTER_FILE_BYTES);
  }

  /** Reads a whole instruction, latches its fields and leaves PC after it. */
  fetchInstruction(): Decoded {
    let index = this.fetch();
    if (index === PREFIX_CE || index === PREFIX_CF) index = ((index - PREFIX_CE + 1) << 8) | this.fetch();
    const instruction = DECODED[index];
    for (let field = 0; field < instruction.fieldBytes; field++) this.bytes[FIELD + field] = this.fetch();
    return instruction;
  }

  load(place: Place): number {
    if (place.inMemory) return this.loadMemory(place);
    return place.wide ? this.words[place.register >> 1] : this.bytes[place.register];
  }

  store(place: Place, value: number): void {
    if (place.inMemory) this.storeMemory(place, value);
    else if (place.wide) this.words[place.register >> 1] = value;
    else this.bytes[place.register] = value;
  }

  readWord(address: number): number {
    const low = this.bus.read(address);
    return (this.bus.read(nextInPage(address)) << 8) | low;
  }

  /** The stack is always in page 0 and grows downwards. */
  pushByte(value: number): void {
    const address = (this.words[SP >> 1] - 1) & 0xffff;
    this.words[SP >> 1] = address;
    this.bus.write(address, value);
  }

  pushWord(value: number): void {
    this.pushByte(value >> 8);
    this.pushByte(value & 0xff);
  }

  popByte(): number {
    return this.bus.read(this.words[SP >> 1]++);
  }

  popWord(): number {
    const low = this.popByte();
    return (this.popByte() << 8) | low;
  }

  private fetch(): number {
    return this.bus.read(codeAddressOf(this.words[PC >> 1]++, this.bytes[CB]));
  }

  private addressOf({ page, high, low, displacement }: Place): number {
    const bytes = this.bytes;
    const offset = (bytes[high] << 8) + bytes[low] + this.signedBytes[displacement];
    return (bytes[page] << 16) | (offset & 0xffff);
  }

  private loadMemory(place: Place): number {
    const address = this.addressOf(place);
    return place.wide ? this.readWord(address) : this.bus.read(address);
  }

  private storeMemory(place: Place, value: number): void {
    const address = this.addressOf(place);
    this.bus.write(address, value & 0xff);
    if (place.wide) this.bus.write(nextInPage(address), value >> 8);
  }
}
