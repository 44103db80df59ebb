import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FieldVisitor, restoreSnapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { SERIES5 } from "../../cores/machines/series5/series5.ts";
import { SERIES5MX } from "../../cores/machines/series5mx/series5mx.ts";
import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";
import { expectDeterministic } from "../support/determinism.ts";
import { Bench, DS, LOOP, memoryDisk, RAM, REGISTERS, romOf } from "./bench.ts";
import { DEVICE_ADDRESSES, trafficProgram } from "./traffic.ts";

const SEEDED = { seed: 1, endOnFailure: true };
const anyWord = fc.noBias(fc.oneof(fc.nat(0xffffffff), fc.nat(0xffff), fc.nat(0xff), fc.nat(7)));

const writes = (...pairs) => pairs.map(([offset, value]) => ({ address: REGISTERS + offset, value }));
const reads = (...offsets) => offsets.map((offset) => ({ address: REGISTERS + offset }));
const IDENTIFY_CARD = [{ address: 0x48000007, value: 0xec, isByte: true }, { address: 0x4c000000 }];

/** Each keeps every peripheral at work, and passes through idle and standby. */
const BUSY = {
  series5: [
    ...writes([DS.SYSCON, 0x375f0], [DS.UBRLCR, 0x70005], [DS.LCDCON, 0xc014f2bf], [DS.PALLSW, 0x76543210]),
    ...writes(
      [DS.PADR, 0x03100000],
      [DS.TC1D, 77],
      [DS.TC2D, 900],
      [DS.UARTDR, 0x5a],
      [DS.CODR, 0xaa],
      [DS.CODR, 0x2a],
    ),
    ...writes([DS.SYNCIO, 0x78c1], [DS.TC2EOI, 0], [DS.INTMR, 0x200], [DS.HALT, 0]),
    ...reads(DS.PADR, DS.SYSFLG, DS.INTSR, DS.TC1D, DS.UARTDR, DS.CODR, DS.SYNCIO),
    { address: RAM, value: 0x1234 },
    ...IDENTIFY_CARD,
    ...writes([DS.UARTDR, 0x33], [DS.TEOI, 0], [DS.INTMR, 0x800], [DS.STDBY, 0]),
  ],
  series5mx: [
    ...writes([0x704, 0x70], [0x708, 5], [0x70c, 1], [0x700, 0x5a], [0x210, RAM], [0x200, 1], [0xe0c, 3]),
    ...writes(
      [0xa04, 3],
      [0xa00, 0xaa],
      [0xa00, 0x2a],
      [0xc00, 77],
      [0xc08, 0xc8],
      [0xc40, 2],
      [0xb0c, 0xd000],
    ),
    ...writes([0xc20, 900], [0xc28, 0x88], [0xc2c, 0], [0x50c, 0xffff], [0x508, 0x200], [0x408, 0]),
    ...reads(0xe00, 0x400, 0x504, 0xc04, 0x700, 0xa00, 0xb0c),
    { address: RAM, value: 0x2005 },
    ...IDENTIFY_CARD,
    ...writes([0x700, 0x33], [0x418, 0], [0x50c, 0xffff], [0x508, 0x800], [0x40c, 0]),
  ],
};

/** Lists the largest value of each number in a state, and throws for any that is out of range. */
class Ranges extends FieldVisitor {
  readonly limits = new Map();
  visitNumber(path, max, value) {
    if (!Number.isInteger(value) || value < 0 || value > max) throw new RangeError(`${path} holds ${value}`);
    this.limits.set(path, max);
    return value;
  }
  visitCells() {}
}

function checkRanges(machine) {
  const ranges = new Ranges();
  machine.describeState(ranges);
  return ranges.limits;
}

function expectToRun(bench, ticks) {
  const end = bench.now + ticks;
  bench.wait(ticks);
  expect(bench.now).toBeGreaterThanOrEqual(end);
  expect(Math.max(...new Set(bench.machine.display.frame.dots.subarray(0, 2000)))).toBeLessThan(16);
  checkRanges(bench.machine);
}

describe.each([
  ["series5", SERIES5],
  ["series5mx", SERIES5MX],
])("%s", (id, design) => {
  const anyAddress = fc.noBias(fc.constantFrom(...DEVICE_ADDRESSES[id]));

  test("a run is the same however it is watched, sliced, saved and restored", () => {
    const rom = identifyRom({ name: "busy", bytes: romOf(trafficProgram(BUSY[id])) }, id);
    const create = () => {
      const emulator = new Emulator(rom, { card: memoryDisk(8) });
      emulator.machine.apply({ kind: "serial", bytes: new Uint8Array(100).fill(0x41) });
      return emulator;
    };
    const sample = create();
    const sent = [];
    sample.machine.serial.add((byte) => sent.push(byte));
    sample.runFor(0.3);
    expect(sent.length).toBeGreaterThan(20);
    expectDeterministic(create, 0.3, 2);
  });

  test("random register traffic and inputs never throw, hang or leave a state that cannot be saved", () => {
    const drivable = new Bench({ design }).machine.signals
      .filter((signal) => signal.drive)
      .map(({ name }) => name);
    const anySize = fc.constantFrom(1, 2, 4, 4);
    const anyInput = fc.oneof(
      fc.record({ kind: fc.constant("signal"), signal: fc.constantFrom(...drivable), level: fc.nat(1) }),
      fc.record({ kind: fc.constant("pen"), x: fc.double(), y: fc.double(), down: fc.boolean() }),
      fc.record({ kind: fc.constant("key"), key: fc.constant("esc"), down: fc.boolean() }),
      fc.record({ kind: fc.constant("date"), secondsSince2000: fc.double() }),
      fc.record({ kind: fc.constant("serial"), bytes: fc.uint8Array() }),
    );
    const anyStep = fc.oneof(
      {
        weight: 8,
        arbitrary: fc.tuple(anyAddress, anyWord, anySize).map(
          ([address, value, size]) =>
            (bench) =>
              bench.store(address - (address % size), value % 2 ** (size * 8), size),
        ),
      },
      {
        weight: 3,
        arbitrary: fc.tuple(anyAddress, anySize).map(
          ([address, size]) =>
            (bench) =>
              bench.load(address - (address % size), size),
        ),
      },
      { weight: 1, arbitrary: fc.nat(5000).map((ticks) => (bench) => bench.wait(ticks)) },
      { weight: 1, arbitrary: anyInput.map((input) => (bench) => bench.machine.apply(input)) },
    );
    const property = fc.property(fc.array(anyStep, { minLength: 2000, maxLength: 2000 }), (steps) => {
      const bench = new Bench({ design, program: [LOOP], card: memoryDisk(300) });
      bench.soundLevels();
      for (const step of steps) step(bench);
      expectToRun(bench, 500_000);
      bench.machine.apply({ kind: "reset" });
      expectToRun(bench, 1000);
    });
    fc.assert(property, { ...SEEDED, numRuns: 8 });
  });

  test("random ROMs run on", () => {
    const property = fc.property(fc.noBias(fc.uint32Array({ minLength: 1000, maxLength: 1000 })), (words) => {
      const bench = new Bench({ design, program: [...words], card: memoryDisk(4) });
      for (let register = 0; register < 15; register++) {
        bench.machine.processor.r[register] =
          DEVICE_ADDRESSES[id][words[register] % DEVICE_ADDRESSES[id].length];
      }
      expectToRun(bench, 30_000);
    });
    fc.assert(property, { ...SEEDED, numRuns: 15 });
  });

  test("a state with any values in its peripherals loads and runs", () => {
    const bench = new Bench({ design, program: trafficProgram(BUSY[id]), card: memoryDisk(8) });
    bench.soundLevels();
    bench.wait(bench.hz / 20);
    const saved = takeSnapshot(bench.machine);
    const fields = [...checkRanges(bench.machine)].filter(
      ([path]) => !/^(cpu\.|scheduler\.(now|reached))/.test(path),
    );
    const anyValues = fc.tuple(...fields.map(([, max]) => fc.oneof(fc.constantFrom(0, max), fc.nat(max))));
    const property = fc.property(anyValues, (values) => {
      restoreSnapshot(
        bench.machine,
        new Map([...saved, ...fields.map(([path], index) => [path, values[index]])]),
      );
      expectToRun(bench, 50_000);
    });
    fc.assert(property, { ...SEEDED, numRuns: 25 });
  });
});
