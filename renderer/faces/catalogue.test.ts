import fc from "fast-check";
import { expect, test } from "vitest";
import { DEVICES } from "../../cores/machines/e0c6s46/devices/index.ts";
import { TAMAGOTCHI } from "../../cores/machines/e0c6s46/devices/pets.ts";
import { E0c6s46 } from "../../cores/machines/e0c6s46/machine.ts";
import { POKEMON_MINI } from "../../cores/machines/pokemon-mini/description.ts";
import { describePsion } from "../../cores/machines/psion/design.ts";
import { chooseDesign, DESIGNS, subjectOf } from "./catalogue.ts";
import { centred } from "./face.ts";
import { fitFace } from "./fit.ts";

const SLACK = 1e-6;

const describeDevice = (device) => new E0c6s46(device, new Uint16Array(0)).description;
const subjectFor = (description) => subjectOf(description, description.screen);

const BUILT_IN = [
  POKEMON_MINI,
  describePsion("series5", "Series 5", 1),
  describePsion("series5mx", "Series 5mx", 1),
  ...DEVICES.map(describeDevice),
];

function commonSize(first, second) {
  const along = (start, length) =>
    Math.min(first[start] + first[length], second[start] + second[length]) -
    Math.max(first[start], second[start]);
  return { width: along("x", "width"), height: along("y", "height") };
}

function collide(first, second) {
  if (first.shape === "round" && second.shape === "round") {
    const radii = (first.area.width + second.area.width) / 2;
    const offset = (first.area.width - second.area.width) / 2;
    return Math.hypot(first.area.x - second.area.x + offset, first.area.y - second.area.y + offset) < radii;
  }
  const { width, height } = commonSize(first.area, second.area);
  return width > SLACK && height > SLACK;
}

/** Every key has one button, which lies on the case and clear of the glass and of the others. */
function expectUsable(subject) {
  const design = chooseDesign(subject);
  const glass = { key: "the glass", area: centred(0, 0, subject.panel.width, subject.panel.height) };
  for (const { buttons, bounds } of [...design.faces(subject), design.smallFace?.(subject) ?? []].flat()) {
    expect(buttons.map(({ key }) => key).sort()).toEqual(subject.keys.map(({ name }) => name).sort());
    const parts = [glass, ...buttons];
    for (const [index, part] of parts.entries()) {
      const onCase = commonSize(part.area, bounds);
      expect(onCase.width * onCase.height, part.key).toBeCloseTo(part.area.width * part.area.height);
      expect(
        parts.slice(index + 1).filter((other) => collide(part, other)),
        part.key,
      ).toEqual([]);
    }
  }
}

test.each(BUILT_IN)("$id has a face of its own with all its buttons", (description) => {
  expect(chooseDesign(subjectFor(description))).toBe(DESIGNS.get(description.id));
  expectUsable(subjectFor(description));
});

test("a pet shows its buttons, and a device with none shows the chip's pins", () => {
  const names = (device) => subjectFor(describeDevice(device)).keys.map(({ name }) => name);
  expect(names(TAMAGOTCHI)).toEqual(["a", "b", "c"]);
  expect(names({ ...TAMAGOTCHI, buttons: [] }).join(" ")).toBe("k00 k01 k02 k03 k10 k11 k12 k13");
});

test("any device file gets a usable face, even under the id of another device", () => {
  const device = fc.record({
    id: fc.constantFrom("mine", "constructor", "digimon", "tamagotchi", "e0c6s46", "series5"),
    buttons: fc.uniqueArray(fc.constantFrom(..."abcdefghijklmn", "reset", "top", "k00")),
    segs: fc.integer({ min: 0, max: 39 }),
    coms: fc.integer({ min: 0, max: 15 }),
    upright: fc.boolean(),
  });
  fc.assert(
    fc.property(device, ({ id, buttons, segs, coms, upright }) => {
      const lines = [`seg 0-${segs}`, `com 0-${coms}`];
      const [columns, rows] = upright ? lines.toReversed() : lines;
      const description = describeDevice({
        ...TAMAGOTCHI,
        id,
        buttons: buttons.map((name) => ({ name, pin: "k00" })),
        matrix: [{ columns, rows }],
        segments: [],
      });
      expectUsable(subjectFor(description));
    }),
    { seed: 6, numRuns: 150 },
  );
});

test("in any room, at any pixel ratio, the glass lies on whole pixels and the face fits", () => {
  const length = (min, max) => fc.integer({ min: min * 64, max: max * 64 }).map((units) => units / 64);
  const rooms = fc.record({
    x: length(0, 40),
    y: length(0, 80),
    width: length(100, 3000),
    height: length(100, 2000),
    pixelRatio: fc.constantFrom(0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.625, 3),
  });
  fc.assert(
    fc.property(fc.constantFrom(...BUILT_IN.map(subjectFor)), rooms, (subject, room) => {
      const glass = centred(0, 0, subject.panel.width, subject.panel.height);
      const { face, scale, dotSize, shrunk, x, y } = fitFace(
        chooseDesign(subject).faces(subject),
        glass,
        room,
      );
      expect(face.bounds.width * scale).toBeLessThanOrEqual(room.width + SLACK);
      expect(face.bounds.height * scale).toBeLessThanOrEqual(room.height + SLACK);
      if (shrunk) return;
      expect(Number.isInteger(dotSize)).toBe(true);
      expect(scale * room.pixelRatio).toBeCloseTo(dotSize, 6);
      for (const corner of [room.x + x + glass.x * scale, room.y + y + glass.y * scale]) {
        expect(corner * room.pixelRatio).toBeCloseTo(Math.round(corner * room.pixelRatio), 6);
      }
    }),
    { seed: 6, numRuns: 300 },
  );
});
