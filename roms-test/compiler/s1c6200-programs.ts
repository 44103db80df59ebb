import { INSTRUCTIONS, Op, wordsOf } from "../../cores/cpu/s1c6200/instructions.ts";
import { pick, seeded } from "../../engine/seeded-random.ts";

export const WORDS = 6144;
export const RESET = 0x100;
export const START = 0x110;
const HANDLER = 0x1c0;

const FORMS = INSTRUCTIONS.map((instruction) => ({ op: instruction.op, words: [...wordsOf(instruction)] }));

/** LD A,page; LD XP,A; LD X,step */
export function pointAt(address: number): number[] {
  return [0xe00 | (address >> 8), 0xe80, 0xb00 | (address & 0xff)];
}

/** Ends with LD MX,nibble. */
export function store(address: number, nibble: number): number[] {
  return [...pointAt(address), 0xe20 | nibble];
}

export function romBytes(words: readonly number[]): Uint8Array {
  return Uint8Array.from(words.flatMap((word) => [word >> 8, word & 0xff]));
}

/** What random code seldom does, 16 times: it unmasks a standing request, and stores across the end of RAM. */
function rareCases(address: number): number[] {
  const wait = new Array<number>(12).fill(0xfff);
  const acrossTheEnd = [...store(0x27f, 0), 0x9a5];
  // ADD B,1 and JP NZ
  return [...store(0xf12, 0), ...wait, ...store(0xf12, 1), ...acrossTheEnd, 0xc11, 0x700 | (address & 0xff)];
}

/** Random words, with enough stores to the I/O page and enough EI to keep interrupts coming. */
export function randomProgram(seed: number, clockTimerMask = 15): Uint8Array {
  const random = seeded(seed);
  const words: number[] = [];
  while (words.length < WORDS) {
    const form = pick(FORMS, random);
    if (form.op === Op.Halt && random(8) !== 0) continue;
    words.push(pick(form.words, random));
    if (random(40) === 0) words.push(...store(0xf00 | random(0x80), random(16)));
    if (random(60) === 0) words.push(0xf48);
  }
  // The programmable timer at 8 kHz and the clock timer, both unmasked, and on odd seeds the fast oscillator.
  const setUp = [
    [0xf10, clockTimerMask],
    [0xf12, 1],
    [0xf26, 9],
    [0xf79, 7],
    [0xf78, 3],
    [0xf70, (seed & 1) * 12],
  ];
  words.splice(RESET, 1, START & 0xff);
  const code = [...setUp.flatMap(([address, nibble]) => store(address, nibble)), 0xf48];
  code.push(...rareCases(START + code.length));
  // The timers' vectors lead to a handler that reads their factors, then EI and RET.
  const handler = [0xe0f, 0xe80, 0xb00, 0xec2, 0xb02, 0xec2, 0xe00, 0xe80, 0xb40, 0xf48, 0xfdf];
  words.splice(HANDLER, handler.length, ...handler);
  for (const vector of [0x102, 0x10c]) words[vector] = HANDLER & 0xff;
  words.splice(START, code.length, ...code);
  return romBytes(words.slice(0, WORDS));
}
