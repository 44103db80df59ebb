import type { Stateful, StateVisitor } from "../../kit/state.ts";

const CHECKSUM = 0x42;
const PEN_DEFAULTS_AT = 0x0a;
const PEN_DEFAULTS = [20, 20, 20, 30];
const MACHINE_ID_AT = 0x18;
const MACHINE_ID = [0x01, 0x00, 0x00, 0x10];
const NAME_AT = 0x28;
const NAME_KEY = "PSION";

/** A UK machine's settings. Only the 5mx has room for a name. */
export function factorySettings(size: number, name?: string): Uint8Array {
  const bytes = new Uint8Array(size);
  bytes.set(PEN_DEFAULTS, PEN_DEFAULTS_AT);
  bytes.set(MACHINE_ID, MACHINE_ID_AT);
  if (name !== undefined) {
    const hidden = [...name].map(
      (letter, at) => letter.charCodeAt(0) ^ NAME_KEY.charCodeAt(at % NAME_KEY.length),
    );
    bytes.set([name.length, ...hidden], NAME_AT);
  }
  bytes[size - 1] = bytes.reduce((sum, byte) => sum ^ byte, CHECKSUM);
  return bytes;
}

const ADDRESS_BITS = 6;
/** A start bit, two of opcode and the address. */
const COMMAND_BITS = 3 + ADDRESS_BITS;
const START_AND_READ = 0b110;
const WORD_BITS = 16;
/** The whole range of the address, in data bits. */
const POSITION_BITS = ADDRESS_BITS + 4;

/** A 93Cx6 Microwire PROM of 16-bit words. It is write-protected: only READ does anything. */
export class Prom implements Stateful {
  /** Pulled up while the part is not answering. */
  output = 1;
  private clockHigh = false;
  /** The bits taken so far, from the start bit on. */
  private command = 0;
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  setPins(selected: boolean, clockHigh: boolean, input: number): void {
    const clockRose = clockHigh && !this.clockHigh;
    this.clockHigh = clockHigh;
    if (!selected) {
      this.command = 0;
      this.output = 1;
    } else if (clockRose) {
      this.clock(input);
    }
  }

  describeState(state: StateVisitor): void {
    this.output = state.uint("output", 1, this.output);
    this.clockHigh = state.flag("clockHigh", this.clockHigh);
    this.command = state.uint("command", COMMAND_BITS, this.command);
    this.position = state.uint("position", POSITION_BITS, this.position);
  }

  private get reading(): boolean {
    return this.command >> ADDRESS_BITS === START_AND_READ;
  }

  private clock(input: number): void {
    if (this.reading) {
      this.presentBit();
    } else if (this.command >> (COMMAND_BITS - 1) === 0) {
      this.command = (this.command << 1) | input;
      this.position = (this.command % (1 << ADDRESS_BITS)) * WORD_BITS;
      // A zero goes before the data.
      if (this.reading) this.output = 0;
    }
  }

  /** Words follow one another for as long as the clock runs, each from its top bit. */
  private presentBit(): void {
    const at = (Math.floor(this.position / WORD_BITS) * 2) % this.bytes.length;
    const word = this.bytes[at] | (this.bytes[at + 1] << 8);
    this.output = (word >> (WORD_BITS - 1 - (this.position % WORD_BITS))) & 1;
    this.position = (this.position + 1) % (1 << POSITION_BITS);
  }
}
