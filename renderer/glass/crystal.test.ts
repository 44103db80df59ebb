import { expect, test } from "vitest";
import { Crystal } from "./crystal.ts";
import { isLit, opacityOfShades } from "./look.ts";

const AS_IS = Uint8Array.from({ length: 256 }, (_, shade) => shade);

function crystalGoing(from, to) {
  const crystal = new Crystal(1);
  crystal.drive([from], AS_IS);
  crystal.advance(0, 0);
  crystal.drive([to], AS_IS);
  return crystal;
}

test("a dot clears to 1/e in its time constant, and darkens faster", () => {
  const [clearing, darkening] = [crystalGoing(255, 0), crystalGoing(0, 255)];
  expect(clearing.advance(50, 50)).toBe(false);
  expect(darkening.advance(20, 50)).toBe(false);
  expect(clearing.opacities[0]).toBe(Math.floor(255 / Math.E));
  expect(darkening.opacities[0]).toBe(255 - Math.floor(255 / Math.E));
});

test.each([30, 60, 144, 500])("at %i frames a second a ghost is gone within five time constants", (rate) => {
  const crystal = crystalGoing(255, 0);
  let elapsed = 0;
  while (!crystal.advance(1000 / rate, 90) && elapsed < 1000) elapsed += 1000 / rate;
  expect(elapsed).toBeGreaterThan(90);
  expect(elapsed).toBeLessThan(5 * 90);
  expect(crystal.opacities[0]).toBe(0);
});

test("the machine's contrast and backlight count unless the player overrules them", () => {
  const picture = { clearDarkness: 0.2, setDarkness: 0.6, backlight: true };
  const ends = (followsContrast) => {
    const opacities = opacityOfShades({ followsContrast, gaps: false }, picture);
    return [opacities[0], opacities[255]];
  };
  expect(ends(true)).toEqual([51, 153]);
  expect(ends(false)).toEqual([0, 255]);
  expect(["machine", "on", "off"].map((backlight) => isLit({ backlight }, picture))).toEqual([
    true,
    true,
    false,
  ]);
  expect(isLit({ backlight: "machine" }, { ...picture, backlight: false })).toBe(false);
});
