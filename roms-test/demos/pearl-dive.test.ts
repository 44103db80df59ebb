import { describe, expect, test } from "vitest";
import { readInputFile } from "../../cli/files.ts";
import { outsideRom } from "../support/outside.ts";
import { measurePitch } from "../support/pitch.ts";
import { Diver, FRAME_SECONDS } from "./diver.ts";

const FREEBIOS_SHA1 = "b40421defb005e836913e4e39dc1a18aa3b8887e";

function diving() {
  const diver = new Diver();
  diver.tap("a");
  diver.wait(FRAME_SECONDS * 2);
  diver.write("torpedo_x", 0);
  return diver;
}

function watchRumble(diver) {
  const levels = [];
  diver.emulator.machine.signals.find(({ name }) => name === "rumble").watch((level) => levels.push(level));
  return levels;
}

describe.for(["our BIOS", "FreeBIOS"])("Pearl Dive with %s", (biosName) => {
  const start = (skip) =>
    new Diver({ bios: biosName === "FreeBIOS" ? readInputFile(outsideRom(FREEBIOS_SHA1, skip)) : undefined });

  test("waits in silence at a title screen with grey in it", ({ skip }) => {
    const diver = start(skip);
    expect(diver.record(() => diver.wait(0.5)).peak).toBeLessThan(0.001);
    expect(diver.isIn("title")).toBe(true);
    const logos = [0, 1, 2].map(() => {
      diver.wait(FRAME_SECONDS);
      return diver.picture().slice(0, 20);
    });
    expect(logos[1]).not.toEqual(logos[0]);
    expect(logos[2]).toEqual(logos[0]);
  });

  test("starts at once and with sound on the shortest tap of A", ({ skip }) => {
    const diver = start(skip);
    const { peak } = diver.record(() => {
      diver.tap("a", 0.001);
      diver.wait(0.1);
    });
    expect(diver.isIn("dive")).toBe(true);
    expect(peak).toBeGreaterThan(0.05);
  });

  test("switches off in mid-dive, and comes back with the record", ({ skip }) => {
    const diver = start(skip);
    diver.tap("a");
    diver.setScore(123);
    diver.tap("power", 0.3);
    diver.wait(1);
    expect(diver.picture().join("")).not.toContain("#");
    expect(diver.record(() => diver.wait(0.5)).peak).toBeLessThan(0.001);

    diver.tap("power", 0.3);
    diver.wait(1);
    expect(diver.picture().join("")).toContain("#");
    expect([diver.isIn("title"), diver.points("score"), diver.points("best")]).toEqual([true, 0, 123]);
  });
});

describe("a dive", () => {
  test("plays its tune in pitch", () => {
    const diver = diving();
    diver.meet("NOTHING", 0);
    // The fourth note is a G5, from frame 24 to frame 36.
    diver.wait(24 * FRAME_SECONDS);
    const { samples, sampleRate } = diver.record(() => diver.wait(0.1));
    expect(Math.abs(measurePitch(samples, sampleRate) / 784 - 1)).toBeLessThan(0.02);
  });

  test("scrolls the cave by 27 dots a second at first", () => {
    const diver = diving();
    const before = diver.things().at(-1).x;
    diver.wait(1);
    expect(Math.abs(before - diver.things().findLast(({ x }) => x < before).x - 27)).toBeLessThanOrEqual(1);
  });

  test.for([
    ["left", "submarine_x", -1],
    ["right", "submarine_x", 1],
    ["up", "submarine_y", -1],
    ["down", "submarine_y", 1],
  ])("steers %s", ([key, variable, sign]) => {
    const diver = diving();
    const before = diver.read(variable);
    diver.tap(key, 0.25);
    expect((diver.read(variable) - before) * sign).toBeGreaterThan(5);
  });

  test("scores 1, 2 and 3 for the opening pearls", () => {
    const diver = diving();
    for (const total of [1, 3, 6]) diver.waitUntil(() => diver.points("score") === total, 1);
    expect(diver.read("lives")).toBe(3);
  });

  test("ends the chain at a missed pearl", () => {
    const diver = diving();
    diver.write("chain", 4);
    diver.meet("PEARL", -15);
    diver.waitUntil(() => diver.things().every(({ x }) => x > 20), 1);
    diver.meet("PEARL", 0);
    diver.wait(0.1);
    expect(diver.points("score")).toBe(1);
  });

  test.for([
    ["MINE", 99, 101],
    ["JELLYFISH", 0, 3],
    ["ANGLER", 9997, 9999],
  ])("scores a torpedoed %s: %i becomes %i", ([kind, before, after]) => {
    const diver = diving();
    diver.setScore(before);
    diver.meet(kind, 25);
    diver.tap("b");
    diver.wait(0.3);
    expect([diver.points("score"), diver.read("lives")]).toEqual([after, 3]);
  });

  test("loses one life to two quick hits, rumbles, and wins it back with a heart", () => {
    const diver = diving();
    const rumble = watchRumble(diver);
    for (const kind of ["MINE", "MINE"]) {
      diver.meet(kind, 0);
      diver.wait(0.4);
    }
    expect([diver.read("lives"), rumble]).toEqual([2, [1, 0]]);
    diver.meet("HEART", 0);
    diver.wait(0.1);
    expect(diver.read("lives")).toBe(3);
  });

  test("ends after three scrapes on the rock, and then goes back to the title", () => {
    const diver = diving();
    diver.hold("down");
    diver.waitUntil(() => diver.isIn("game_over"), 10);
    diver.tap("a");
    expect([diver.isIn("game_over"), diver.read("lives")]).toEqual([true, 0]);
    diver.waitUntil(() => diver.isIn("title"), 8, 0.5);
  });

  test("starts afresh from the result", () => {
    const diver = new Diver();
    diver.finishWith(40);
    diver.tap("a", 0.1);
    expect([diver.isIn("dive"), diver.read("lives"), diver.points("score")]).toEqual([true, 3, 0]);
  });

  test("keeps the cave open and drops no frame at the top level", () => {
    const diver = diving();
    diver.write("level", diver.symbol("LAST_LEVEL"));
    const firstFrame = diver.read("frame_count");
    const firstTick = diver.emulator.tick;
    const gaps = new Set();
    diver.pilot(20, () => {
      diver.write("lives", 3);
      gaps.add(diver.read("bed", 13) - diver.read("roof", 13));
    });
    const frames = diver.emulator.toSeconds(diver.emulator.tick - firstTick) * (32_768 / 455 / 2);
    const counted = (diver.read("frame_count") - firstFrame) & 0xff;
    expect(Math.abs((frames % 256) - counted)).toBeLessThan(1);
    expect(Math.min(...gaps)).toBe(4);
    expect(diver.points("score")).toBeGreaterThan(50);
  });
});
