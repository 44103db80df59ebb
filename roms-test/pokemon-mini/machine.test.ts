import fc from "fast-check";
import { expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { expectDeterministic } from "../support/determinism.ts";
import { TestRom } from "./hardware/test-rom.ts";

const DEMO = identifyRom(demoFile("demo:mini"));
const BRANCH_OPCODES = 0xe0;

test("the demo runs the same however it is cut, watched or restored", () => {
  expectDeterministic(() => new Emulator(DEMO), 2);
});

test("so does a program that writes random values to random registers", () => {
  const write = fc.tuple(
    fc.oneof(fc.integer({ min: 0x18, max: 0x4f }), fc.nat(255)),
    fc.nat(255),
    fc.nat(40),
  );
  for (const writes of fc.sample(fc.array(fc.noBias(write), { minLength: 300, maxLength: 300 }), {
    seed: 2,
    numRuns: 3,
  })) {
    const code = writes.map(([offset, value, pause]) => `ld [br:${offset}], #${value}\ndelay ${pause + 1}\n`);
    const { rom } = new TestRom(`${code.join("")}jrl begin`).emulator;
    expectDeterministic(() => new Emulator(rom), 0.4, 2);
  }
});

test("random bytes run as code never throw, and leave a state that can be saved", () => {
  const code = fc.noBias(fc.uint8Array({ minLength: 0x800, maxLength: 0x800 }));
  const property = fc.property(code, fc.boolean(), (bytes, straight) => {
    const image = new Uint8Array(0x2100 + bytes.length);
    image.set(straight ? bytes.map((byte) => byte % BRANCH_OPCODES) : bytes, 0x2100);
    image.set([0x4d, 0x4e, 0xb4, 0x20], 0x2100);
    image.set(new TextEncoder().encode("NINTENDO"), 0x21a4);
    const emulator = new Emulator(identifyRom({ name: "wild.min", bytes: image }));
    emulator.onSound(8000, () => {});
    expect(emulator.runFor(0.2)).toBe("time");
    expect(stateSha1(emulator.machine)).toHaveLength(40);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

test("a date reaches the game through the EEPROM, the seconds counter and the clock-is-set bit", () => {
  const emulator = new Emulator(new TestRom("").emulator.rom);
  const secondsSince2000 = (Date.UTC(2024, 1, 29, 23, 58, 7) - Date.UTC(2000, 0, 1)) / 1000;
  emulator.queue({ kind: "date", secondsSince2000 });
  emulator.runFor(2.5);
  const [memory] = emulator.machine.spaces;
  expect([...emulator.battery.slice(0x1ff6)]).toEqual([0, 0, 0, 24, 2, 29, 23, 58, 7, 143]);
  expect([memory.peek(0x2000), memory.peek(0x2002) & 2, memory.peek(0x2009)]).toEqual([0x7f, 2, 2]);
});

test("a reset in the middle of a frame starts the cartridge again, with the EEPROM kept", () => {
  const rom = new TestRom("report [br:PRC_MODE]\nld [br:PRC_MODE], #PRC_COPY | PRC_MAP");
  const stall = rom.watch("stall");
  while (stall.length === 0) rom.emulator.runFor(0.001);
  rom.machine.battery[5] = 9;
  rom.emulator.queue({ kind: "reset" });
  expect(rom.runTo("begin").results()).toEqual([0]);
  expect(rom.machine.battery[5]).toBe(9);
});
