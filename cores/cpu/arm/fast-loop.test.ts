import fc from "fast-check";
import { expect, it } from "vitest";
import { ArmRig, CODE, WIDE } from "../../../roms-test/support/arm-rig.ts";
import { formTable } from "./arm-instructions.ts";
import { runPlainInstructions } from "./fast-loop.ts";
import { ARM710A, ARM720T } from "./model.ts";
import { FLAGS, PC, R15 } from "./registers.ts";
import { learnThumb } from "./thumb-instructions.ts";

const DATA = 0x8000;
const DATA_BYTES = 0x400;
const noise = Int32Array.from(fc.sample(fc.noBias(fc.integer()), { seed: 1, numRuns: 4099 }));
const EDGES = [0, 1, -1, 4, 0x7fffffff, 0x80000000];

/** Addresses of the data page, small offsets, edge values and noise. */
function registersFor(index) {
  return Array.from({ length: R15 }, (_, register) => {
    const value = noise[(17 * index + register) % noise.length];
    return [
      DATA + 0x200 + (value & 0x3f),
      DATA + 0x200,
      value & 0x1c,
      EDGES[(value >>> 1) % EDGES.length],
      value,
    ][(value >>> 8) % 5];
  });
}

/** Runs each word in the fast loop and, if that takes it, through its executor. Returns how many it took. */
function compare(model, words, { control = WIDE, entry = CODE }) {
  const [fast, plain] = [0, 1].map(() => {
    const rig = new ArmRig(model).setSystem(1, control).put(DATA, ...noise.subarray(0, DATA_BYTES / 4));
    rig.cpu.setCpsr(0x13);
    const { memory } = rig.cpu;
    memory.readWord(CODE);
    memory.writeWord(DATA, memory.readWord(DATA));
    return rig;
  });
  const view = ({ cpu: { r } }, cycles) => `${r.subarray(0, R15)} ${r[PC]} ${r[FLAGS]} ${cycles}`;
  const taken = new Float64Array(1);
  for (const [index, word] of words.entries()) {
    for (const rig of [fast, plain]) {
      rig.write(CODE, word, 4);
      rig.set(...registersFor(index)).cpu.jump(entry);
      rig.cpu.r[FLAGS] = noise[index % noise.length] & 0xf;
    }
    const cycles = runPlainInstructions(fast.cpu, formTable(model.architecture), 1, taken);
    const [found, expected] = [view(fast, cycles), view(plain, cycles === 0 ? 0 : plain.step())];
    if (found !== expected) expect(found, `after 0x${(word >>> 0).toString(16)}`).toBe(expected);
    const [ours, theirs] = [fast, plain].map(({ ram }) => ram.subarray(DATA, DATA + DATA_BYTES));
    if (Buffer.compare(ours, theirs) !== 0)
      expect(ours, `after 0x${(word >>> 0).toString(16)}`).toEqual(theirs);
  }
  return taken[0];
}

/** Every decoding several times over, mostly unconditional. */
const ARM_WORDS = Array.from({ length: 6 * 4096 }, (_, key) => {
  const random = noise[key % noise.length];
  const word = (random & 0xf00ff30f) | ((key & 0xff0) << 16) | ((key & 0xf) << 4);
  return key % 5 === 0 ? word | (random & 0xc00) : (word & 0x0fffffff) | 0xe0000000;
});

it.each([
  ["the ARM720T", ARM720T, WIDE],
  ["the ARM710a in a 26-bit mode", ARM710A, 0],
])("does what the executors do with ARM instructions on %s", (_, model, control) => {
  expect(compare(model, ARM_WORDS, { control })).toBeGreaterThan(6000);
});

it("does what the executors do with Thumb instructions", () => {
  const halfwords = Array.from({ length: 0x10000 }, (_, halfword) => halfword);
  for (const halfword of halfwords) learnThumb(halfword);
  expect(compare(ARM720T, halfwords, { entry: CODE + 1 })).toBeGreaterThan(30_000);
});
