import { expect, test } from "vitest";
import { Bench, ETNA, memoryDisk } from "../../../roms-test/psion/bench.ts";

const [ATTRIBUTE, COMMON, IO8, IO16] = [0x40000000, 0x44000000, 0x48000000, 0x4c000000];
const [READY, DATA_READY, FAILED] = [0x50, 0x58, 0x51];

function insert(sectors = 256, writable = true) {
  const card = memoryDisk(sectors, writable);
  for (let index = 0; index < card.bytes.length; index++) card.bytes[index] = index + (index >> 9) * 3;
  return { bench: new Bench({ card }), card };
}

/** `address` is the sector number, the cylinder's two bytes, and the drive and head. */
function command(bench, code, count = 1, address = [0, 0, 0, 0xe0]) {
  for (const [index, byte] of [count, ...address, code].entries()) bench.store(IO8 + 2 + index, byte, 1);
}

const status = (bench) => bench.load(IO8 + 7, 1);
const error = (bench) => bench.load(IO8 + 1, 1);
const readSector = (bench) => Uint8Array.from({ length: 512 }, () => bench.load(IO8, 1));
const sectorOf = (card, sector) => card.bytes.slice(sector * 512, (sector + 1) * 512);

function takeRequest(bench) {
  const request = bench.load(ETNA + 6, 1);
  bench.store(ETNA + 8, 1, 1);
  return request;
}

test("the information structure is a whole chain that describes an ATA disk", () => {
  const { bench } = insert();
  const byte = (index) => bench.load(ATTRIBUTE + index * 2, 1);
  const tuples = [];
  let at = 0;
  for (; byte(at) !== 0xff; at += 2 + byte(at + 1)) {
    tuples.push([byte(at), ...Array.from({ length: byte(at + 1) }, (_, index) => byte(at + 2 + index))]);
  }
  expect([tuples[0][0], tuples.at(-1), at * 2 < 0x200]).toEqual([0x01, [0x14], true]);
  expect(tuples).toContainEqual([0x21, 4, 1]);
  expect(tuples).toContainEqual([0x22, 1, 1]);
  expect(tuples).toContainEqual([0x1a, 1, 3, 0x00, 0x02, 0x0f]);
  expect(
    tuples.filter(([code, index]) => code === 0x1b && index & 0x40).map(([, index]) => index & 0x3f),
  ).toEqual([0, 1, 2, 3]);
});

test("IDENTIFY gives a 32 MiB card's signature, geometry, name and size", () => {
  const bench = new Bench({ card: { ...memoryDisk(0), sectorCount: 0x10000 } });
  command(bench, 0xec);
  expect(status(bench)).toBe(DATA_READY);
  const words = Array.from({ length: 256 }, () => bench.load(IO16) & 0xffff);
  expect([0, 1, 3, 6, 7, 8, 49, 60, 61].map((index) => words[index])).toEqual([
    0x848a, 1024, 2, 32, 1, 0, 0x200, 0, 1,
  ]);
  expect(String.fromCharCode(...words.slice(27, 32).flatMap((word) => [word >> 8, word & 0xff]))).toBe(
    "Pocketcore",
  );
  expect(status(bench)).toBe(READY);
});

test.each([
  ["bytes of 8-bit I/O", IO8, 1, 1],
  ["words of 16-bit I/O, 16 bits at a time", IO16, 4, 2],
  ["halfwords of common memory", COMMON, 2, 2],
  ["words of common memory's data window", COMMON + 0x400, 4, 4],
])("a sector is read and written as %s", (_name, address, size, moved) => {
  const { bench, card } = insert();
  command(bench, 0x20, 1, [7, 0, 0, 0xe0]);
  const values = Array.from({ length: 512 / moved }, () => bench.load(address, size));
  expect(status(bench)).toBe(READY);
  expect(values[0] & 0xff).toBe(21);
  command(bench, 0x30, 1, [9, 0, 0, 0xe0]);
  for (const value of values) bench.store(address, value, size);
  expect([status(bench), sectorOf(card, 9)]).toEqual([READY, sectorOf(card, 7)]);
});

test("in 16-bit I/O, address bit 25 is the card's bit 1", () => {
  const { bench } = insert();
  bench.store(0x4e000000, 0x2211);
  expect([bench.load(IO8 + 2, 1), bench.load(IO8 + 3, 1), bench.load(0x4e000005, 1)]).toEqual([
    0x11,
    0x22,
    READY,
  ]);
});

test("a read of several sectors by cylinder and head crosses tracks, with a request for each", () => {
  const { bench, card } = insert();
  command(bench, 0x20, 2, [32, 1, 0, 0xa1]);
  for (const sector of [127, 128]) {
    expect([takeRequest(bench), status(bench), readSector(bench)]).toEqual([
      1,
      DATA_READY,
      sectorOf(card, sector),
    ]);
  }
  expect([takeRequest(bench), ...[2, 3, 4, 6, 7].map((offset) => bench.load(IO8 + offset, 1))]).toEqual([
    0,
    0,
    1,
    2,
    0xa0,
    READY,
  ]);
});

test("INITIALIZE DEVICE PARAMETERS changes the geometry", () => {
  const { bench, card } = insert();
  command(bench, 0x91, 10, [0, 0, 0, 0xa2]);
  command(bench, 0x20, 1, [5, 2, 0, 0xa1]);
  expect(readSector(bench)).toEqual(sectorOf(card, (2 * 3 + 1) * 10 + 4));
});

test("a count of 0 writes 256 sectors, with a request after each", () => {
  const { bench, card } = insert(257);
  command(bench, 0x30, 0);
  let requests = takeRequest(bench);
  while (status(bench) === DATA_READY) {
    for (let word = 0; word < 128; word++) bench.store(COMMON + 0x400, 0x77777777);
    requests += takeRequest(bench);
  }
  expect([requests, card.bytes.findIndex((byte) => byte !== 0x77)]).toEqual([256, 256 * 512]);
});

test.each([
  ["a read past the end", 0x20, [0, 1, 0, 0xe0], 0x10],
  ["a write past the end", 0x30, [0, 1, 0, 0xe0], 0x10],
  ["a verify that runs off the end", 0x40, [255, 0, 0, 0xe0], 0x10],
  ["sector 0 of a track", 0x20, [0, 0, 0, 0xa0], 0x10],
  ["an unknown command", 0xa0, [0, 0, 0, 0xe0], 0x04],
])("%s fails", (_name, code, address, expected) => {
  const { bench } = insert();
  command(bench, code, 2, address);
  expect([status(bench), error(bench), takeRequest(bench)]).toEqual([FAILED, expected, 1]);
});

test("a read-only card aborts a write", () => {
  const { bench } = insert(4, false);
  command(bench, 0x30);
  expect([status(bench), error(bench)]).toEqual([FAILED, 0x04]);
});

test("nIEN holds a request back, and either reset ends a transfer", () => {
  const { bench } = insert();
  bench.store(IO8 + 0xe, 2, 1);
  command(bench, 0x20);
  expect(takeRequest(bench)).toBe(0);
  bench.store(IO8 + 0xe, 0, 1);
  expect([takeRequest(bench), bench.load(ATTRIBUTE + 0x202, 1)]).toEqual([1, 2]);
  for (const [address, value] of [
    [IO8 + 0xe, 4],
    [ATTRIBUTE + 0x200, 0x80],
  ]) {
    command(bench, 0x20);
    bench.store(address, value, 1);
    bench.store(address, 0, 1);
    expect([status(bench), error(bench)]).toEqual([READY, 1]);
  }
});

test("configuration 2 puts the alternate status at 0x3F6", () => {
  const { bench } = insert();
  bench.store(ATTRIBUTE + 0x200, 0x42, 1);
  bench.store(IO8 + 0x1f6, 0xe3, 1);
  expect([ATTRIBUTE + 0x200, IO8 + 0x1f6, IO8 + 0x3f6].map((address) => bench.load(address, 1))).toEqual([
    0x42,
    0xe3,
    READY,
  ]);
});

test("looking at the data register does not move it on, and an empty socket reads 0xFF", () => {
  const { bench, card } = insert();
  command(bench, 0x20);
  bench.machine.bus.peek(IO8);
  expect(readSector(bench)).toEqual(sectorOf(card, 0));
  const empty = new Bench();
  expect([ATTRIBUTE, COMMON, IO8, IO16].map((address) => empty.load(address))).toEqual(
    Array(4).fill(0xffffffff),
  );
});
