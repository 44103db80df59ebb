import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readInputFile } from "../../cli/files.ts";
import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";
import { outsideFolder, outsideRom } from "../support/outside.ts";
import { dumpData } from "./bench.ts";

const PROGRAMS = [
  { id: "tamagotchi-p1", machine: "tamagotchi", screens: 21 },
  { id: "alien-fever", machine: "alien-fever", screens: 4 },
  { id: "stack-challenge", machine: "stack-challenge", screens: 6 },
];

function load(id, skip) {
  const corpus = JSON.parse(readFileSync(join(outsideFolder("corpus", skip), "e0c6200.json"), "utf8"));
  const program = corpus.programs.find((each) => each.id === id);
  return { program, file: readInputFile(outsideRom(program.source.sha1, skip)) };
}

function draw(cells) {
  return Array.from(cells, (cell) => (cell ? "#" : ".")).join("");
}

function rowsOf({ machine: { display } }) {
  return draw(display.frame.dots).match(new RegExp(`.{${display.screen.width}}`, "g"));
}

function start(rom, presses, keyOf) {
  const emulator = new Emulator(rom);
  for (const press of presses) {
    const key = keyOf(press).toLowerCase();
    emulator.queue({ kind: "key", key, down: true }, emulator.toTicks(press.at));
    emulator.queue({ kind: "key", key, down: false }, emulator.toTicks(press.at + press.hold));
  }
  return emulator;
}

describe.each(PROGRAMS)("$id", ({ id, machine, screens }) => {
  test("shows what the other emulators show", ({ skip }) => {
    const { program, file } = load(id, skip);
    const rom = identifyRom(file);
    expect([rom.machine.id, rom.sha1]).toEqual([machine, program.image.sha1]);
    let checked = 0;
    for (const { name, presses, checks } of program.runs) {
      const device = start(rom, presses, (press) => press.button);
      const bare = start(identifyRom(file, "e0c6s46"), presses, (press) => press.pin);
      for (const check of checks) {
        const where = `${name} at ${check.t} s`;
        for (const emulator of [device, bare]) {
          emulator.runUntil(emulator.toTicks(check.t));
          expect(dumpData(emulator, 0xe00, 80) + dumpData(emulator, 0xe80, 80), where).toBe(
            check.display_ram,
          );
          expect(Number.parseInt(dumpData(emulator, 0xf71, 1), 16) & ~1, where).toBe(check.lcd_control);
        }
        // Stack Challenge's rows are the driver's grid, not its glass.
        const rows = program.rows_are.startsWith("raw") ? rowsOf(bare).slice(0, 8) : rowsOf(device);
        const blanked = check.lcd_control >= 8;
        expect(rows, where).toEqual(check.rows.map((row) => (blanked ? row.replaceAll("#", ".") : row)));
        if (check.icons) expect(draw(device.machine.display.frame.segments), where).toBe(check.icons);
        checked++;
      }
    }
    expect(checked).toBe(screens);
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
