import { expect, test } from "vitest";
import type { Pda, Point } from "./pda.ts";

import { startPda } from "./pda.ts";

const WHITE = 0;
const BLACK = 15;
const WIDEST_BRUSH: Point = [614, 143];
const CLEAR: Point = [575, 173];
const PAPER_CENTRE: Point = [258, 132];

function openSketch(): Pda {
  const pda = startPda();
  pda.press("2");
  return pda;
}

function swatch(grey: number): Point {
  return [531 + 29 * (grey % 4), 43 + 23 * Math.floor(grey / 4)];
}

test("ink lands on the very dots that the pen passes, and not between strokes", () => {
  const pda = openSketch();
  pda.drag([20, 50], [490, 50], [490, 220]);
  pda.tap([100, 200]);
  expect(pda.area([20, 50], 471, 1)).toEqual(Array(471).fill(BLACK));
  expect(pda.area([490, 50], 1, 171)).toEqual(Array(171).fill(BLACK));
  expect(pda.area([250, 48], 1, 5)).toEqual([WHITE, 8, BLACK, 8, WHITE]);
  expect(pda.grey([100, 200])).toBe(BLACK);
  expect(pda.grey([295, 210])).toBe(WHITE);
});

test("each swatch paints its grey, and white rubs out", () => {
  const pda = openSketch();
  const greys = Array.from({ length: 16 }, (_, grey) => grey);
  const spot = (grey: number): Point => [30 + 25 * grey, 100];
  pda.tap(WIDEST_BRUSH, spot(WHITE), ...greys.flatMap((grey) => [swatch(grey), spot(grey)]));
  expect(greys.map((grey) => pda.grey(spot(grey)))).toEqual(greys);
});

test("a stroke that leaves the paper marks nothing else", () => {
  const pda = openSketch();
  const tools = pda.area([504, 24], 136, 216);
  pda.drag([400, 100], [645, 100], [645, 270], [-40, -3]);
  expect(pda.area([504, 24], 136, 216)).toEqual(tools);
  expect(pda.grey([503, 100])).toBe(BLACK);
});

test("the keyboard draws too", () => {
  const pda = openSketch();
  const [x, y] = PAPER_CENTRE;
  pda.press("2", ",", ",", "space", "right", "right", "space", "down", "down", "down", "down");
  expect(pda.area([x, y], 9, 1)).toEqual(Array(9).fill(BLACK - 2));
  expect(pda.grey([x + 8, y + 6])).toBe(WHITE);
});

test("the drawing stays until it is cleared", () => {
  const pda = openSketch();
  pda.tap(PAPER_CENTRE);
  pda.press("esc", "2");
  expect(pda.grey(PAPER_CENTRE)).toBe(BLACK);
  pda.tap(CLEAR);
  expect(pda.grey(PAPER_CENTRE)).toBe(WHITE);
});
