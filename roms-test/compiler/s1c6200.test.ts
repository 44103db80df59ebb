import { expect, it } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";
import { seeded } from "../../engine/seeded-random.ts";
import { expectCompiledToAgree, SEEDS } from "../support/lockstep.ts";
import { RESET, randomProgram, WORDS } from "./s1c6200-programs.ts";

it("agrees with the interpreter on random programs, which a debugger rewrites and moves about in", {
  timeout: SEEDS * 10_000,
}, () => {
  let compiledShare = 0;
  let interrupts = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const rom = identifyRom({ name: "random.bin", bytes: randomProgram(seed) }, "e0c6s46");
    const create = () => {
      const emulator = new Emulator(rom);
      emulator.machine.signals.find(({ name }) => name === "irq").watch((level) => (interrupts += level));
      return emulator;
    };
    const meddle = ({ machine }, stop) => {
      const random = seeded(seed * 1000 + stop);
      const program = machine.spaces.find(({ name }) => name === "program");
      program.poke((machine.processor.codeAddress + random(4)) % WORDS, random(0x1000));
      if (stop % 2 === 0) machine.processor.jump(random(4) === 0 ? RESET : random(WORDS));
    };
    compiledShare += expectCompiledToAgree(create, { seconds: 6, seed, stops: 60, meddle }) / SEEDS;
  }
  expect(compiledShare).toBeGreaterThan(0.3);
  expect(interrupts).toBeGreaterThan(SEEDS * 10);
});
