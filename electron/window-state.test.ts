import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fitOnScreen, loadWindowState, withoutDrift } from "./window-state.ts";

const VERSION_1 = readFileSync(new URL("../roms-test/window/stored/window-v1.json", import.meta.url));

test("a version 1 file is read whole, and a damaged one is passed over", async () => {
  expect(await loadWindowState({ load: async () => VERSION_1 })).toEqual(JSON.parse(VERSION_1));
  expect(await loadWindowState({ load: async () => VERSION_1.subarray(9) })).toEqual({ version: 1 });
});

test("a window from a screen that is gone comes back onto this one", () => {
  const screen = { x: 0, y: 25, width: 1280, height: 695 };
  expect(fitOnScreen({ x: 2000, y: -50, width: 1000, height: 900 }, screen)).toEqual({
    x: 280,
    y: 25,
    width: 1000,
    height: 695,
  });
});

test("a title bar's offset is not taken for a move, and a move or a new size is kept", () => {
  const placed = { x: 400, y: 200, width: 1000, height: 720 };
  expect(withoutDrift({ ...placed, x: 401, y: 220, width: 900 }, placed)).toEqual({ ...placed, width: 900 });
  for (const moved of [{ x: 390 }, { x: 430 }, { y: 300 }])
    expect(withoutDrift({ ...placed, ...moved }, placed)).toEqual({ ...placed, ...moved });
});
