import { expect, test } from "vitest";
import { Bench, DS, ETNA, memoryDisk } from "../../../roms-test/psion/bench.ts";

const registers = (bench) => Array.from({ length: 16 }, (_, offset) => bench.load(ETNA + offset, 1));

test("the status registers tell an empty socket from a ready card", () => {
  expect(registers(new Bench()).slice(0, 11)).toEqual([0x0f, 0, 2, 0, 0, 0, 0, 0, 0, 0x01, 0]);
  expect(registers(new Bench({ card: memoryDisk(1) })).slice(9, 11)).toEqual([0xb8, 3]);
});

test("the control registers read back, as bytes and as a word, but for the PROM's bit", () => {
  const bench = new Bench();
  for (const offset of [7, 0xb]) bench.store(ETNA + offset, 0x41, 1);
  bench.store(ETNA + 0xc, 0x33220f80);
  expect([registers(bench)[7], registers(bench)[0xb], bench.load(ETNA + 0xc)]).toEqual([
    0x41, 0x41, 0x33220f88,
  ]);
});

test("a card's request is latched, reaches EINT1 through the mask, and is cleared at register 8", () => {
  const bench = new Bench({ card: memoryDisk(1) });
  const state = () => [bench.load(ETNA + 6, 1), bench.bit(DS.INTSR, 5)];
  bench.store(0x48000007, 0xec, 1);
  expect(state()).toEqual([1, 0]);
  bench.store(ETNA + 7, 1, 1);
  expect(state()).toEqual([1, 1]);
  bench.store(ETNA + 8, 1, 1);
  expect(state()).toEqual([0, 0]);
});
