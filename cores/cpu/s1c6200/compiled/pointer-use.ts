import type { DirectData } from "../bus.ts";
import { disassembleWord } from "../disassembler.ts";
import { PROGRAM_WORDS, Reg } from "../registers.ts";

const pointersByWord = new Map<number, readonly Reg[]>();

/** Which of X and Y a word reaches memory through. */
export function pointersOf(word: number): readonly Reg[] {
  let pointers = pointersByWord.get(word);
  if (pointers === undefined) {
    const text = disassembleWord(word);
    pointers = [...(/\b(mx|retd)\b/.test(text) ? [Reg.X] : []), ...(/\bmy\b/.test(text) ? [Reg.Y] : [])];
    pointersByWord.set(word, pointers);
  }
  return pointers;
}

/** LBPX and RETD also write the nibble after the pointer, so the last of RAM does not count. */
export function plainLimit(direct: DirectData | undefined): number {
  return direct === undefined ? 0 : direct.ramNibbles - 1;
}

/**
 * Remembers the instructions that were seen to reach beyond RAM. Only those are given the long code for
 * devices. The others are left to the interpreter if they ever do.
 */
export class PointerUse {
  private readonly beyondRam = new Uint8Array(PROGRAM_WORDS);

  constructor(
    private readonly registers: Int32Array,
    private readonly limit: number,
  ) {}

  /** The CPU is about to execute `word`. */
  note(pc: number, word: number): void {
    for (const pointer of pointersOf(word)) if (this.registers[pointer] >= this.limit) this.beyondRam[pc] = 1;
  }

  reachesDevices(pc: number): boolean {
    return this.beyondRam[pc] === 1;
  }
}
