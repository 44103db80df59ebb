import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";

const [CSINT, CRXFE, CTXFF] = [4, 24, 25];
const SAMPLE = 18_432_000 / 8000;

test("the transmit FIFO holds 16 bytes and drains at 8 kHz, with an interrupt every millisecond", () => {
  const bench = new Bench();
  const full = Array.from({ length: 16 }, () => {
    bench.write(DS.CODR, 0xd5);
    return bench.bit(DS.SYSFLG, CTXFF);
  });
  expect(full.indexOf(1)).toBe(15);
  const edges = bench.edges("csint");
  bench.write(DS.SYSCON, 1 << 13);
  bench.wait(SAMPLE);
  expect(bench.bit(DS.SYSFLG, CTXFF)).toBe(0);
  bench.wait(9 * SAMPLE);
  bench.write(DS.COEOI, 0);
  bench.wait(6 * SAMPLE);
  expect(edges).toEqual([
    [8 * SAMPLE, 1],
    [10 * SAMPLE, 0],
    [16 * SAMPLE, 1],
  ]);
});

test("the receiver fills its FIFO with A-law silence", () => {
  const bench = new Bench();
  bench.write(DS.SYSCON, 1 << 14);
  bench.wait(8 * SAMPLE);
  const bytes = [];
  while (!bench.bit(DS.SYSFLG, CRXFE)) bytes.push(bench.read(DS.CODR));
  expect([bytes, bench.bit(DS.INTSR, CSINT)]).toEqual([Array(8).fill(0xd5), 1]);
});

test("bytes are heard as G.711 A-law, once the codec and the amplifier are on, at ETNA's volume", () => {
  const play = (portD, volume) => {
    const bench = new Bench();
    bench.write(DS.PDDR, portD, 1);
    bench.store(0x2000000c, volume, 1);
    const levels = bench.soundLevels();
    for (const byte of [0xaa, 0x2a, 0xc5]) bench.write(DS.CODR, byte);
    bench.write(DS.SYSCON, 1 << 13);
    bench.wait(4 * SAMPLE);
    return levels.map((level) => level * 8192);
  };
  expect(play(3, 0)).toEqual([1, 4032, -4032, 33]);
  expect(play(3, 2)).toEqual([0.5, 2016, -2016, 16.5]);
  expect([play(1, 0), play(2, 0)]).toEqual([[0], [0]]);
});
