import { expect, test } from "vitest";
import { Bench, DS, LOOP } from "../../../roms-test/psion/bench.ts";

const PINS = [
  ["extfiq", 0, "fiq", 0x1c],
  ["eint1", 5, "irq", 0x18],
  ["eint2", 6, "irq", 0x18],
  ["eint3", 7, "irq", 0x18],
] as const;

test.each(PINS)("%s is a level at bit %i that makes an %s only when unmasked", (pin, bit, line) => {
  const bench = new Bench();
  const lines = () => ["irq", "fiq"].filter((name) => bench.signal(name).read());
  bench.drive(pin, 1);
  expect([bench.read(DS.INTSR), lines()]).toEqual([1 << bit, []]);
  bench.write(DS.INTMR, 1 << bit);
  expect(lines()).toEqual([line]);
  bench.drive(pin, 0);
  expect([bench.read(DS.INTSR), lines()]).toEqual([0, []]);
});

test.each(PINS)("%s takes the CPU to its vector", (pin, bit, _line, vector) => {
  // TEQP PC, #3 clears both masks in the 26-bit mode that reset leaves.
  const bench = new Bench({ program: [0xe33ff003, ...Array(7).fill(LOOP)] });
  bench.write(DS.INTMR, 1 << bit);
  bench.wait(100);
  expect(bench.machine.processor.codeAddress).toBe(4);
  bench.drive(pin, 1);
  bench.wait(100);
  expect(bench.machine.processor.codeAddress).toBe(vector);
});
