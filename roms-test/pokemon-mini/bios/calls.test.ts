import { describe, expect, it } from "vitest";
import { BiosRun, LCD_COMMAND, LCD_OFF, LCD_SET_UP } from "./bios-run.ts";

const STORED_CONTRAST = 0x00;
const MODES = 0x01;
const PRIORITIES = 0x21;
const ENABLES = 0x24;
const FLAGS = 0x28;
const SLOT = 0x53;
const VOLUME = 0x71;
const PRC_MODE = 0x80;
const PRC_RATE = 0x81;

/**
 * Makes one call from awkward registers, with the I/O registers in `given` written first. Checks that every
 * CPU register is preserved but those that it `loses` or `returns`.
 */
function call(number, { given = [], forced = [], a = 0xa5, code = "", loses = [], returns = {} } = {}) {
  const writes = given.map(([offset, value]) => `ld [br:${offset}], #${value}`).join("\n");
  const run = new BiosRun(`${writes}\n awkward_registers\n ld a, #${a}\n ${code}\n ready: int [${number}]`);
  const before = run.runTo("ready").registers;
  for (const [offset, bits] of forced) run.forcedBits.set(0x2000 + offset, bits);
  const after = run.runTo("done").registers;
  const lost = Object.fromEntries(loses.map((name) => [name, after[name]]));
  expect(after).toEqual({ ...before, ...lost, ...returns });
  return run;
}

const read = (run, ...offsets) => offsets.map((offset) => run.peek(0x2000 + offset));
const contrast = (level) => (level << 2) | 3;

/** The Z that a call returns, which must be the same whatever Z was before. */
function zeroFlagOf(number, options) {
  const [first, second] = ["and sc, #0xfe", "or sc, #1"].map((setZ) => {
    const code = `${options.code ?? ""}\n ${setZ}`;
    return call(number, { ...options, code, loses: ["sc"] }).registers.sc & 1;
  });
  expect(first).toBe(second);
  return first;
}

/** Whether the renderer's copy was off at each LCD command, given that it was on before. */
function pausedCopy(run) {
  const writes = run.writes.filter(({ address }) => address === LCD_COMMAND || address === 0x2080);
  return writes[0].address === 0x2080 && (writes[0].value & 8) === 0 && writes.at(-1).address === 0x2080;
}

describe("contrast", () => {
  const loses = ["a", "b"];

  it("call 0x4C stores and sends it", () => {
    const run = call(0x4c, { a: 45, loses });
    expect([read(run, STORED_CONTRAST), run.writtenTo(LCD_COMMAND)]).toEqual([[contrast(45)], [0x81, 45]]);
  });

  it.each([
    [25, "up", 26, 0],
    [32, "down", 31, 0],
    [62, "up", 63, 0],
    [1, "down", 0, 0],
    [63, "up", 63, 0xff],
    [0, "down", 0, 0xff],
  ])("call 0x4E steps %i %s to %i and returns %i", (from, direction, to, a) => {
    const code = direction === "down" ? "or sc, #1" : "and sc, #0xfe";
    const run = call(0x4e, {
      given: [[STORED_CONTRAST, contrast(from)]],
      code,
      loses: ["b"],
      returns: { a },
    });
    expect(read(run, STORED_CONTRAST)).toEqual([contrast(to)]);
    expect(run.writtenTo(LCD_COMMAND)).toEqual(a === 0 ? [0x81, to] : []);
  });

  it("call 0x50 sends the stored one", () => {
    expect(call(0x50, { given: [[STORED_CONTRAST, contrast(50)]], loses }).writtenTo(LCD_COMMAND)).toEqual([
      0x81, 50,
    ]);
  });

  it("call 0x54 sends one without storing it, and pauses the copy", () => {
    const run = call(0x54, { given: [[PRC_MODE, 0x38]], a: 7, loses });
    expect(run.writtenTo(LCD_COMMAND)).toEqual([0x81, 7]);
    expect([...read(run, STORED_CONTRAST, PRC_MODE), pausedCopy(run)]).toEqual([contrast(31), 0x38, true]);
  });
});

describe("the LCD", () => {
  const loses = ["a", "b"];

  it("call 0x56 switches it on after a warm-up, and not the copy", () => {
    const run = call(0x56, { given: [[PRC_RATE, 0x08]], loses });
    expect(run.writtenTo(LCD_COMMAND)).toEqual(LCD_SET_UP);
    const [powerUp, displayOn] = run.writes.filter(({ address }) => address === LCD_COMMAND).slice(-2);
    expect(displayOn.cycle - powerUp.cycle).toBeGreaterThan(50_000);
    expect([run.peek(0x2081) & 0x0f, run.peek(0x2080)]).toEqual([0x09, 0]);
  });

  it("call 0x58 sets it up only if it is on, and pauses the copy", () => {
    expect(call(0x58, { given: [[PRC_RATE, 0x08]], loses }).writtenTo(LCD_COMMAND)).toEqual([]);
    const run = call(0x58, { given: [[PRC_MODE, 0x08]], loses });
    expect([run.writtenTo(LCD_COMMAND), read(run, PRC_MODE), pausedCopy(run)]).toEqual([
      LCD_SET_UP,
      [0x08],
      true,
    ]);
  });

  it("call 0x5A switches it and the copy off", () => {
    const run = call(0x5a, { given: [[PRC_MODE, 0x3e]] });
    expect([run.writtenTo(LCD_COMMAND), run.peek(0x2080), run.peek(0x2081) & 0x0f]).toEqual([
      LCD_OFF,
      0x36,
      0x06,
    ]);
  });
});

describe("the cartridge", () => {
  it.each([0x68, 0x6a])("call %i finds no development cartridge, and acts only in mode 10", (number) => {
    call(number, { given: [[MODES, 0xc0]] });
    call(number, { given: [[MODES, 0x80]], forced: [[SLOT, 0x02]], returns: { a: 1 } });
    const run = call(number, {
      given: [
        [MODES, 0x80],
        [VOLUME, 4],
      ],
      returns: { a: 2 },
    });
    expect(read(run, VOLUME)).toEqual([0]);
  });

  it("call 0x6C enables eject at a priority", () => {
    const run = call(0x6c, {
      given: [
        [PRIORITIES, 0xdb],
        [ENABLES, 0x20],
      ],
      a: 2,
      loses: ["a", "b"],
    });
    expect([...read(run, PRIORITIES, ENABLES), ...run.writtenTo(0x2028)]).toEqual([0xeb, 0x22, 0x02]);
  });

  it.each([
    [2, 0x02, 0],
    [2, 0x00, 1],
    [3, 0x02, 1],
  ])("call 0x70 at level %i with flags %i and priority 2 returns Z = %i", (level, flags, zero) => {
    const options = {
      given: [[PRIORITIES, 0xef]],
      forced: [[FLAGS, flags]],
      code: `ld sc, #${(level << 6) | 0x30}`,
    };
    expect(zeroFlagOf(0x70, options)).toBe(zero);
    expect(call(0x70, { ...options, loses: ["sc"] }).writtenTo(0x2028)).toEqual(zero ? [] : [0x02]);
  });

  it("call 0x7A clears Z if one is in", () => {
    expect([zeroFlagOf(0x7a, {}), zeroFlagOf(0x7a, { forced: [[SLOT, 0x02]] })]).toEqual([0, 1]);
  });

  it("call 0x82 clears Z if the game was chosen from a menu", () => {
    expect([zeroFlagOf(0x82, { given: [[MODES, 0x28]] }), zeroFlagOf(0x82, {})]).toEqual([0, 1]);
  });

  it.each([0x84, 0x86, 0x88, 0x8a, 0x8c, 0x8e, 0x90, 0x92, 0x94])("call %i just returns", (number) => {
    expect(call(number).writes.filter(({ address }) => address >= 0x2000)).toEqual([]);
  });
});

it.each([1, 4, 200])("call 0x98 lights the infrared lamp for 4 x %i cycles", (b) => {
  const run = call(0x98, { code: `ld b, #${b}\n ld yp, #0\n ld iy, #IO_DATA`, returns: { b: 0 } });
  const [on, off] = run.writes.filter(({ address }) => address === 0x2061);
  const storeCycles = 3;
  expect([on.value, off.value, off.cycle - on.cycle]).toEqual([2, 0, 4 * b + storeCycles]);
});
