import { expect, test } from "vitest";
import { Bench, DS, LOOP } from "../../../roms-test/psion/bench.ts";

const WUON = 3;
const startFlags = (bench) => bench.read(DS.SYSFLG) & 0xf000;
const running = (bench) => bench.signal("run").read();
const pressOn = (bench) => {
  bench.machine.apply({ kind: "key", key: "esc", down: true });
  bench.machine.apply({ kind: "key", key: "esc", down: false });
};

test("standby stops the CPU and the timers but not the clock, and the On key ends it", () => {
  const bench = new Bench({ program: [LOOP] });
  bench.write(DS.TC1D, 1999);
  bench.write(DS.STDBY, 0);
  bench.wait(2 * bench.hz);
  expect([bench.machine.processor.instructions, bench.read(DS.TC1D), bench.read(DS.RTCDR)]).toEqual([
    0, 1999, 2,
  ]);

  const underflow = bench.edges("tc1oi");
  pressOn(bench);
  expect([running(bench), bench.bit(DS.SYSFLG, WUON)]).toEqual([1, 1]);
  bench.write(DS.HALT, 0);
  expect(bench.bit(DS.SYSFLG, WUON)).toBe(0);
  bench.wait(2 * bench.hz);
  expect(underflow).toEqual([[3 * bench.hz, 1]]);
});

test("with WAKEDIS the On key does nothing, and an unmasked alarm still wakes the chip", () => {
  const bench = new Bench();
  bench.write(DS.SYSCON, 1 << 19);
  bench.write(DS.RTCMR, 1);
  bench.write(DS.INTMR, 1 << 10);
  bench.write(DS.STDBY, 0);
  const edges = bench.edges("run");
  pressOn(bench);
  bench.wait(2 * bench.hz);
  expect([edges, bench.bit(DS.SYSFLG, WUON)]).toEqual([[[2 * bench.hz, 1]], 0]);
});

test("a user reset clears the registers, all but the clock's and the DRAM refresh", () => {
  const bench = new Bench();
  const cleared = [DS.SYSCON, DS.MEMCFG1, DS.MEMCFG2, DS.INTMR, DS.LCDCON, DS.PMPCON, DS.UBRLCR, DS.PALLSW];
  cleared.push(DS.PALMSW, DS.PADDR, DS.PEDDR, DS.TC1D, DS.TC2D);
  const kept = [DS.DRFPR, DS.RTCDR, DS.RTCMR];
  for (const register of [...cleared, ...kept, DS.STFCLR]) bench.write(register, 0x81);
  bench.machine.apply({ kind: "reset" });
  expect(cleared.map((register) => bench.read(register))).toEqual(cleared.map(() => 0));
  expect(kept.map((register) => bench.read(register))).toEqual([0x81, 0x81, 0x81]);
  expect(startFlags(bench)).toBe(0x2000);
});

test("a power failure resets into standby, which lasts until the supply is good", () => {
  const bench = new Bench();
  bench.write(DS.STFCLR, 0);
  bench.drive("pwrfl", 1);
  pressOn(bench);
  expect([running(bench), startFlags(bench)]).toEqual([0, 0x4000]);
  for (const pin of ["pwrfl", "dcdet", "batok"]) bench.drive(pin, 0);
  pressOn(bench);
  expect(running(bench)).toBe(0);
  bench.drive("batok", 1);
  pressOn(bench);
  expect(running(bench)).toBe(1);
});

test("a low battery interrupts only without mains power, after 62.5 microseconds", () => {
  const bench = new Bench();
  const edges = bench.edges("blint");
  bench.drive("batok", 0);
  bench.wait(5000);
  bench.drive("dcdet", 0);
  bench.wait(5000);
  bench.write(DS.BLEOI, 0);
  expect(edges).toEqual([
    [5000 + 1152, 1],
    [10_000, 0],
  ]);
});

test("MEDCHG ignores a glitch, and a longer pulse interrupts until MCEOI", () => {
  const bench = new Bench();
  const pulse = (ticks) => {
    bench.drive("medchg", 1);
    expect(bench.bit(DS.SYSFLG, 0)).toBe(1);
    bench.wait(ticks);
    bench.drive("medchg", 0);
    bench.wait(2000);
    return bench.bit(DS.INTSR, 3);
  };
  expect([pulse(1000), pulse(1200)]).toEqual([0, 1]);
  bench.write(DS.MCEOI, 0);
  expect(bench.bit(DS.INTSR, 3)).toBe(0);
});

test("putting a battery back sets NBFLG", () => {
  const bench = new Bench();
  bench.write(DS.STFCLR, 0);
  bench.drive("batchg", 1);
  expect(startFlags(bench)).toBe(0);
  bench.drive("batchg", 0);
  expect(startFlags(bench)).toBe(0x1000);
});
