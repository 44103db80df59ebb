import { describe, expect, test } from "vitest";
import { Bench, DS, LOOP, romOf } from "../../../roms-test/psion/bench.ts";
import { runUntil } from "../../kit/run-loop.ts";
import { Psion } from "../psion/psion.ts";
import { SERIES5 } from "./series5.ts";

const R0_TO_REGISTERS = 0xe3a00102; // MOV R0, #0x80000000
const R2_TO_1 = 0xe3a02001; // MOV R2, #1

describe("what EPOC is reported to need of the board", () => {
  test("it runs from address 0 without waiting for the On key", () => {
    const bench = new Bench({ program: [R2_TO_1, LOOP] });
    bench.wait(20);
    expect([bench.machine.processor.r[2], bench.machine.processor.codeAddress]).toEqual([1, 4]);
  });

  test("a cold start shows DCDET, CLDFLG, URXFE and CRXFE, until STFCLR clears its flag", () => {
    const bench = new Bench();
    const withoutModem = () => bench.read(DS.SYSFLG) & ~0x700;
    expect(withoutModem()).toBe((1 << 1) | (1 << 15) | (1 << 22) | (1 << 24));
    bench.write(DS.STFCLR, 0);
    expect(withoutModem()).toBe((1 << 1) | (1 << 22) | (1 << 24));
  });

  test("RTCDIV counts from 0 to 63 at 64 Hz", () => {
    const bench = new Bench();
    for (let tick = 0; tick < 70; tick++) {
      expect((bench.read(DS.SYSFLG) >> 16) & 0x3f).toBe(tick % 64);
      bench.wait(288_000);
    }
  });

  test("a start with RAM from a battery save shows PFFLG in place of CLDFLG", () => {
    const machine = new Psion(SERIES5, { rom: romOf([LOOP]) });
    machine.battery[0x7fffff] = 1;
    runUntil(machine, 1);
    expect(machine.bus.read(0x80000000 + DS.SYSFLG, 4) & 0xf000).toBe(0x4000);
  });

  test("a poll for TC2OI ends with SYSCON unwritten and the source masked", () => {
    const poll = [0xe5901240, 0xe3110c02, 0x0afffffc]; // LDR R1, [R0, #INTSR]; TST R1, #0x200; BEQ
    const bench = new Bench({ program: [R0_TO_REGISTERS, ...poll, R2_TO_1, LOOP] });
    bench.wait(9000);
    expect(bench.machine.processor.r[2]).toBe(0);
    bench.wait(300);
    expect([bench.machine.processor.r[2], bench.signal("irq").read()]).toEqual([1, 0]);
  });

  test.each([
    ["SYSCON", 21],
    ["MEMCFG1", 32],
    ["MEMCFG2", 32],
    ["DRFPR", 8],
    ["INTMR", 16],
    ["LCDCON", 32],
    ["PMPCON", 12],
    ["UBRLCR", 19],
    ["RTCDR", 32],
    ["RTCMR", 32],
    ["PALLSW", 32],
    ["PALMSW", 32],
  ])("%s reads back its %i bits", (name, bits) => {
    const bench = new Bench();
    expect(bench.read(DS[name])).toBe(0);
    for (const value of [0xaaaaaaaa, 0x55555555]) {
      bench.write(DS[name], value);
      expect(bench.read(DS[name])).toBe(value % 2 ** bits);
    }
  });

  test("a tick that is never answered leaves the watchdog pending, harmless while masked", () => {
    const bench = new Bench();
    const watchdog = bench.edges("weint");
    bench.wait(bench.hz);
    expect([watchdog, bench.signal("fiq").read()]).toEqual([[[2 * 288_000, 1]], 0]);
    bench.write(DS.TEOI, 0);
    expect(bench.read(DS.INTSR) & 0x804).toBe(0);
  });

  test("HALT ends on an unmasked source, although the CPU has interrupts off", () => {
    const unmaskTick = [0xe3a01b02, 0xe5801280]; // MOV R1, #0x800; STR R1, [R0, #INTMR]
    const halt = 0xe5801800; // STR R1, [R0, #HALT]
    const bench = new Bench({ program: [R0_TO_REGISTERS, ...unmaskTick, halt, R2_TO_1, LOOP] });
    const { processor } = bench.machine;
    bench.wait(287_999);
    expect([processor.instructions, bench.bit(DS.INTSR, 9)]).toEqual([4, 1]);
    bench.wait(20);
    expect([processor.r[2], processor.codeAddress]).toEqual([1, 20]);
  });

  test("a date sets RTCDR to the seconds since 2000", () => {
    const bench = new Bench();
    bench.machine.apply({ kind: "date", secondsSince2000: 366 * 86_400 });
    bench.wait(bench.hz);
    expect(bench.read(DS.RTCDR)).toBe(31_622_401);
  });

  test("BZTOG makes one edge, however long it stays high", () => {
    const bench = new Bench();
    bench.write(DS.PDDR, 3, 1); // The codec's sound is no part of the pin.
    const edges = bench.edges("buzzer");
    for (let write = 0; write < 5; write++) {
      bench.wait(100_000);
      bench.write(DS.SYSCON, 0x200 | write);
    }
    expect(edges).toEqual([[100_000, 1]]);
  });

  test("the modem bits read 1 while the cable is connected", () => {
    const bench = new Bench();
    expect(bench.read(DS.SYSFLG) & 0x700).toBe(0x700);
    for (const pin of ["cts", "dsr", "dcd"]) bench.drive(pin, 0);
    expect(bench.read(DS.SYSFLG) & 0x700).toBe(0);
  });
});
