import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { readInputFile } from "../../cli/files.ts";
import { Emulator } from "../../engine/emulator.ts";
import { queuePresses } from "../../engine/gestures.ts";
import { identifyRom } from "../../engine/rom.ts";
import { sha1Of } from "../../engine/sha1.ts";
import { outsideFolder, outsideRom } from "../support/outside.ts";

const CARTRIDGE_ENTRY = 0x2102;
const ROMS = ["framebuffer", "bouncing", "sound_tst", "psychic_seeds", "refurb", "6shades", "rpg"];

/** The corpus counts time from the cartridge's entry. */
function framesOf(emulator, check) {
  if (check.eeprom?.includes("GBMN")) emulator.battery.set(new TextEncoder().encode("GBMN"));
  expect(emulator.runFor(0.1, { beforeInstruction: (address) => address === CARTRIDGE_ENTRY })).toBe("probe");
  const presses = check.input ?? [];
  queuePresses(
    emulator,
    presses.map(({ key, down_s, up_s }) => ({ key, at: down_s, hold: up_s - down_s })),
  );
  emulator.runFor(check.from_s);
  const frames = [];
  emulator.machine.display.onRefresh((frame) => frames.push(frame.dots.slice()));
  emulator.runFor(check.to_s - check.from_s);
  return frames;
}

function worstDifference(frames, png) {
  const { data, channels } = decode(png);
  expect(channels).toBe(1);
  let worst = 0;
  data.forEach((expected, dot) => {
    const mean = frames.reduce((sum, frame) => sum + frame[dot], 0) / frames.length;
    worst = Math.max(worst, Math.abs(255 * (1 - mean) - expected));
  });
  return worst;
}

describe.for(["our BIOS", "FreeBIOS"])("public ROMs with %s", (biosName) => {
  test.for(ROMS)("%s shows what other emulators show", (id, { skip }) => {
    const folder = outsideFolder("corpus", skip);
    const corpus = JSON.parse(readFileSync(join(folder, "pokemon-mini.json"), "utf8"));
    expect(corpus.roms.map((rom) => rom.id)).toEqual(ROMS);
    const { sha1, checks } = corpus.roms.find((rom) => rom.id === id);
    const rom = identifyRom(readInputFile(outsideRom(sha1, skip)));
    const bios = biosName === "FreeBIOS" ? readInputFile(outsideRom(corpus.bios.sha1, skip)) : undefined;

    for (const check of checks) {
      const frames = framesOf(new Emulator(rom, { bios }), check);
      if (check.kind === "frames") {
        expect(new Set(frames.map(sha1Of)), check.screen).toEqual(
          new Set(check.frames.map((frame) => frame.sha1)),
        );
      } else {
        const png = readFileSync(join(folder, check.mean_png));
        expect(worstDifference(frames, png), check.screen).toBeLessThanOrEqual(check.tolerance);
      }
    }
  });
});
