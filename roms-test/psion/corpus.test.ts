import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { KNOWN_IMAGES } from "../../engine/families/psion/known-images.ts";
import { identifyRom } from "../../engine/rom.ts";
import { sha1Of } from "../../engine/sha1.ts";
import { outsideFolder, outsideRom } from "../support/outside.ts";

const readCorpus = (skip) =>
  JSON.parse(readFileSync(join(outsideFolder("corpus", skip), "arm7100.json"), "utf8"));

function startLoader(sha1, skip, options = {}) {
  const bytes = new Uint8Array(readFileSync(outsideRom(sha1, skip)));
  return new Emulator(identifyRom({ name: "loader.bin", bytes }), options);
}

const LOADERS = KNOWN_IMAGES.filter((image) => image.isProLoader);

test.for(LOADERS)("$title shows its splash and its prompt", ({ sha1 }, { skip }) => {
  const { expect: screens } = readCorpus(skip).firmware.find((entry) => entry.sha1 === sha1);
  const emulator = startLoader(sha1, skip);
  const hashes = screens.map(({ seconds }) => {
    emulator.runUntil(emulator.toTicks(seconds));
    return sha1Of(emulator.machine.display.frame.dots);
  });
  expect(hashes).toHaveLength(2);
  expect(hashes).toEqual(screens.map((screen) => screen.levelsSha1));
});

test("every image of the corpus is known by its hash and size", ({ skip }) => {
  const { firmware, notAvailable } = readCorpus(skip);
  const listed = [...firmware, ...notAvailable.images].map(({ sha1, size, machine }) => {
    return `${sha1} ${size} ${machine.replace(/ Pro .*/, "")}`;
  });
  expect(KNOWN_IMAGES.map(({ sha1, size, model }) => `${sha1} ${size} ${model}`).sort()).toEqual(
    listed.sort(),
  );
});
