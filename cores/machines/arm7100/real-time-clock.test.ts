import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";

const RTCMI = 10;
const TINT = 11;

test("the clock counts seconds and wraps at 32 bits", () => {
  const bench = new Bench();
  bench.write(DS.RTCDR, 0xfffffffe);
  bench.wait(bench.hz - 1);
  expect(bench.read(DS.RTCDR)).toBe(0xfffffffe);
  bench.wait(1 + 2 * bench.hz);
  expect(bench.read(DS.RTCDR)).toBe(1);
});

test("the alarm comes one second after the match, and RTCEOI clears it", () => {
  const bench = new Bench();
  bench.write(DS.RTCDR, 100);
  bench.write(DS.RTCMR, 102);
  const edges = bench.edges("rtcmi");
  bench.wait(5 * bench.hz);
  expect(edges).toEqual([[3 * bench.hz, 1]]);
  bench.write(DS.RTCEOI, 0);
  expect(bench.bit(DS.INTSR, RTCMI)).toBe(0);
});

test("the tick comes 64 times a second, and the watchdog stays quiet while each is answered", () => {
  const bench = new Bench();
  const watchdog = bench.edges("weint");
  let ticks = 0;
  for (let step = 0; step < 1000; step++) {
    bench.wait(bench.hz / 1000);
    ticks += bench.bit(DS.INTSR, TINT);
    bench.write(DS.TEOI, 0);
  }
  expect([ticks, watchdog]).toEqual([64, []]);
});
