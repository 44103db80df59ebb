import { expect, test } from "vitest";
import { Bench, DS, ETNA, RAM } from "../../../roms-test/psion/bench.ts";
import { Psion } from "../psion/psion.ts";
import { SERIES5 } from "./series5.ts";

function convert(bench, command) {
  bench.write(DS.SYNCIO, 0x6000 | (24 << 8) | command);
  bench.wait(bench.hz / 100);
  return bench.read(DS.SYNCIO);
}

test("a 6 MB image lies whole at address 0, erased after its end, and cannot be written", () => {
  const rom = new Uint8Array(0x600000).fill(1).fill(2, 0x400000);
  const { bus } = new Psion(SERIES5, { rom });
  bus.write(0, 9, 1);
  const addresses = [0, 0x3fffff, 0x400000, 0x5fffff, 0x600000, 0xffffff, 0x1000000];
  expect(addresses.map((address) => bus.read(address, 1))).toEqual([1, 1, 2, 2, 0xff, 0xff, 1]);
});

test("the two DRAM banks are separate, repeat every 4 MB and are the battery's memory", () => {
  const bench = new Bench();
  for (const bank of [0, 1, 2, 3]) bench.store(RAM + bank * 0x10000000, bank + 1);
  const addresses = [0xc0400000, 0xdfc00000, 0xe0000000, 0xf0000000];
  expect(addresses.map((address) => bench.load(address))).toEqual([1, 2, 0xffffffff, 0xffffffff]);
  const { battery, spaces } = bench.machine;
  expect([battery.length, battery[0], battery[0x400000]]).toEqual([0x800000, 1, 2]);
  expect(spaces.map((space) => [space.name, space.peek(0xd0000000)])).toEqual([
    ["memory", 2],
    ["virtual", 2],
  ]);
});

test("a register repeats through 64 bytes", () => {
  const bench = new Bench();
  bench.write(DS.RTCMR + 0x3c, 0x1234);
  expect(bench.read(DS.RTCMR + 4)).toBe(0x1234);
});

test("accesses that nothing answers are reported, and those that something does are not", () => {
  const bench = new Bench();
  const seen = [];
  bench.machine.unmapped.add(({ address, bytes, written }) => seen.push([address, bytes, written]));
  for (const address of [0, RAM, ETNA, 0x60000000, 0x80000000 + DS.STDBY]) bench.load(address);
  bench.machine.bus.peek(0x30000000);
  expect([bench.load(0x30000000, 1), bench.read(0x880), bench.read(0x1100)]).toEqual([0xff, 0, 0]);
  bench.store(0x100, 7);
  expect(seen).toEqual([
    [0x30000000, 1, undefined],
    [0x80000880, 4, undefined],
    [0x80001100, 4, undefined],
    [0x100, 4, 7],
  ]);
});

test.each([
  [0, 0, 3746, 3841],
  [639, 239, 155, 832],
  [-45, -5, 3999, 3904],
  [-900, 900, 3999, 391],
])("a pen at %i, %i measures %i, %i and holds EINT3", (x, y, ...expected) => {
  const bench = new Bench();
  bench.machine.apply({ kind: "pen", x, y, down: true });
  expect([convert(bench, 0xc1), convert(bench, 0x81), bench.bit(DS.INTSR, 7)]).toEqual([...expected, 1]);
  bench.machine.apply({ kind: "pen", x, y, down: false });
  expect(bench.bit(DS.INTSR, 7)).toBe(0);
});

test("the converter measures the batteries, the reference and the card's supply", () => {
  const bench = new Bench();
  expect([0x91, 0xd1, 0xa1, 0x0c, 0xe1].map((command) => convert(bench, command))).toEqual([
    3000, 3100, 1000, 0, 0,
  ]);
  bench.store(ETNA + 0xb, 1, 1);
  expect(convert(bench, 0xe1)).toBe(1320);
});
