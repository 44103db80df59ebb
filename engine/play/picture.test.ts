import { expect, test } from "vitest";
import { PictureBlender } from "./picture.ts";

const FLICKERING = { width: 1, height: 1, levels: 2, refreshHz: 72, blendRefreshes: 4 };

function frame(dots, more = {}) {
  return {
    dots: Uint8Array.from(dots),
    segments: new Uint8Array(),
    clearDarkness: 0,
    setDarkness: 1,
    backlight: false,
    ...more,
  };
}

function shadesOf(screen, levels) {
  const blender = new PictureBlender(screen);
  let shade = 0;
  return levels.map((level) => {
    blender.add(frame([level]), true);
    shade = blender.take()?.dots[0] ?? shade;
    return shade;
  });
}

test.each([
  ["10", 128],
  ["1100", 128],
  ["111000", 128],
  ["110", 170],
  ["1000", 64],
  ["10000", 51],
  ["10100", 102],
  ["11010", 153],
  ["11110", 204],
])("the flicker %s is a steady %i", (cycle, shade) => {
  const shades = shadesOf(FLICKERING, [...cycle.repeat(20)].map(Number));
  expect(new Set(shades.slice(12))).toEqual(new Set([shade]));
});

test("a dot that turns on and off fades over the screen's window", () => {
  const levels = [...Array(14).fill(1), ...Array(14).fill(0)];
  const shades = shadesOf(FLICKERING, levels);
  expect(shades).toEqual([64, 128, 191, ...Array(11).fill(255), 191, 128, 64, ...Array(11).fill(0)]);
});

test("sixteen greys span the shades, and are averaged if the screen says so", () => {
  expect(shadesOf({ ...FLICKERING, levels: 16, blendRefreshes: 1 }, [0, 1, 15, 8])).toEqual([
    0, 17, 255, 136,
  ]);
  expect(shadesOf({ ...FLICKERING, levels: 16, blendRefreshes: 2 }, [2, 2, 4, 4])).toEqual([17, 34, 51, 68]);
});

test("refreshes that the monitor never shows still count, and unchanged ones finish the fade", () => {
  const blender = new PictureBlender({ ...FLICKERING, segments: [{ name: "icon", path: "" }] });
  for (let refresh = 0; refresh < 4; refresh++)
    blender.add(frame([1], { segments: Uint8Array.of(1) }), refresh === 0);
  expect(blender.take()).toMatchObject({ dots: Uint8Array.of(255), segments: Uint8Array.of(255) });
});

test("a still picture is given once, but a change of contrast or backlight is a new one", () => {
  const blender = new PictureBlender({ ...FLICKERING, blendRefreshes: 1 });
  const taken = [{}, {}, { setDarkness: 0.5 }, { setDarkness: 0.5, backlight: true }].map((more) => {
    blender.add(frame([1], more), true);
    return blender.take() !== undefined;
  });
  expect(taken).toEqual([true, false, true, true]);
});
