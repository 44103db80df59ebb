import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";

const TC1OI = 8;
const TC2OI = 9;
const FAST = 18_432_000 / 512_000;
const SLOW = 18_432_000 / 2_000;

test("a free-running timer counts down at 2 kHz and wraps to 0xFFFF", () => {
  const bench = new Bench();
  bench.write(DS.TC1D, 3);
  const seen = [1, 2, 3, 4, 5].map(() => {
    bench.wait(SLOW);
    return [bench.read(DS.TC1D), bench.bit(DS.INTSR, TC1OI)];
  });
  expect(seen).toEqual([
    [2, 0],
    [1, 0],
    [0, 0],
    [0xffff, 1],
    [0xfffe, 1],
  ]);
});

test("in prescale mode at 512 kHz, a value of 5119 interrupts every 10 ms", () => {
  const bench = new Bench();
  bench.write(DS.SYSCON, 0xc0);
  bench.write(DS.TC2D, 5119);
  const edges = bench.edges("tc2oi");
  for (let period = 0; period < 3; period++) {
    bench.wait(184_320);
    expect(bench.read(DS.TC2D)).toBe(5119);
    bench.write(DS.TC2EOI, 0, 1);
  }
  expect(edges.filter(([, level]) => level === 1).map(([tick]) => tick)).toEqual([184_320, 368_640, 552_960]);
  expect(bench.bit(DS.INTSR, TC2OI)).toBe(0);
});

test("a timer keeps its phase while its interrupt goes unanswered", () => {
  const bench = new Bench();
  bench.write(DS.SYSCON, 0x30);
  bench.write(DS.TC1D, 99);
  bench.wait(1234 * FAST);
  expect(bench.read(DS.TC1D)).toBe(99 - 34);
  bench.write(DS.TC1EOI, 0);
  const edges = bench.edges("tc1oi");
  bench.wait(100 * FAST);
  expect(edges).toEqual([[1300 * FAST, 1]]);
});

test("a change of clock keeps the count", () => {
  const bench = new Bench();
  bench.write(DS.TC1D, 1000);
  bench.wait(10 * SLOW);
  bench.write(DS.SYSCON, 0x20);
  bench.wait(90 * FAST);
  expect(bench.read(DS.TC1D)).toBe(900);
});

test("with BZMOD, each underflow of timer 1 toggles the buzzer", () => {
  const bench = new Bench();
  bench.write(DS.SYSCON, 0x430);
  bench.write(DS.TC1D, 255);
  const edges = bench.edges("buzzer");
  bench.wait(bench.hz / 100);
  // 512 kHz / 256 / 2 is 1 kHz.
  expect(edges.slice(0, 3)).toEqual([
    [9216, 1],
    [18_432, 0],
    [27_648, 1],
  ]);
  expect(edges).toHaveLength(19);
});
