import { describe, expect, test } from "vitest";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { measurePitch } from "../support/pitch.ts";
import { Keeper } from "./keeper.ts";

const MINUTE = 60;
const AUDIBLE = 0.05;

const hatched = () => new Keeper().goHome();
const darkShare = (keeper) => keeper.picture().join("").replaceAll(".", "").length / (32 * 16);

describe("the image of Sprig", () => {
  test("is known as its own device, under any name and with a sprite redrawn", () => {
    const { bytes } = demoFile("demo:pet");
    const rom = identifyRom({ name: "pet.bin", bytes });
    expect([rom.machine.id, rom.title]).toEqual(["sprig", "Sprig"]);

    const column = 2 * new Keeper().symbol("face_smiling") + 1;
    const edited = identifyRom({ name: "pet.bin", bytes: bytes.with(column, bytes[column] ^ 1) });
    expect([edited.machine.id, edited.title]).toEqual(["sprig", "Sprig, edited"]);
  });
});

describe("Sprig", () => {
  test("peeps and hatches within four seconds, and then strolls", () => {
    const keeper = new Keeper();
    expect(keeper.record(() => keeper.wait(1.5)).peak).toBeGreaterThan(AUDIBLE);
    expect(keeper.scene).toBe("hatching");
    keeper.wait(2.5);
    expect(keeper.scene).toBe("cheer");
    keeper.goHome();
    const places = new Set();
    for (let second = 0; second < 60; second++) {
      keeper.wait(1);
      places.add(keeper.read("pet_place"));
    }
    expect([Math.min(...places), Math.max(...places)]).toEqual([0, 8]);
  });

  test("steps through seven icons with A, and lets go with C", () => {
    const keeper = hatched();
    const lit = Array.from({ length: 9 }, () => {
      keeper.press("a");
      return keeper.litIcons().join();
    });
    expect(lit).toEqual(["food", "light", "game", "medicine", "bath", "meter", "discipline", "", "food"]);
    keeper.press("c");
    expect(keeper.litIcons()).toEqual([]);
  });

  test("takes a long or bouncing press as one, and clicks at 4,096 Hz", () => {
    const keeper = hatched();
    keeper.hold("a");
    keeper.waitUntil(() => keeper.record(() => keeper.wait(0.002)).peak > AUDIBLE, 0.3, 0.002);
    const { samples, sampleRate } = keeper.record(() => keeper.wait(0.04));
    expect(Math.abs(measurePitch(samples, sampleRate) - 4096)).toBeLessThan(20);
    keeper.wait(2);
    keeper.hold("a", false);
    keeper.wait(0.2);
    for (let bounce = 0; bounce < 3; bounce++) {
      keeper.tap("a", 0.003);
      keeper.wait(0.0002);
    }
    keeper.wait(0.3);
    expect(keeper.litIcons()).toEqual(["light"]);
  });

  test("gets hungry in two minutes, calls, eats until it is full and then refuses", () => {
    const keeper = new Keeper();
    keeper.wait(2 * MINUTE - 1);
    expect(keeper.litIcons()).toEqual([]);
    expect(keeper.record(() => keeper.wait(2)).peak).toBeGreaterThan(AUDIBLE);
    expect([keeper.read("fullness"), keeper.litIcons()]).toEqual([0, ["attention"]]);

    for (const fullness of [1, 2, 3, 4]) {
      keeper.choose("food");
      expect([keeper.scene, keeper.read("fullness"), keeper.litIcons()]).toEqual([
        "meal",
        fullness,
        ["food"],
      ]);
      keeper.goHome();
    }
    keeper.choose("food");
    expect([keeper.scene, keeper.read("fullness")]).toEqual(["refusal", 4]);
  });

  test("shows fullness and joy on the meter", () => {
    const keeper = hatched();
    keeper.choose("meter");
    const beads = (row) => [11, 17, 23, 29].map((column) => keeper.picture()[row][column]).join("");
    expect([beads(4), beads(12)]).toEqual(["#...", "##.."]);
  });

  test.for([
    [5, "cheer", 4],
    [3, "cheer", 3],
    [2, "refusal", 2],
  ])("ends a game of %i cleared snails with a %s and joy at %i", ([count, scene, joy]) => {
    const keeper = hatched();
    keeper.choose("game");
    keeper.hopOver(count);
    expect([keeper.read("snails_cleared"), keeper.scene, keeper.read("joy")]).toEqual([count, scene, joy]);
  });

  test("leaves mud after a meal, which a bath clears", () => {
    const keeper = hatched();
    keeper.choose("food");
    keeper.press("cc");
    keeper.wait(3 * MINUTE);
    expect([keeper.read("is_muddy"), keeper.litIcons()]).toEqual([1, ["attention"]]);
    keeper.choose("bath");
    expect([keeper.scene, keeper.read("is_muddy"), keeper.litIcons()]).toEqual(["bath", 0, ["bath"]]);
  });

  test("wilts after eight hungry minutes, and eats again only after medicine", () => {
    const keeper = new Keeper();
    keeper.wait(9.5 * MINUTE);
    expect(keeper.read("is_sick")).toBe(0);
    keeper.wait(MINUTE);
    expect(keeper.read("is_sick")).toBe(1);
    const scenes = ["food", "medicine", "medicine", "food"].map((icon) => {
      keeper.goHome().choose(icon);
      return keeper.scene;
    });
    expect(scenes).toEqual(["refusal", "dose", "refusal", "meal"]);
  });

  test("blooms after ten minutes of wanting nothing", () => {
    const keeper = hatched();
    for (let minute = 0; minute < 10; minute++) {
      expect(keeper.read("is_in_bloom")).toBe(0);
      keeper.write("fullness", 4);
      keeper.write("joy", 4);
      keeper.wait(MINUTE);
    }
    expect(keeper.read("is_in_bloom")).toBe(1);
  });

  test("sings when spoken to, and then falls silent", () => {
    const keeper = hatched();
    keeper.choose("discipline");
    expect(keeper.scene).toBe("song");
    expect(keeper.record(() => keeper.wait(1)).peak).toBeGreaterThan(AUDIBLE);
    keeper.goHome();
    expect(keeper.record(() => keeper.wait(1)).peak).toBeLessThan(0.001);
  });
});

describe("Sprig's clock", () => {
  test("is set by its keys and runs through midnight", () => {
    const keeper = hatched();
    keeper.setTime(23, 59);
    expect(keeper.time).toBe("23:59");
    keeper.wait(MINUTE);
    expect(keeper.time).toBe("00:00");
  });

  test("is left alone when the setting is given up", () => {
    const keeper = hatched();
    keeper.press("baaabac");
    expect([keeper.scene, keeper.time]).toEqual(["clock", "10:00"]);
  });

  test("puts it to sleep at 21:00, when it wants only the dark", () => {
    const keeper = hatched();
    keeper.setTime(20, 59);
    expect(keeper.read("is_asleep")).toBe(0);
    keeper.wait(MINUTE);
    expect([keeper.read("is_asleep"), keeper.litIcons()]).toEqual([1, ["attention"]]);

    keeper.choose("food");
    expect(keeper.scene).toBe("home");
    keeper.choose("light");
    keeper.wait(3 * MINUTE);
    expect([keeper.litIcons(), keeper.read("fullness")]).toEqual([["light"], 1]);
    expect(darkShare(keeper)).toBeGreaterThan(0.8);
  });

  test("wakes it at 07:00 with a tune and the light on", () => {
    const keeper = hatched();
    keeper.setTime(6, 59);
    keeper.choose("light");
    keeper.wait(50);
    expect(keeper.read("is_asleep")).toBe(1);
    expect(keeper.record(() => keeper.wait(10)).peak).toBeGreaterThan(AUDIBLE);
    expect([keeper.time, keeper.read("is_asleep")]).toEqual(["07:00", 0]);
    expect(darkShare(keeper)).toBeLessThan(0.3);
  });

  test("loses no time to busy keys, and the watchdog never restarts it", () => {
    const keeper = new Keeper();
    for (let round = 0; round < 100; round++) keeper.press("abcc");
    keeper.emulator.runUntil(keeper.emulator.toTicks(5 * MINUTE + 30.5));
    const elapsed = [keeper.time, keeper.read("seconds", 1), keeper.read("seconds")];
    expect(elapsed).toEqual(["10:05", 3, 0]);
  });

  test("lets the CPU halt for much of the time", () => {
    const keeper = hatched();
    const samples = Array.from({ length: 1000 }, () => {
      keeper.wait(0.007);
      return keeper.emulator.machine.processor.idle;
    });
    expect(samples.filter(Boolean).length).toBeGreaterThan(450);
  });
});
