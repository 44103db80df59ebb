/** Random ARM and Thumb programs that loop, reach their data, rewrite themselves and change their mapping. */
import { pick, type Random } from "../../engine/seeded-random.ts";
import { mcr } from "../support/arm-rig.ts";

/** Each is one small page, and all lie in the first 64 KiB, where the programs point their base registers. */
export const ARM_CODE = 0x1000;
export const THUMB_CODE = 0x2000;
/** Other code, which a descriptor may put in the place of either. */
export const SPARE_CODE = 0x3000;
export const LEVEL_TWO = 0x8000;
export const DATA = 0x9000;
export const DATA_END = 0x10000;
export const PROGRAM_BYTES = 0x500;

const ALWAYS = 0xe0000000;
const PC = 15;

export const anyWord = (random: Random): number => ((random(0x10000) << 16) | random(0x10000)) >>> 0;

/** Its four quarters are mostly open to all. */
export function smallPage(address: number, random: Random): number {
  return address | ((random(3) === 0 ? random(0x100) : 0xff) << 4) | 2;
}

/** The number of a 256-byte row: mostly of data, and now and then of code or descriptors. */
function anyRow(random: Random, restless: number): number {
  return random(100) < restless ? random(0x90) : (DATA + random(DATA_END - DATA)) >> 8;
}

function choose(random: Random, choices: readonly [weight: number, make: () => number[]][]): number[] {
  let rest = random(choices.reduce((sum, [weight]) => sum + weight, 0));
  for (const [weight, make] of choices) {
    rest -= weight;
    if (rest < 0) return make();
  }
  return [];
}

function armIdiom(random: Random, restless: number): number[] {
  const condition = () => (random(3) === 0 ? random(16) << 28 : ALWAYS);
  const register = () => (random(60) === 0 ? PC : random(random(2) === 0 ? 4 : PC));
  const operands = () => (register() << 16) | rd();
  const bits = (mask: number) => anyWord(random) & mask;
  const base = random(PC);
  const other = (base + 1 + random(PC - 1)) % PC;
  const moveRow = (rd: number, row: number) => 0xe3a00c00 | (rd << 12) | row;
  const pointed = (word: number) => [
    moveRow(base, anyRow(random, restless)),
    0xe2000000 | (other << 16) | (other << 12) | (random(8) === 0 ? 0xff : 0x3c), // and
    condition() | word | (base << 16),
  ];
  const rd = () => (random(200) === 0 ? PC : register() % PC) << 12;
  const aligned = () => bits(random(8) === 0 ? 0xfff : 0xfc);
  const processing = (second: number) => {
    const operation = random(16);
    const setsFlags = operation >> 2 === 2 || random(2) === 0 ? 1 << 20 : 0;
    return [condition() | (operation << 21) | setsFlags | operands() | second];
  };

  // biome-ignore format: one line for each kind
  return choose(random, [
    [40, () => processing((1 << 25) | bits(pick([0xfff, 0xfff, 0x003, 0x102], random)))],
    [40, () => processing(bits(pick([0, 0x060, 0xfe0], random)) | register())],
    [12, () => processing((register() << 8) | bits(0x60) | 0x10 | register())],
    [12, () => [0xe1500000 | (register() << 16) | register(), (random(14) << 28) | 0x3500000 | (register() << 16) | random(3)]], // cmp, cmp<cond>
    [10, () => [condition() | bits(0xf00000) | operands() | (register() << 8) | 0x90 | register()]], // multiply
    [20, () => pointed(0x4000000 | bits(0x1f00000) | rd() | aligned())],
    [8, () => pointed(0x6000000 | bits(0x1f00000) | rd() | bits(random(4) === 0 ? 0xfe0 : 0x180) | other)],
    [8, () => pointed(0x90 | bits(0x1f00060) | rd() | (other & (random(4) === 0 ? 0xf : 0xe)))], // halfwords
    [2, () => pointed(0x1000090 | bits(0x400000) | rd() | register())], // swap
    [10, () => pointed(0x8000000 | bits(random(10) === 0 ? 0x1f0ffff : 0x1b07fff))], // block
    [4, () => [condition() | 0x51f0000 | bits(0xc00000) | rd() | bits(0xfc)]], // literal
    [16, () => [(random(15) << 28) | 0xa000000 | bits(0x1000000) | ((random(24) - 10) & 0xffffff)]],
    [3, () => [0xe28f0000 | (base << 12) | (4 * random(8)), condition() | 0x1a0f000 | base]], // adr, mov pc
    [2, () => [0xe1a0000f | (base << 12), 0xe2200000 | (base << 16) | (base << 12) | pick([0x200 | random(16), 0x300 | random(4), random(4)], random), condition() | 0x1b0f000 | base]], // a 26-bit return
    [2, () => [0xebffffff, moveRow(base, anyRow(random, restless)), 0xe28ee00c, 0xe8804000 | (base << 16), 0xe8908000 | bits(0x400000) | (base << 16)]], // bl, stm, ldm pc
    [1, () => [moveRow(base, (THUMB_CODE >> 8) + random(4)), 0xe3800001 | (base << 16) | (base << 12), condition() | 0x12fff10 | base]],
    [4, () => [condition() | 0x10f0000 | bits(0x400000) | rd()]], // mrs
    [3, () => [condition() | 0x128f000 | register()]], // msr, flags
    [4, () => [0xe10f0000 | (base << 12), 0xe2200000 | (base << 16) | (base << 12) | bits(random(4) === 0 ? 0xd3 : 0xc0), condition() | 0x129f000 | base]], // mrs, eor, msr
    [restless, () => [0xe59f0000 | (base << 12) | (4 * random(40)), 0xe58f0000 | bits(0x400000) | (base << 12) | (4 * random(6))]], // copies code just ahead
    [restless, () => [moveRow(base, LEVEL_TWO >> 8), 0xe5900004 | (base << 16) | (other << 12), 0xe2200000 | (other << 16) | (other << 12) | pick([0xa02, 0xeaa], random), 0xe5800004 | (base << 16) | (other << 12)]], // moves or protects its page
    [restless, () => [0xe3a00000 | (base << 12) | pick([1, 3], random), mcr(3, base)]],
    [2, () => [anyWord(random)]],
  ]);
}

function thumbIdiom(random: Random, restless: number): number[] {
  const base = random(8);
  const other = (base + 1 + random(7)) % 8;
  const pointAt = (row: number) => [0x2000 | (base << 8) | row, 0x0200 | (base << 3) | base];
  const pointed = (...halfwords: number[]) => [...pointAt(anyRow(random, restless)), ...halfwords];
  const relative = (halfword: number) => halfword | (base << 3) | random(8);
  const here = (words: number) => 0xa000 | (base << 8) | words;

  // biome-ignore format: one line for each kind
  return choose(random, [
    [50, () => [random(0x4000)]],
    [40, () => [0x4000 | random(0x400)]],
    [8, () => [0x4400 | (random(3) << 8) | (random(0x100) & (random(8) === 0 ? 0xff : 0xfe))]],
    [4, () => [0x4800 | (random(0x800) & 0x73f)]],
    [10, () => pointed(0x2000 | (other << 8) | (4 * random(9) + Number(random(8) === 0)), relative(0x5000 | (random(8) << 9) | (other << 6)))],
    [16, () => pointed(relative(0x6000 + (random(0xc0) << 6)))],
    [6, () => pointed(0x4685 | (base << 3), 0x9000 | random(0x1000), 0xb400 | (random(0x1000) & 0x8ff))], // on the stack
    [4, () => pointed(0xc000 | (random(2) << 11) | (base << 8) | random(0x100))],
    [4, () => [0xa000 + random(0x1100)]],
    [18, () => [0xd000 | (random(14) << 8) | ((random(30) - 12) & 0xff)]],
    [2, () => [0xe000 | random(8)]],
    [3, () => [0xf000, 0xf800 | random(8)]],
    [2, () => pointed(0x4685 | (base << 3), 0xb500, 0xbd00)], // push {lr}, pop {pc}
    [1, () => [...pointAt((ARM_CODE >> 8) + random(4)), 0x4700 | (base << 3)]],
    [restless, () => [here(1), 0x8800 | (random(32) << 6) | (base << 3) | other, 0x8000 | (random(4) << 6) | (base << 3) | other]], // copies code just ahead
    [1, () => [random(0x10000)]],
  ]);
}

function fill(count: number, idiom: () => number[]): number[] {
  const code: number[] = [];
  while (code.length < count) code.push(...idiom());
  return code.slice(0, count);
}

/** As words. It ends with a branch to its start. `restless` is the weight of stores to code and descriptors. */
export function armProgram(random: Random, restless: number): number[] {
  const words = PROGRAM_BYTES / 4;
  return [...fill(words - 1, () => armIdiom(random, restless)), 0xea000000 | (-(words + 1) & 0xffffff)];
}

export function thumbProgram(random: Random, restless: number): number[] {
  const count = PROGRAM_BYTES / 2;
  const halfwords = [...fill(count - 1, () => thumbIdiom(random, restless)), 0xe000 | (-(count + 1) & 0x7ff)];
  return [...new Uint32Array(Uint16Array.from(halfwords).buffer)];
}
