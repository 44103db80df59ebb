import { expect, test } from "vitest";
import { Bench, RAM } from "../../../roms-test/psion/bench.ts";
import { Psion } from "../psion/psion.ts";
import { SERIES5MX, SERIES5MX_PRO } from "./series5mx.ts";

const open = (design = SERIES5MX) => new Bench({ design });
const RAW_STATUS = 0x504;

test("a 10 MB image is 8 MB on the first chip select and 2 MB on the second, each repeated", () => {
  const { bus } = new Psion(SERIES5MX, {
    rom: new Uint8Array(0xa00000).fill(1, 1).fill(2, 0x800000).fill(3, 0x900000),
  });
  const addresses = [0x7fffff, 0x800000, 0x10000000, 0x10100000, 0x10200000];
  expect(addresses.map((address) => bus.read(address, 1))).toEqual([1, 0, 2, 3, 2]);
});

test.each([
  ["5mx", SERIES5MX, [2, 2, 3]],
  ["Pro", SERIES5MX_PRO, [3, 2, 3]],
])("the %s has its own RAM layout", (_name, design, expected) => {
  const bench = open(design);
  const addresses = [RAM, RAM + 0x800000, RAM + 0x1000000];
  for (const [index, address] of addresses.entries()) bench.store(address, index + 1);
  expect(addresses.map((address) => bench.load(address))).toEqual(expected);
});

test("the power status has the 64 Hz count and the cold start flag", () => {
  const bench = open();
  bench.wait((5 * 36_864_000) / 64);
  expect(bench.read(0x400) & 0x3c3f).toBe(0x2005);
  bench.write(0x41c, 0);
  expect(bench.bit(0x400, 13)).toBe(0);
});

test("the mask is set and cleared bit by bit, and there is a masked and a raw status", () => {
  const bench = open();
  for (const pin of ["eint1", "eint2"]) bench.drive(pin, 1);
  bench.write(0x508, 0x20);
  bench.write(0x508, 0x140);
  bench.write(0x50c, 0x40, 1);
  expect([0x500, 0x504, 0x508].map((register) => bench.read(register))).toEqual([0x20, 0x60, 0x120]);
});

test("a timer counts only while enabled, and the buzzer can follow the first", () => {
  const bench = open();
  bench.write(0xc00, 511);
  bench.wait(72_000);
  expect(bench.read(0xc04)).toBe(511);
  bench.write(0xc08, 0xc8, 1);
  bench.write(0xc40, 2);
  const [interrupt, buzzer] = [bench.edges("tc1oi"), bench.edges("buzzer")];
  bench.wait(36_864 + 72);
  expect([bench.read(0xc04), bench.read(0xc08), interrupt, buzzer]).toEqual([
    510,
    0xc8,
    [[108_864, 1]],
    [[108_864, 1]],
  ]);
  bench.write(0xc0c, 0);
  expect(bench.bit(RAW_STATUS, 8)).toBe(0);
});

test("the clock and its alarm come in halves", () => {
  const bench = open();
  bench.machine.apply({ kind: "date", secondsSince2000: 0x1234ffff });
  bench.write(0xd08, 0xffff);
  bench.write(0xd0c, 0x1234);
  bench.wait(bench.hz);
  expect([bench.read(0xd00), bench.read(0xd04), bench.bit(RAW_STATUS, 10)]).toEqual([0, 0x1235, 1]);
});

test("the keyboard is scanned through 0xE28 and port A", () => {
  const bench = open();
  bench.machine.apply({ kind: "key", key: "a", down: true });
  const rows = [12, 13].map((scan) => {
    bench.write(0xe28, scan, 1);
    return bench.read(0xe00, 1);
  });
  expect(rows).toEqual([0x10, 0]);
});

test.each([
  [0, [9, 9, 2]],
  [1, [9, 2, 9]],
  [2, [6, 9, 9]],
])("a frame's palette gives depth %i and the levels", (depth, levels) => {
  const bench = open();
  const frame = RAM + 0x3f0;
  for (const [entry, value] of [(depth << 12) | 9, 2, 0, 0, 6].entries())
    bench.store(frame + entry * 2, value, 2);
  bench.store(frame + 32, 4, 1);
  bench.write(0x210, frame);
  bench.write(0x200, 1);
  bench.wait(bench.hz / 20);
  expect([...bench.machine.display.frame.dots.subarray(0, 3)]).toEqual(levels);
  bench.write(0x200, 0);
  bench.wait(bench.hz / 20);
  expect(bench.machine.display.frame.dots.includes(9)).toBe(false);
});

test.each([
  [0xd0, 877],
  [0x90, 3107],
  [0xa4, 3100],
  [0xe4, 3100],
])("converter command %i measures %i", (command, expected) => {
  const bench = open();
  bench.machine.apply({ kind: "pen", x: 100, y: 50, down: true });
  for (const byte of [command | 3, 0, 0, command, 0, 0]) bench.write(0xb0c, byte << 8);
  const bytes = Array.from({ length: 6 }, () => bench.read(0xb0c));
  expect([(bytes[4] << 5) | (bytes[5] >> 3), bench.bit(RAW_STATUS, 7)]).toEqual([expected, 1]);
});

test("the second UART is on the cable, and interrupts through its own mask", () => {
  const bench = open();
  const sent = bench.serialOutput();
  for (const [register, value] of [
    [0x704, 0x60],
    [0x708, 3],
    [0x70c, 3],
    [0x700, 0x41],
  ])
    bench.write(register, value);
  bench.machine.apply({ kind: "serial", bytes: Uint8Array.of(0x42) });
  bench.wait(bench.hz / 11_520);
  expect([sent, bench.bit(0x710, 4), bench.bit(RAW_STATUS, 13)]).toEqual([[0x41], 0, 0]);
  bench.write(0x718, 1);
  expect([
    bench.read(0x71c),
    bench.bit(RAW_STATUS, 13),
    bench.read(0x700),
    bench.bit(RAW_STATUS, 13),
  ]).toEqual([1, 1, 0x42, 0]);
});

test("the codec's FIFO fills at 16 bytes and interrupts as it drains", () => {
  const bench = open();
  for (let byte = 0; byte < 16; byte++) bench.write(0xa00, 0xd5, 1);
  expect(bench.read(0xa08)).toBe(3);
  bench.write(0xa04, 3);
  bench.wait(bench.hz / 1000);
  expect([bench.read(0xa08), bench.bit(RAW_STATUS, 4)]).toEqual([0, 1]);
});

test("a byte write changes one byte of a word register", () => {
  const bench = open();
  bench.write(0x218, 0x12345678);
  bench.write(0x21a, 0xab, 1);
  expect([bench.read(0x218), bench.read(0x21b, 1)]).toEqual([0x12ab5678, 0x12]);
});
