import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, it } from "vitest";
import { DEMOS } from "../../engine/catalogue.ts";
import { Emulator } from "../../engine/emulator.ts";
import { demoFile, identifyRom, UnrecognisedRomError } from "../../engine/rom.ts";
import { expectCompiledToAgree } from "../support/lockstep.ts";
import { hashFiles, outsideFolder } from "../support/outside.ts";

/** Emulated seconds, by the start of a machine's name. A pet gets a minute. */
const SECONDS = { "pokemon-mini": 10, series5: 1 };

function expectToAgree(rom) {
  const seconds = Object.entries(SECONDS).find(([name]) => rom.machine.id.startsWith(name))?.[1] ?? 60;
  return expectCompiledToAgree(() => new Emulator(rom), { seconds });
}

it.for(DEMOS.map(({ name }) => name))("runs %s the same compiled and interpreted", (name) => {
  expect(expectToAgree(identifyRom(demoFile(name)))).toBeGreaterThan(0.3);
});

it("runs every public ROM that it recognises the same", { timeout: 900_000 }, ({ skip }) => {
  const shares = [];
  for (const path of hashFiles(outsideFolder("roms", skip)).values()) {
    try {
      shares.push(expectToAgree(identifyRom({ name: basename(path), bytes: readFileSync(path) })));
    } catch (error) {
      if (!(error instanceof UnrecognisedRomError)) throw new Error(path, { cause: error });
    }
  }
  expect(Math.max(...shares)).toBeGreaterThan(0.9);
});
