import { describe, expect, it } from "vitest";
import { BiosRun, CARTRIDGE_ENTRY, LCD_COMMAND, LCD_SET_UP } from "./bios-run.ts";

const ENTRY_REGISTERS = {
  a: 0xff,
  b: 0xff,
  hl: 0,
  ix: 0,
  iy: 0,
  sp: 0x2000,
  br: 0,
  sc: 0x80,
  nb: 1,
  cb: 1,
  ep: 0,
  xp: 0,
  yp: 0,
};

const ZERO_AT_ENTRY = [
  0x18, 0x19, 0x1a, 0x1b, 0x1c, 0x1d, 0x20, 0x23, 0x25, 0x26, 0x40, 0x44, 0x45, 0x46, 0x47, 0x51, 0x62, 0x70,
  0x71, 0x80, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89,
];
const ENTRY_IO = {
  ...Object.fromEntries(ZERO_AT_ENTRY.map((offset) => [offset, 0])),
  ...Object.fromEntries([
    [0x00, 0x7f],
    [0x01, 0x20],
    [0x02, 0xdc],
    [0x08, 0x01],
    [0x10, 0x08],
    [0x21, 0x30],
    [0x22, 0x02],
    [0x24, 0x02],
    [0x50, 0xff],
    [0x54, 0x01],
    [0x55, 0x01],
    [0x60, 0x32],
    [0x61, 0x64],
  ]),
};

function expectEntryState(run, io = ENTRY_IO) {
  expect(run.registers).toEqual(ENTRY_REGISTERS);
  expect(run.io(io)).toEqual(io);
  expect(run.peek(0x2081) & 0x0f).toBe(7);
  expect(Array.from({ length: 0x1000 }, (_, index) => run.peek(0x1000 + index)).filter(Boolean)).toEqual([]);
}

describe("a cold reset", () => {
  it("reaches the cartridge within 0.1 s, with Nintendo's entry values", () => {
    expectEntryState(new BiosRun("").runTo(CARTRIDGE_ENTRY, 0.1));
  });

  it("sends contrast 31 and then the LCD's set-up", () => {
    const commands = new BiosRun("").runTo(CARTRIDGE_ENTRY).writtenTo(LCD_COMMAND);
    expect(commands.slice(-14)).toEqual([0x81, 31, ...LCD_SET_UP]);
  });

  it("passes the keys that were held in B", () => {
    const run = new BiosRun("");
    run.tap("c");
    expect(run.runTo(CARTRIDGE_ENTRY).registers.b).toBe(0xfb);
  });

  it("has 0 in the word at 0x96 and 0xFFF1 in the word at 0x40", () => {
    const run = new BiosRun("");
    expect([0x96, 0x97, 0x40, 0x41].map((address) => run.peek(address))).toEqual([0, 0, 0xf1, 0xff]);
  });
});

describe("a soft reset", () => {
  const MAKE_A_MESS = `
        ld   sc, #0xc0
        ld   hl, #RAM_START
.fill:  ld   [hl], #0xff
        inc  hl
        cp   hl, #RAM_END
        jrs  nz, .fill
        ld   [br:PRC_MODE], #PRC_COPY
        ld   [br:TMR256_CTRL], #COUNTER_RUN
        ld   [br:IRQ_PRI2], #0xc0
        ld   [br:IRQ_ENA2], #IRQ2_1HZ
        ld   sc, #0
        halt
        halt
        ld   sc, #0xc0
.wait:  bit  [br:IRQ_ACT2], #IRQ2_32HZ
        jrs  z, .wait
        ld   [br:SYS_CONTROL1], #20 << 2 | 3
        or   [br:SYS_CONTROL3], #2
        ld   [br:TMR2_PRESET], #0x42
${[0x10, 0x21, 0x22, 0x24, 0x50, 0x54, 0x55, 0x81, ...ZERO_AT_ENTRY].map((offset) => `or [br:${offset}], #0xcd`).join("\n")}
        awkward_registers
ready:`;

  it.each([
    ["division by zero", "ld a, #0\n div"],
    ["NMI", "int [0x04]"],
    ["unused vector 0x22", "int [0x22]"],
    ["unused vector 0x24", "int [0x24]"],
    ["ejection while awake", "int [0x26]"],
  ])("follows %s, and keeps the time, the contrast and the timers' registers", (_cause, code) => {
    const run = new BiosRun(`${MAKE_A_MESS} ${code}`).runTo("ready", 3);
    expect(run.darkDots).toBe(96 * 64);
    run.runTo(CARTRIDGE_ENTRY, 0.2);
    const kept = [
      [0x00, (20 << 2) | 3],
      [0x02, 0xde],
      [0x09, 2],
      [0x3a, 0x42],
    ];
    expectEntryState(run, { ...ENTRY_IO, ...Object.fromEntries(kept) });
    expect(run.peek(0x2028) & 0x20).toBe(0x20);
    expect(run.darkDots).toBe(0);
  });

  it("follows a real ejection, and finds the slot empty", () => {
    const run = new BiosRun("").runTo("done").raise("no-cartridge");
    expect(run.reaches(CARTRIDGE_ENTRY, 0.5)).toBe(false);
    expect(run.darkDots).toBeGreaterThan(300);
  });

  it("clocks a STOP to the EEPROM before it releases the pins", () => {
    const run = new BiosRun("ready: int [0x04]").runTo("ready").runTo(CARTRIDGE_ENTRY);
    const port = run.writes.filter(({ address }) => address === 0x2060 || address === 0x2061);
    expect(port.slice(-5).map(({ address, value }) => [address, value & 0x0c])).toEqual([
      [0x2060, 0x0c], // both lines driven, low
      [0x2061, 0x08], // the clock rises
      [0x2061, 0x0c], // then the data
      [0x2060, 0x00],
      [0x2061, 0x00],
    ]);
  });
});

describe("the header", () => {
  const dropMark = (image) => image.fill(0, 0x2100, 0x2102);
  const spoilMaker = (image) => image.fill(0, 0x21ab, 0x21ac);

  it.each([
    ["NINTENDO", dropMark],
    ["MN", spoilMaker],
  ])("needs only %s", (_mark, patch) => {
    expect(new BiosRun("", patch).reaches(CARTRIDGE_ENTRY)).toBe(true);
  });

  it("is not looked for in an empty slot", () => {
    const run = new BiosRun("");
    run.forcedBits.set(0x2053, 0x02);
    expect(run.reaches(CARTRIDGE_ENTRY, 0.2)).toBe(false);
    expect(run.darkDots).toBeGreaterThan(300);
  });

  it("with neither mark gives a moving picture, then a shut-down", () => {
    const run = new BiosRun("", (image) => spoilMaker(dropMark(image)));
    const pictures = new Set();
    run.emulator.machine.display.onRefresh(
      ({ dots }, _tick, changed) => changed && pictures.add(dots.join("")),
    );
    expect(run.reaches(CARTRIDGE_ENTRY, 5)).toBe(false);
    expect(pictures.size).toBeGreaterThan(16);
    expect([run.emulator.machine.processor.halted, run.peek(0x2001), run.darkDots]).toEqual([true, 0x90, 0]);
  });
});

it("warns of a low battery, then starts the cartridge on a clear screen", () => {
  const run = new BiosRun("").raise("battery-low");
  expect(run.reaches(CARTRIDGE_ENTRY, 1.9)).toBe(false);
  expect(run.darkDots).toBeGreaterThan(300);
  expect(run.runTo(CARTRIDGE_ENTRY).registers).toEqual(ENTRY_REGISTERS);
  run.emulator.runFor(0.05);
  expect(run.darkDots).toBe(0);
});
