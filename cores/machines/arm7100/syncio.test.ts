import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";

const [SSEOTI, SSIBUSY] = [15, 26];

test.each([
  [0, 4000],
  [1, 16_000],
  [2, 64_000],
  [3, 128_000],
])("ADCKSEL %i shifts %i bits a second", (select, hz) => {
  const bench = new Bench();
  const flags = () => [bench.bit(DS.SYSFLG, SSIBUSY), bench.bit(DS.INTSR, SSEOTI)];
  bench.write(DS.SYSCON, select << 16);
  bench.write(DS.SYNCIO, 0x6000 | (25 << 8) | 0x91);
  bench.wait((25 * bench.hz) / hz - 1);
  expect(flags()).toEqual([1, 0]);
  bench.wait(1);
  expect(flags()).toEqual([0, 1]);
  expect(bench.read(DS.SYNCIO)).toBe(3000);
  expect(flags()).toEqual([0, 0]);
});

test("without TXFRMEN nothing is sent", () => {
  const bench = new Bench();
  bench.write(DS.SYNCIO, 0x2000 | (25 << 8) | 0x91);
  expect([bench.bit(DS.SYSFLG, SSIBUSY), bench.read(DS.SYNCIO)]).toEqual([0, 0]);
});
