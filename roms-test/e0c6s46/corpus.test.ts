import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readInputFile } from "../../cli/files.ts";
import { Emulator } from "../../engine/emulator.ts";
import { queuePresses } from "../../engine/gestures.ts";
import { identifyRom } from "../../engine/rom.ts";
import { outsideFolder, outsideRom } from "../support/outside.ts";

const PROGRAMS = [
  { id: "tamagotchi-p1", machine: "tamagotchi" },
  { id: "alien-fever", machine: "alien-fever" },
  { id: "stack-challenge", machine: "stack-challenge" },
];

function load(id, skip) {
  const corpus = JSON.parse(readFileSync(join(outsideFolder("corpus", skip), "e0c6200.json"), "utf8"));
  const program = corpus.programs.find((each) => each.id === id);
  return { program, file: readInputFile(outsideRom(program.source.sha1, skip)) };
}

describe.each(PROGRAMS)("$id", ({ id, machine }) => {
  test("is recognised as its device", ({ skip }) => {
    const { program, file } = load(id, skip);
    const rom = identifyRom(file);
    expect([rom.machine.id, rom.sha1]).toEqual([machine, program.image.sha1]);
  });

  test("is still known with its sprites redrawn", ({ skip }) => {
    const { image, title } = identifyRom(load(id, skip).file);
    const isSpriteColumn = (index) => index % 2 === 1 && image[index - 1] === 0x09;
    const bytes = image.map((byte, index) => (isSpriteColumn(index) ? byte ^ 0xff : byte));
    const rom = identifyRom({ name: "edited.bin", bytes });
    expect([rom.machine.id, rom.title]).toEqual([machine, `${title}, edited`]);
  });
});

test("a Tamagotchi with patched code is known by TamaTool's signature", ({ skip }) => {
  const bytes = identifyRom(load("tamagotchi-p1", skip).file).image.slice();
  bytes.set([0x0f, 0xfb], 0x2000);
  expect(identifyRom({ name: "patched.bin", bytes }).evidence[1]).toMatch(/0x178 to 0x1FF .* Tamagotchi P1/);
});

test("a Tamagotchi's named buttons light the icons that other emulators show", ({ skip }) => {
  const { program, file } = load("tamagotchi-p1", skip);
  for (const { presses, checks } of program.runs) {
    const emulator = new Emulator(identifyRom(file));
    queuePresses(
      emulator,
      presses.map(({ button, at, hold }) => ({ key: button.toLowerCase(), at, hold })),
    );
    for (const { t, icons } of checks) {
      emulator.runUntil(emulator.toTicks(t));
      expect(Array.from(emulator.machine.display.frame.segments, (lit) => (lit ? "#" : ".")).join("")).toBe(
        icons,
      );
    }
  }
});
