import { expect, it } from "vitest";
import { INSTRUCTIONS, opcodeLength } from "../../cores/cpu/s1c88/instructions.ts";
import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";
import { pick, seeded } from "../../engine/seeded-random.ts";
import { expectCompiledToAgree, SEEDS } from "../support/lockstep.ts";

const RAM = 0x1000;
const START = 0x100;
const HANDLER = 0x180;
const CARTRIDGE_BYTES = 0x20000;
const FORMS = INSTRUCTIONS.filter(({ mnemonic }) => mnemonic !== "LOCK" && mnemonic !== "SLP");

const word = (value) => [value & 0xff, value >> 8];
/** LD [BR:ll],#nn */
const setRegister = (low, value) => [0xdd, low, value];
/** LD EP,#0; LD BR,#0x20 */
const REACH_IO = [0xce, 0xc5, 0, 0xb4, 0x20];

function randomInstruction(random) {
  const { opcode, length } = pick(FORMS, random);
  const fields = Array.from({ length: length - opcodeLength(opcode) }, () => random(256));
  return [...(opcode > 0xff ? [opcode >> 8] : []), opcode & 0xff, ...fields];
}

/** Brings pointers back to RAM and the I/O page, where random values seldom point, and opens the mask. */
function steer(random) {
  const near = () => word(RAM + (random(2) === 0 ? random(0x100) : 0x1000 + random(0x100)));
  const stack = [0xcf, 0x6e, ...word(RAM + 0x40 + random(0xfd0))];
  const pages = [0xce, 0xc6, 0, 0xce, 0xc7, 0, ...REACH_IO];
  const mask = [0x9f, random(16) | (random(3) << 6)];
  return pick(
    [[0xc5 + random(3), ...near()], stack, pages, mask, setRegister(0xfe + random(2), random(256))],
    random,
  );
}

/** A loop that adds to an operand of its own, wherever it lies in RAM. */
function rewriteItself(address) {
  const pointAtOperand = [0xce, 0xc5, 0, 0xc5, ...word(address + 10)];
  return [...pointAtOperand, 0xb1, 9, 0x86, 0x02, 0x00, 0xf5, 0xfc];
}

function randomCode(random, origin, length) {
  const bytes = [];
  while (bytes.length < length) {
    bytes.push(...(random(4) === 0 ? steer(random) : randomInstruction(random)));
    if (origin === RAM && random(40) === 0) bytes.push(...rewriteItself(origin + bytes.length));
  }
  return Uint8Array.from(bytes.slice(0, length));
}

/** What random code seldom does: it unmasks a standing request, and writes a run to the mirrored LCD. */
function rareCases() {
  const wait = [0xb1, 120, 0xf5, 0xff];
  const unmask = [...setRegister(0x23, 0), ...wait, ...setRegister(0x23, 0xff)];
  const mirrored = [
    [0xfe, 0xa1],
    [0xfe, 0x10],
    [0xff, 1],
    [0xff, 2],
    [0xff, 3],
  ];
  const body = [...unmask, ...mirrored.flatMap(([low, value]) => setRegister(low, value))];
  // LD A,#12, the body, DEC A and JRS NZ back to the body.
  return [0xb0, 12, ...body, 0x88, 0xe7, -(body.length + 2) & 0xff];
}

/** Random code, with vectors that lead to a handler, and a start that sets a fast timer interrupting. */
function randomBios(random) {
  const bios = randomCode(random, 0, RAM);
  for (let vector = 0; vector < START; vector += 2) bios.set(word(vector === 0 ? START : HANDLER), vector);
  const timer = [
    [0x19, 0x20],
    [0x18, 0x08],
    [0x32, 200],
    [0x33, 0],
    [0x30, 0x86],
    [0x20, 0xff],
    [0x23, 0xff],
  ];
  const stack = [0xcf, 0x6e, ...word(0x1f00)];
  bios.set(
    [
      ...stack,
      ...REACH_IO,
      ...timer.flatMap(([low, value]) => setRegister(low, value)),
      0x9f,
      0,
      ...rareCases(),
    ],
    START,
  );
  const returnFromException = 0xf9;
  bios.set([...REACH_IO, ...setRegister(0x27, 0xff), returnFromException], HANDLER);
  return bios;
}

it.for([false, true])(
  "agrees with the interpreter on random programs, in ROM, in banks and in RAM that they rewrite; watched: %s",
  {
    timeout: SEEDS * 10_000,
  },
  (watched) => {
    let compiledShare = 0;
    let interrupts = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const rom = identifyRom(
        { name: "random.min", bytes: randomCode(random, 0, CARTRIDGE_BYTES) },
        "pokemon-mini",
      );
      const bios = { name: "bios.min", bytes: randomBios(random) };
      const ram = randomCode(random, RAM, RAM);
      const create = () => {
        const emulator = new Emulator(rom, { bios });
        const { spaces, signals } = emulator.machine;
        for (const [offset, byte] of ram.entries()) spaces[0].poke(RAM + offset, byte);
        signals.find(({ name }) => name === "irq").watch((level) => (interrupts += level));
        return emulator;
      };
      const meddle = ({ machine }, stop) => {
        const choose = seeded(seed * 1000 + stop);
        const { processor, spaces } = machine;
        spaces[0].poke(processor.codeAddress + choose(4), choose(256));
        if (stop % 8 === 0) machine.apply({ kind: "reset" });
        else
          processor
            .inspect()
            .jump(pick([RAM + choose(0x100), 0x2100 + choose(0x400), choose(0x20000)], choose));
      };
      compiledShare +=
        expectCompiledToAgree(create, { seconds: 0.2, seed, stops: 60, meddle, watched }) / SEEDS;
    }
    expect(compiledShare).toBeGreaterThan(0.3);
    expect(interrupts).toBeGreaterThan(SEEDS * 10);
  },
);
