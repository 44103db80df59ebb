import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { KNOWN_IMAGES } from "../../engine/families/psion/known-images.ts";
import { identifyRom } from "../../engine/rom.ts";
import { outsideFolder, outsideRom } from "../support/outside.ts";
import { LOOP, romOf } from "./bench.ts";
import { cardWithSystem, yModemPackets } from "./loader-media.ts";

const readCorpus = (skip) =>
  JSON.parse(readFileSync(join(outsideFolder("corpus", skip), "arm7100.json"), "utf8"));

function startLoader(sha1, skip, options = {}) {
  const bytes = new Uint8Array(readFileSync(outsideRom(sha1, skip)));
  return new Emulator(identifyRom({ name: "loader.bin", bytes }), options);
}

const LOADERS = KNOWN_IMAGES.filter((image) => image.isProLoader);

/** The loader enters at the second word, and writes a mark and a flag over the next two. */
const SYSTEM = romOf([0, LOOP, ...Array.from({ length: 1022 }, (_, index) => index * 0x01030507)]);

function expectSystemToRun({ machine }) {
  expect(machine.processor.codeAddress).toBe(0xc0000004);
  expect(machine.battery.slice(16, SYSTEM.length)).toEqual(SYSTEM.slice(16));
}

test("the boot loader starts a system from a FAT16 card", ({ skip }) => {
  const emulator = startLoader(LOADERS[1].sha1, skip, { card: cardWithSystem(SYSTEM) });
  emulator.runFor(4.5);
  expectSystemToRun(emulator);
});

test("the boot loader starts a system sent by YModem", ({ skip }) => {
  const emulator = startLoader(LOADERS[1].sha1, skip);
  emulator.runFor(4);
  let invitation = "";
  emulator.machine.serial.add((byte) => {
    invitation += String.fromCharCode(byte);
  });
  // At its prompt, the loader listens for a moment after each invitation.
  for (let step = 0; step < 1000 && !invitation.endsWith("\rC"); step++) emulator.runFor(0.01);
  expect(invitation).toMatch(/^Psion YModem Bootloader.*\rC$/);
  for (const bytes of yModemPackets(SYSTEM)) {
    emulator.queue({ kind: "serial", bytes });
    emulator.runFor(0.2);
  }
  emulator.runFor(0.5);
  expectSystemToRun(emulator);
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
