import { expect, test } from "vitest";
import { TestRom } from "./test-rom.ts";

const commands = (...bytes) => bytes.map((byte) => `ld [br:LCD_CTRL], #${byte}\n`).join("");
const data = (...bytes) => bytes.map((byte) => `ld [br:LCD_DATA], #${byte}\n`).join("");
const moveTo = (page, column) => commands(0xb0 | page, 0x10 | (column >> 4), column & 0x0f);
const READ = "report [br:LCD_DATA]\n";
/** One dot, at 18,9. */
const ONE_DOT = moveTo(1, 18) + data(0x02);

function darkDots(code) {
  const { dots } = new TestRom(code).finalFrame();
  return [...dots.keys()]
    .filter((index) => dots[index])
    .map((index) => `${index % 96},${Math.floor(index / 96)}`);
}

test.for([
  ["data advances the column", moveTo(7, 94) + data(0x80, 0x01, 0xff), ["95,56", "94,63"]],
  ["the start line scrolls upwards and wraps", ONE_DOT + commands(0x40 + 10), ["18,63"]],
  ["rows flip", ONE_DOT + commands(0xc8), ["18,54"]],
  [
    "reversed columns move only later writes",
    ONE_DOT + commands(0xa1) + moveTo(0, 100) + data(1),
    ["31,0", "18,9"],
  ],
  ["the column stops at 131", commands(0xa1) + moveTo(0, 130) + data(1, 1, 2), ["1,0", "0,1"]],
  ["display off is blank, even with all dots on", ONE_DOT + commands(0xa5, 0xae), []],
  ["the panel is blank without all its power circuits", ONE_DOT + commands(0x2e), []],
  ["the byte after AD is no command", ONE_DOT + commands(0xad, 0xae), ["18,9"]],
  ["the contrast may come through the data port", moveTo(0, 0) + commands(0x81) + data(31, 1), ["0,0"]],
  ["reset keeps the RAM and homes the rest", ONE_DOT + commands(0x45, 0xc8, 0xe2) + data(1), ["0,0", "18,9"]],
  ["page 8 is off the glass", moveTo(8, 0) + data(0xff), []],
])("%s", ([, code, expected]) => {
  expect(darkDots(code)).toEqual(expected);
});

test.for([
  ["inverted", [0xa7], 96 * 64 - 1],
  ["all on", [0xa5], 96 * 64],
  ["back to normal", [0xa7, 0xa5, 0xa6, 0xa4], 1],
])("the picture can be %s without touching the RAM", ([, bytes, count]) => {
  expect(darkDots(ONE_DOT + commands(...bytes))).toHaveLength(count);
});

test("the first read after a move is stale, and reads advance the column", () => {
  const rom = new TestRom(moveTo(2, 5) + data(0x11, 0x22) + moveTo(2, 5) + READ.repeat(3));
  expect(rom.results().slice(1)).toEqual([0x11, 0x22]);
});

test("in read-modify-write mode only writes advance, and its end restores the column", () => {
  const modify =
    commands(0xe0) + READ.repeat(2) + commands(0x00) + data(0x33) + READ.repeat(2) + commands(0xee);
  const results = new TestRom(
    moveTo(0, 5) + data(0x11, 0x22) + moveTo(0, 5) + modify + READ.repeat(2),
  ).results();
  expect([results[1], results[3], results[5]]).toEqual([0x11, 0x22, 0x33]);
});

test("the status shows the column order and the display's state", () => {
  const status = "report [br:LCD_CTRL]\n";
  expect(new TestRom(status + commands(0xa1) + status + commands(0xae) + status).results()).toEqual([
    0x60, 0x20, 0,
  ]);
});

test.for([
  [0, 0, 4],
  [16, 0, 110],
  [31, 15, 255],
  [44, 120.5, 255],
  [63, 240, 255],
])("contrast %i shows clear dots at %d and set dots at %d of 255", ([contrast, clear, set]) => {
  const frame = new TestRom(ONE_DOT + commands(0x81, contrast)).finalFrame();
  expect(frame.clearDarkness * 255).toBeCloseTo(clear);
  expect(frame.setDarkness * 255).toBeCloseTo(set);
  expect(frame.dots[9 * 96 + 18]).toBe(1);
});

test("the renderer's copy leaves the controller at page 7, column 96", () => {
  const copyOnce = "ld [br:PRC_MODE], #PRC_COPY\nawait IRQ_ACT1, IRQ1_COPY\nld [br:PRC_MODE], #0\n";
  expect(darkDots(copyOnce + commands(0xa1) + data(1))).toEqual(["35,56"]);
});
