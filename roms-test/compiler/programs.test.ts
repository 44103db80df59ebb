import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, it } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { DEMOS } from "../../engine/catalogue.ts";
import { Emulator } from "../../engine/emulator.ts";
import { demoFile, identifyRom, UnrecognisedRomError } from "../../engine/rom.ts";
import { expectCompiledToAgree } from "../support/lockstep.ts";
import { hashFiles, outsideFolder } from "../support/outside.ts";

/** Emulated seconds, by the start of a machine's name. A pet gets a minute. */
const SECONDS = { "pokemon-mini": 10, series5: 1 };

function expectToAgree(rom, watched = false) {
  const seconds = Object.entries(SECONDS).find(([name]) => rom.machine.id.startsWith(name))?.[1] ?? 60;
  return expectCompiledToAgree(() => new Emulator(rom), { seconds, name: rom.name, watched });
}

it.for(DEMOS.map(({ name }) => name))("runs %s the same compiled and interpreted", (name) => {
  expect(expectToAgree(identifyRom(demoFile(name)))).toBeGreaterThan(0.3);
});

it.for(["demo:mini", "demo:pda"])("tells probes the same of %s, compiled and interpreted", (name) => {
  expect(expectToAgree(identifyRom(demoFile(name)), true)).toBeGreaterThan(0.3);
});

/** The eCos images have no header to be known by, and the folder may also hold a BIOS. */
function identify(path) {
  const file = { name: basename(path), bytes: readFileSync(path) };
  try {
    return [identifyRom(file)];
  } catch (error) {
    if (error instanceof UnrecognisedRomError) return [identifyRom(file, "series5")];
    if (error instanceof InputError) return [];
    throw error;
  }
}

it("runs every public ROM the same", { timeout: 900_000 }, ({ skip }) => {
  const roms = [...hashFiles(outsideFolder("roms", skip)).values()].flatMap(identify);
  const shares = roms.map((rom) => expectToAgree(rom));
  for (const rom of roms) expectToAgree(rom, true);
  expect(shares.reduce((sum, share) => sum + share) / roms.length).toBeGreaterThan(0.3);
});
