import { expect, test } from "vitest";
import { dotAt, dotSize, glassArea, panelArea } from "./layout.ts";

test("a dot is a whole number of pixels, and at least one", () => {
  const area = { width: 100, height: 50 };
  expect(dotSize(area, { width: 799, height: 600 })).toBe(7);
  expect(dotSize(area, { width: 1920, height: 160 })).toBe(3);
  expect(dotSize(area, { width: 40, height: 40 })).toBe(1);
});

test("a glass with fractional edges is widened to whole dots", () => {
  const glass = { x: -1.5, y: -6.2, width: 35, height: 28.4 };
  expect(glassArea({ width: 32, height: 16, glass })).toEqual({ x: -2, y: -7, width: 36, height: 30 });
});

test("the pen reaches beyond the glass, but never beyond its own area", () => {
  const penArea = { x: -45, y: -5, width: 695, height: 280 };
  const panel = panelArea({ width: 640, height: 240 }, penArea);
  expect(dotAt(panel, penArea, 45.5 / 695, 5.5 / 280)).toEqual({ x: 0, y: 0 });
  expect(dotAt(panel, penArea, -1, 2)).toEqual({ x: -45, y: 274 });
});
