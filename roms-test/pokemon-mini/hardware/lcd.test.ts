import { expect, test } from "vitest";
import { TestRom } from "./test-rom.ts";

const commands = (...bytes) => bytes.map((byte) => `ld [br:LCD_CTRL], #${byte}\n`).join("");
const data = (...bytes) => bytes.map((byte) => `ld [br:LCD_DATA], #${byte}\n`).join("");
const moveTo = (page, column) => commands(0xb0 | page, 0x10 | (column >> 4), column & 0x0f);
/** One dot, at 18,9. */
const ONE_DOT = moveTo(1, 18) + data(0x02);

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
