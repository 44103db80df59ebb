import { expect, it } from "vitest";
import { ARM710A, ARM720T } from "../../cores/cpu/arm/model.ts";
import { Emulator } from "../../engine/emulator.ts";
import { seeded } from "../../engine/seeded-random.ts";
import { expectCompiledToAgree, KEEN_TUNING, SEEDS } from "../support/lockstep.ts";
import { RandomArmBoard } from "./arm-board.ts";

it.each([
  ["ARM710a", ARM710A, false],
  ["ARM720T", ARM720T, false],
  ["ARM710a, watched", ARM710A, true],
  ["ARM720T, watched", ARM720T, true],
])(
  "agrees with the interpreter on random programs for the %s",
  { timeout: SEEDS * 20_000 },
  (_, model, watched) => {
    let compiledShare = 0;
    const exceptions = new Set();
    for (let seed = 1; seed <= SEEDS; seed++) {
      const create = () => {
        const board = new RandomArmBoard(model, seed);
        board.processor.monitor = ({ name }) => {
          exceptions.add(name);
          return false;
        };
        return new Emulator({ family: { create: () => board } });
      };
      const meddle = ({ machine: { processor, spaces } }, stop) => {
        const random = seeded(seed * 1000 + stop);
        if (stop % 8 === 0) spaces[1].poke(processor.codeAddress + 4 * random(4), random(0x100));
      };
      // One change drops a whole region, so small ones keep more of the code compiled.
      const tuning = { ...KEEN_TUNING, regionShare: seed % 5 === 0 ? 1 / 3 : 1 / 12 };
      compiledShare +=
        expectCompiledToAgree(create, { seconds: 1.5, seed, stops: 60, tuning, meddle, watched }) / SEEDS;
    }
    expect(compiledShare).toBeGreaterThan(0.3);
    expect([...exceptions]).toEqual(
      expect.arrayContaining(["data abort", "prefetch abort", "undefined instruction"]),
    );
  },
);
