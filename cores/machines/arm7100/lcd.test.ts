import { expect, test } from "vitest";
import { Bench, DS, RAM } from "../../../roms-test/psion/bench.ts";

const LCDEN = 1 << 12;
const DEPTH_FLAGS = { 1: 0, 2: 1 << 30, 4: 3 << 30 };

function lcdcon(depth, width = 640, height = 240, prescale = 2) {
  return (
    DEPTH_FLAGS[depth] | (prescale << 19) | ((width / 16 - 1) << 13) | ((width * height * depth) / 128 - 1)
  );
}

function show(control) {
  const bench = new Bench();
  bench.write(DS.LCDCON, control);
  // A value V has the level 15 - V.
  bench.write(DS.PALLSW, 0x89abcdef);
  bench.write(DS.PALMSW, 0x01234567);
  bench.write(DS.SYSCON, LCDEN);
  return bench;
}

function frame(bench) {
  bench.wait(bench.hz / 20);
  return bench.machine.display.frame;
}

test.each([
  [1, [15, 15, 14, 15, 15, 14, 14, 14]],
  [2, [15, 14, 13, 12]],
  [4, [11, 1]],
])("at %i bits a dot, a byte goes through the palette from its low bits", (depth, levels) => {
  const bench = show(lcdcon(depth));
  bench.store(RAM, 0xe4, 1);
  bench.store(RAM + (640 * 240 * depth) / 8 - 1, 0xe4, 1);
  const { dots } = frame(bench);
  expect([...dots.subarray(0, levels.length + 1)]).toEqual([...levels, 15]);
  expect([...dots.subarray(-levels.length)]).toEqual(levels);
});

test("the data sheet's example refreshes 79.937 times a second", () => {
  const bench = show(0xc014f2bf);
  const ticks = [];
  bench.machine.display.onRefresh((_frame, tick) => ticks.push(tick));
  frame(bench);
  expect(bench.hz / (ticks[2] - ticks[1])).toBeCloseTo(79.937, 2);
});

test("a refresh says that it changed only when a dot or the palette did", () => {
  const bench = show(lcdcon(4));
  const changes = [];
  bench.machine.display.onRefresh((latest, _tick, changed) => changed && changes.push(latest.dots[0]));
  frame(bench);
  bench.store(RAM, 1);
  frame(bench);
  bench.write(DS.PALLSW, 0x30);
  frame(bench);
  expect(changes).toEqual([15, 14, 3]);
});

test("a smaller picture sits in the top left corner, and a larger one is cut off", () => {
  const small = frame(show(lcdcon(2, 320, 200))).dots;
  expect([small[319], small[320], small[199 * 640], small[200 * 640]]).toEqual([15, 0, 15, 0]);
  const large = show(lcdcon(4, 1024, 256));
  large.store(RAM + 512, 5, 1);
  expect(frame(large).dots[640]).toBe(10);
});

test.each([
  ["LCDEN is clear", DS.SYSCON, 0],
  ["LCDCON is 0", DS.LCDCON, 0],
  ["there is no dot clock", DS.LCDCON, lcdcon(4, 640, 240, 0)],
  ["the chip is in standby", DS.STDBY, 0],
])("the panel is blank while %s", (_name, register, value) => {
  const bench = show(lcdcon(4));
  expect(frame(bench).dots.includes(0)).toBe(false);
  bench.write(register, value);
  expect(frame(bench).dots.includes(15)).toBe(false);
});

test("PC4 lights the backlight", () => {
  const bench = show(lcdcon(4));
  expect(frame(bench).backlight).toBe(false);
  bench.write(DS.PCDR, 0x10, 1);
  expect([frame(bench).backlight, bench.signal("backlight").read()]).toEqual([true, 1]);
});
