import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";

test("ports A, B and E start as inputs, and C and D as outputs", () => {
  const bench = new Bench();
  bench.write(DS.PADR, 0x44332211);
  bench.write(DS.PEDR, 0xf5);
  expect([bench.read(DS.PADR), bench.read(DS.PEDR)]).toEqual([0x44330000, 0]);
  bench.write(DS.PADDR, 0xffffffff);
  bench.write(DS.PEDDR, 0xff);
  expect([bench.read(DS.PADR), bench.read(DS.PEDR), bench.read(DS.PEDDR)]).toEqual([0x2211, 5, 0xf]);
});

test("a byte write to one port keeps what its neighbours hold for their inputs", () => {
  const bench = new Bench();
  bench.write(DS.PBDR, 0xa5, 1);
  bench.write(DS.PDDR, 0x5a, 1);
  bench.write(DS.PBDDR, 0xff, 1);
  expect([bench.read(DS.PBDR, 1), bench.read(DS.PDDR, 1), bench.read(DS.PBDDR, 1)]).toEqual([
    0xa5, 0x5a, 0xff,
  ]);
});

test("an input reads its pin, and an output shows on its signal", () => {
  const bench = new Bench();
  const edges = bench.edges("pb6");
  bench.drive("pb5", 1);
  bench.write(DS.PBDDR, 0x40, 1);
  bench.wait(7);
  bench.write(DS.PBDR, 0x40, 1);
  expect([bench.read(DS.PBDR, 1), edges]).toEqual([0x60, [[7, 1]]]);
});

test("the scan field drives all columns, none or one", () => {
  const bench = new Bench();
  const driven = [0, 1, 2, 7, 8, 15].map((scan) => {
    bench.write(DS.SYSCON, scan);
    return [0, 1, 2, 3, 4, 5, 6, 7].map((column) => bench.signal(`col${column}`).read()).join("");
  });
  expect(driven).toEqual(["11111111", "00000000", "00000000", "00000000", "10000000", "00000001"]);
});
