import { expect, it } from "vitest";
import { takeSnapshot } from "../../cores/kit/snapshot.ts";
import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";
import { pick, seeded } from "../../engine/seeded-random.ts";
import { KEEN_TUNING, SEEDS } from "../support/lockstep.ts";
import { pointAt, RESET, randomProgram, romBytes, START, store, WORDS } from "./s1c6200-programs.ts";

const [NOP, LDPX_MY_MX, LD_Y] = [0xfff, 0xefe, 0x800];
const [LD_B, ADD_B, JP_NZ] = [0xe10, 0xc10, 0x700];

/** With interrupts off, it waits, copies factors and keys to RAM, and changes masks, ports and the picture. */
function slowProgram(seed) {
  const random = seeded(seed);
  const code = store(0xf71, 0);
  for (let step = 0; code.length < 200; step++) {
    const loop = (START + code.length + 1) & 0xff;
    code.push(LD_B | 1, ...new Array(random(12)).fill(NOP), ADD_B | 1, JP_NZ | loop);
    const actions = [
      [...pointAt(pick([0xf00, 0xf00, 0xf40, 0xf50], random)), LD_Y | step, LDPX_MY_MX],
      store(pick([0xf10, 0xf50, 0xf72], random), pick([0, 2, 4, 8], random)),
      [...pointAt(0xe00 + random(32)), 0xc21],
    ];
    code.push(...pick(actions, random));
  }
  code.push(...store(0xf76, seed % 3 === 0 ? 3 : 1), START & 0xff);
  const words = new Array(WORDS).fill(NOP);
  words[RESET] = START & 0xff;
  words.splice(START, code.length, ...code);
  return romBytes(words);
}

/** A run this short passes over no refresh and no edge of the clock timer. */
const SLICE_SECONDS = 1 / 100;

it.each([
  ["slow", slowProgram],
  ["random", (seed) => randomProgram(seed, pick([0, 2, 4, 8], seeded(seed)))],
])("leaves out only events that change nothing, in %s programs", { timeout: SEEDS * 10_000 }, (_, make) => {
  for (let seed = 1; seed <= 2 * SEEDS; seed++) {
    const rom = identifyRom({ name: "random.bin", bytes: make(seed) }, "e0c6s46");
    const [sliced, whole] = [new Emulator(rom), new Emulator(rom)];
    sliced.useCompiler(undefined);
    whole.useCompiler(seed % 2 === 0 ? KEEN_TUNING : undefined);
    const random = seeded(seed);
    const keys = whole.machine.description.keys.map(({ name }) => name);

    for (let stop = 0; stop < 12; stop++) {
      const input = { kind: "key", key: pick(keys, random), down: random(2) === 0 };
      const end = whole.tick + 1 + random(whole.toTicks(2));
      for (const emulator of [sliced, whole]) emulator.apply(input);
      whole.runUntil(end);
      const slice = sliced.toTicks(SLICE_SECONDS);
      for (let tick = sliced.tick + slice; tick < end; tick += slice) sliced.runUntil(tick);
      sliced.runUntil(end);
      expect(takeSnapshot(whole.machine), `seed ${seed}, tick ${end}`).toEqual(takeSnapshot(sliced.machine));
    }
  }
});
