import type { Stateful, StateVisitor } from "../../kit/state.ts";

const BREAK = 0x01;
const PARITY = 0x02;
const EVEN_PARITY = 0x04;
const TWO_STOP_BITS = 0x08;
const FIFOS = 0x10;
const WORD_LENGTH_SHIFT = 5;
const SHORTEST_WORD = 5;
const FLAG_BITS = 7;
const DIVISOR_BITS = 12;
/** The ARM7100 divides 230,400 bit/s out of 18.432 MHz. The 5mx doubles both. */
const TICKS_PER_DIVISOR_STEP = 80;

/** Start, eight data bits, parity and two stop bits. */
export const MAX_FRAME_BITS = 12;

/** Error bits of a received character, where the data register shows them. */
const FRAMING_ERROR = 0x100;
const PARITY_ERROR = 0x200;

/** A UART's bit rate and line control. A frame is a character's bits on the wire, the first in bit 0. */
export class SerialFormat implements Stateful {
  divisor = 0;
  /** BREAK, PRTEN, EVENPRT, XSTOP, FIFOEN and WRDLEN, from bit 0. */
  flags = 0;

  get breaking(): boolean {
    return (this.flags & BREAK) !== 0;
  }

  get usesFifos(): boolean {
    return (this.flags & FIFOS) !== 0;
  }

  get bitTicks(): number {
    return (this.divisor + 1) * TICKS_PER_DIVISOR_STEP;
  }

  get dataMask(): number {
    return (1 << this.dataBits) - 1;
  }

  /** The position of the first stop bit. */
  get stopBit(): number {
    return 1 + this.dataBits + (this.flags & PARITY ? 1 : 0);
  }

  get frameBits(): number {
    return this.stopBit + (this.flags & TWO_STOP_BITS ? 2 : 1);
  }

  get frameTicks(): number {
    return this.frameBits * this.bitTicks;
  }

  set(divisor: number, flags: number): void {
    this.divisor = divisor & ((1 << DIVISOR_BITS) - 1);
    this.flags = flags & ((1 << FLAG_BITS) - 1);
  }

  /** `data` fits the word length. */
  encode(data: number): number {
    const parity = this.flags & PARITY ? this.parityOf(data) << (this.stopBit - 1) : 0;
    const stopBits = (1 << this.frameBits) - (1 << this.stopBit);
    return (data << 1) | parity | stopBits;
  }

  /** The character with its error bits. */
  decode(frame: number): number {
    const data = (frame >> 1) & this.dataMask;
    const parityIsWrong = this.flags & PARITY && ((frame >> (this.stopBit - 1)) & 1) !== this.parityOf(data);
    return data | (parityIsWrong ? PARITY_ERROR : 0) | ((frame >> this.stopBit) & 1 ? 0 : FRAMING_ERROR);
  }

  describeState(state: StateVisitor): void {
    this.divisor = state.uint("divisor", DIVISOR_BITS, this.divisor);
    this.flags = state.uint("flags", FLAG_BITS, this.flags);
  }

  private get dataBits(): number {
    return SHORTEST_WORD + (this.flags >> WORD_LENGTH_SHIFT);
  }

  private parityOf(data: number): number {
    let parity = this.flags & EVEN_PARITY ? 0 : 1;
    for (let rest = data; rest !== 0; rest >>= 1) parity ^= rest & 1;
    return parity;
  }
}
