import { describe, expect, test } from "vitest";
import { TestRom } from "./test-rom.ts";

/** An I2C master. `send` reports the acknowledge bit; `receive` reports the byte and answers with C. */
const I2C = `
start:  ld   [br:IO_DIR], #PORT_SDA | PORT_SCL
        ld   [br:IO_DATA], #PORT_SDA
        ld   [br:IO_DATA], #PORT_SDA | PORT_SCL
        ld   [br:IO_DATA], #PORT_SCL
        ld   [br:IO_DATA], #0
        ret
stop:   ld   [br:IO_DIR], #PORT_SDA | PORT_SCL
        ld   [br:IO_DATA], #PORT_SCL
        ld   [br:IO_DATA], #PORT_SDA | PORT_SCL
        ret
; Clocks out the carry, by driving SDA low or letting it float, and returns the line's level in it.
clock:  ld   [br:IO_DIR], #PORT_SCL
        jrs  c, .high
        ld   [br:IO_DIR], #PORT_SDA | PORT_SCL
.high:  ld   [br:IO_DATA], #PORT_SCL
        ld   a, [br:IO_DATA]
        ld   [br:IO_DATA], #0
        and  a, #PORT_SDA
        add  a, #0xff
        ret
shift:  ld   b, #8
.bit:   ld   a, l
        sll  a
        ld   l, a
        cars clock
        ld   a, l
        adc  a, #0
        ld   l, a
        djr  nz, .bit
        ret
send:   cars shift
        or   sc, #2
        cars clock
        ld   a, #0
        adc  a, #0
        report a
        ret
receive:
        push sc
        ld   l, #0xff
        cars shift
        report l
        pop  sc
        jrs  clock`;
const send = (...bytes) => bytes.map((byte) => `ld l, #${byte}\ncarl send\n`).join("");
const START = "carl start\n";
const STOP = "carl stop\n";
const RECEIVE_MORE = "and sc, #0xfd\ncarl receive\n";
const RECEIVE_LAST = "or sc, #2\ncarl receive\n";

describe("the EEPROM", () => {
  test("starts erased, and stores acknowledged bytes at an address of 13 bits that wraps", () => {
    const rom = new TestRom(START + send(0xa0, 0xff, 0xff, 0x12, 0x34) + STOP, I2C);
    expect(rom.results()).toEqual([0, 0, 0, 0, 0]);
    const expected = new Uint8Array(0x2000).fill(0xff);
    expected[0x1fff] = 0x12;
    expected[0] = 0x34;
    expect(rom.machine.battery).toEqual(expected);
  });

  test("reads on for as long as the CPU acknowledges, and then from where it stopped", () => {
    const read = START + send(0xa1);
    const rom = new TestRom(
      START + send(0xa0, 0x01, 0x23) + read + RECEIVE_MORE + RECEIVE_LAST + STOP + read + RECEIVE_LAST + STOP,
      I2C,
    );
    rom.machine.battery.set([0x5a, 0x81, 0x00], 0x123);
    expect(rom.results()).toEqual([0, 0, 0, 0, 0x5a, 0x81, 0, 0x00]);
  });

  test("ignores another device's address, and bytes after a stop", () => {
    const rom = new TestRom(
      START +
        send(0xa2, 0, 0, 1) +
        START +
        send(0xa0, 0, 0) +
        STOP +
        "ld [br:IO_DATA], #PORT_SDA\n" +
        send(1),
      I2C,
    );
    expect(rom.results()).toEqual([1, 1, 1, 1, 0, 0, 0, 1]);
    expect(rom.machine.battery.every((byte) => byte === 0xff)).toBe(true);
  });
});

test("the motor runs only while its pin is an output holding 1", () => {
  const rom = new TestRom(`
    or [br:IO_DATA], #PORT_RUMBLE
    delay 24
    ld [br:IO_DIR], #0`);
  const rumble = rom.watch("rumble");
  rom.runTo("done");
  expect(rumble.map((change) => change.level)).toEqual([1, 0]);
  expect(rumble[1].cycle - rumble[0].cycle).toBeCloseTo(5 + 2 + 4 * 24);
});

describe("infrared", () => {
  test.for([
    ["powered", 0, [1, 0]],
    ["powered down", 0x20, []],
  ])("the transmitter follows its pin when %s", ([, power, levels]) => {
    const rom = new TestRom(`ld [br:IO_DATA], #${power} | PORT_IR_TRANSMIT\nld [br:IO_DATA], #${power}`);
    const light = rom.watch("ir-out");
    rom.runTo("done");
    expect(light.map((change) => change.level)).toEqual(levels);
  });

  test.for([
    ["powered", 0, [0x1e, 0x45]],
    ["powered down", 0x20, [0x64]],
  ])("the start of a pulse interrupts when %s", ([, power, expected]) => {
    const rom = new TestRom(`
      ld [br:IO_DATA], #${power}
      ld [br:IRQ_ENA4], #IRQ4_INFRARED
      ld sc, #0
      ready: delay 10
      report [br:IO_DATA]`);
    rom.runTo("ready").emulator.queue({ kind: "signal", signal: "ir-in", level: 1 });
    expect(rom.results()).toEqual(expected);
  });
});
