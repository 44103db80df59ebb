import fc from "fast-check";
import { expect, test } from "vitest";
import { Arena } from "../../kit/arena.ts";
import { Clock } from "../../kit/clock.ts";
import { S1c6200 } from "./cpu.ts";
import { Oscillator, TICKS_PER_SECOND } from "./oscillator.ts";
import { Flag, Reg } from "./registers.ts";

const NOP5 = 0xffb;

/** One tick is one clock, unless `hz` says otherwise. */
function cpuWith(address, words, hz = TICKS_PER_SECOND) {
  const arena = new Arena(0x4000);
  const clock = new Clock(arena);
  const ram = new Uint8Array(0x1000);
  const bus = { read: (at) => ram[at], write: (at, nibble) => ram.fill(nibble, at, at + 1) };
  const cpu = new S1c6200(arena, clock, bus, new Oscillator(hz));
  cpu.program.fill(NOP5).set(words, address);
  cpu.registers[Reg.PC] = address;
  cpu.registers[Reg.NP] = address >> 8;
  return { cpu, clock, ram };
}

test("an interrupt takes 12 clocks, pushes the address and stays in its bank", () => {
  const { cpu, clock, ram } = cpuWith(0x1234, []);
  cpu.registers[Reg.F] = Flag.Interrupt;
  cpu.execute();
  cpu.request(0xc, 4);
  expect(cpu.takeInterrupt()).toBe(true);
  expect([cpu.codeAddress, cpu.registers[Reg.NP], cpu.registers[Reg.F], clock.now]).toEqual([
    0x110c, 0x11, 0, 17,
  ]);
  expect([...ram.subarray(0xfd, 0x100)]).toEqual([5, 3, 2]);
});

test("a request in an instruction's last clock waits for the next one", () => {
  const { cpu } = cpuWith(0x100, []);
  cpu.registers[Reg.F] = Flag.Interrupt;
  cpu.execute();
  cpu.request(2, 5);
  expect(cpu.takeInterrupt()).toBe(false);
  cpu.execute();
  expect(cpu.takeInterrupt()).toBe(true);
});

test("HALT with interrupts off ends only at a reset", () => {
  const { cpu } = cpuWith(0x100, [0xff8]);
  cpu.execute();
  cpu.request(2, 5);
  expect([cpu.idle, cpu.codeAddress]).toEqual([true, 0x101]);
  cpu.reset();
  expect(cpu.idle).toBe(false);
});

test.each([0xff9, 0xaf1, 0xed0])("SLP and undefined words do nothing for 5 clocks: %i", (word) => {
  const { cpu, clock } = cpuWith(0x100, [word]);
  cpu.execute();
  expect([cpu.idle, cpu.codeAddress, clock.now]).toEqual([false, 0x101, 5]);
});

test.each([0xaf0, 0xe8c])("a rotate sets Z from its result: %i", (word) => {
  const { cpu } = cpuWith(0x100, [word]);
  cpu.execute();
  expect(cpu.registers[Reg.F]).toBe(Flag.Zero);
});

test("time is exact at any rate and any age", () => {
  const anyRate = fc.noBias(fc.integer({ min: 32_768, max: TICKS_PER_SECOND }));
  const anyTick = fc.noBias(fc.integer({ min: 0, max: 2 ** 52 - 2 ** 20 }));
  const property = fc.property(anyRate, anyTick, (hz, start) => {
    const { cpu, clock } = cpuWith(0x100, [], hz);
    clock.now = start;
    clock.deadline = start + 5000;
    cpu.run();
    const [rate, second] = [BigInt(hz), BigInt(TICKS_PER_SECOND)];
    const edge = (BigInt(start) * rate + second - 1n) / second + BigInt(5 * cpu.instructions);
    expect(BigInt(clock.now)).toBe((edge * second) / rate);
    expect(cpu.oscillator.edgeFrom(clock.now)).toBe(Number(edge));
    expect(cpu.oscillator.tickOf(Number(edge))).toBe(clock.now);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
