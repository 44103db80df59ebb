import { describe, expect, it } from "vitest";
import { BiosRun, CARTRIDGE_ENTRY, LCD_COMMAND, LCD_OFF, LCD_SET_UP } from "./bios-run.ts";

const HANDLED = 0x1500;
const INT_CYCLES = 8;
const NEGATIVE_AND_ZERO = 0x09;

const stubs = (firstVector, firstStub, count) =>
  Array.from({ length: count }, (_, index) => [firstVector + index * 2, firstStub + index * 6]);
const STUBS = [...stubs(0x06, 0x2108, 14), [0x28, 0x219e], ...stubs(0x2a, 0x215c, 11)];

const io = (...pairs) => Object.fromEntries(pairs);

function expectIo(run, ...pairs) {
  expect(run.io(io(...pairs))).toEqual(io(...pairs));
}

/** INT enters a vector as the hardware does. It can stand in for sources that nothing here can raise. */
function beforeVector(vector, setUp = "") {
  return new BiosRun(`${setUp}\n awkward_registers\n ready: int [${vector}]`).runTo("ready");
}

describe("forwarding", () => {
  it.each(STUBS)("takes vector %i to stub %i in 24 cycles, changing only N and Z", (vector, stub) => {
    const run = beforeVector(vector);
    const { registers, cycles } = run;
    run.runTo(stub);
    expect(run.cycles - cycles).toBe(INT_CYCLES + 24);
    const sc = (registers.sc & ~NEGATIVE_AND_ZERO) | (run.registers.sc & NEGATIVE_AND_ZERO);
    expect(run.registers).toEqual({ ...registers, sc, sp: registers.sp - 4 });
    expect(run.runTo("done").registers).toEqual(registers);
  });

  const asleep = (modes) =>
    `ld [br:SYS_CONTROL2], #${modes}\n ld [br:SYS_CONTROL3], #0xc1\n ld [br:AUD_VOL], #4`;

  it.each([0x00, 0x40, 0xc0])("shuts down on ejection in mode %i", (modes) => {
    const run = beforeVector(0x26, asleep(modes));
    expect(run.reaches(CARTRIDGE_ENTRY)).toBe(false);
    expect([run.emulator.machine.processor.halted, run.peek(0x2001)]).toEqual([true, 0x90]);
  });
});

describe("sleeping", () => {
  /** A dark screen, key A and the 32 Hz timer enabled at priorities 2 and 1, and eject off. */
  const GAME = `
        ld   hl, #FRAME_BUFFER
        ld   [hl], #0xff
        ld   [br:PRC_MODE], #PRC_COPY
.shown: bit  [br:IRQ_ACT1], #IRQ1_COPY
        jrs  z, .shown
        ld   [br:KEY_EDGE], #KEY_A | KEY_B
        ld   [br:IRQ_PRI2], #0x48
        ld   [br:IRQ_ENA1], #IRQ1_TIMER1_LOW
        ld   [br:IRQ_ENA2], #IRQ2_32HZ
        ld   [br:IRQ_ENA3], #KEY_A
        ld   [br:IRQ_ENA4], #IRQ4_SHOCK
        ld   [br:TMR256_CTRL], #COUNTER_RUN
        ld   [br:AUD_VOL], #3
        awkward_registers`;

  /** Makes the call, and checks that the machine stays asleep. */
  function fallAsleep(call) {
    const run = new BiosRun(`${GAME}\n ready: int [${call}]`).runTo("ready");
    const before = run.registers;
    expect(run.reaches("done", 0.3)).toBe(false);
    expect(run.emulator.machine.processor.halted).toBe(true);
    expect([run.peek(0x2002) & 0x5d, run.peek(0x2071) & 4, run.peek(0x2080)]).toEqual([0x41, 4, 0]);
    return { run, before };
  }

  it("call 0x42 suspends until the power key, and restores what it changed", () => {
    const { run, before } = fallAsleep(0x42);
    expect(run.writtenTo(LCD_COMMAND)).toEqual(LCD_OFF);
    expectIo(
      run,
      [0x01, 0],
      [0x02, 0xe1],
      [0x21, 0x7c],
      [0x23, 0],
      [0x24, 2],
      [0x25, 0x80],
      [0x26, 0],
      [0x50, 0x83],
    );
    expect([run.registers.sc, run.darkDots]).toEqual([0x80, 0]);
    run.tap("a");
    expect(run.reaches("done", 0.1)).toBe(false);

    run.tap("power");
    expect(run.runTo("done").writtenTo(LCD_COMMAND)).toEqual(LCD_SET_UP);
    expect({ ...run.registers, a: before.a, b: before.b }).toEqual(before);
    expectIo(run, [0x01, 0x20], [0x02, 0xdc], [0x71, 3], [0x80, 8], [0x50, 3]);
    expectIo(run, [0x21, 0x78], [0x23, 0x04], [0x24, 0x20], [0x25, 0x01], [0x26, 0x40]);
    expect([run.peek(HANDLED), run.peek(0x2029) & 0x80, run.peek(0x2081) & 1]).toEqual([0, 0, 1]);
  });

  it.each([
    [0x44, LCD_OFF, 0],
    [0x4a, LCD_OFF, 0],
    [0x46, [], 8],
  ])("call %i sleeps at level 1 until the game's handler has run", (call, commands, darkDots) => {
    const { run, before } = fallAsleep(call);
    expect(run.writtenTo(LCD_COMMAND)).toEqual(commands);
    expectIo(run, [0x01, 0], [0x21, 0x78], [0x24, 0x22], [0x25, 0x01]);
    expect([run.registers.sc, run.darkDots]).toEqual([0x40, darkDots]);

    run.tap("a");
    expect(run.runTo("done").writtenTo(LCD_COMMAND)).toEqual([]);
    expect({ ...run.registers, a: before.a }).toEqual(before);
    expectIo(run, [0x01, 0x20], [0x02, 0xdc], [0x71, 3]);
    expect(run.peek(HANDLED)).toBe(1);
  });

  it("call 0x48 shuts down until the power key restarts the game", () => {
    const { run } = fallAsleep(0x48);
    expectIo(run, [0x01, 0x90], [0x19, 0], [0x23, 0], [0x24, 0], [0x25, 0x80], [0x26, 0], [0x71, 4]);
    expect([run.peek(0x2061) & 0x10, run.darkDots]).toEqual([0, 0]);
    run.tap("a");
    expect(run.reaches(CARTRIDGE_ENTRY, 0.2)).toBe(false);
    run.tap("power");
    expect(run.runTo(CARTRIDGE_ENTRY, 0.1).registers.b).toBe(0x7f);
  });

  it("stays off while the power key that switched it off is held", () => {
    const run = new BiosRun(
      ".wait: bit [br:KEY_PAD], #KEY_POWER\n jrs nz, .wait\n int [BIOS_SHUT_DOWN]",
    ).runTo("main");
    run.emulator.queue({ kind: "key", key: "power", down: true });
    run.emulator.queue({ kind: "key", key: "power", down: false }, run.emulator.toTicks(0.5));
    expect(run.reaches(CARTRIDGE_ENTRY)).toBe(false);
    expect(run.emulator.machine.processor.halted).toBe(true);
  });
});
