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

describe("a cold reset", () => {
  it("sends contrast 31 and then the LCD's set-up", () => {
    const commands = new BiosRun("").runTo(CARTRIDGE_ENTRY).writtenTo(LCD_COMMAND);
    expect(commands.slice(-14)).toEqual([0x81, 31, ...LCD_SET_UP]);
  });
});

describe("a soft reset", () => {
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
