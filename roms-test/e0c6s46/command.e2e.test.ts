import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { WaveFile } from "wavefile";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { measurePitch } from "../support/pitch.ts";
import { buildRom } from "./bench.ts";

function folderWith(name) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "rom.bin"), buildRom(name));
  return folder;
}

test("the eight pitches are in the WAV, and then silence", () => {
  const folder = folderWith("pitches");
  expect(pocketcore(["run", "rom.bin", "--seconds", "2.5", "--wav", "out.wav"], folder).status).toBe(0);
  const wav = new WaveFile(readFileSync(join(folder, "out.wav")));
  const rate = wav.fmt.sampleRate;
  const between = (from, to) => wav.getSamples().subarray(from * rate, to * rate);
  [4096, 3276.8, 2730.7, 2340.6, 2048, 1638.4, 1365.3, 1170.3].forEach((hz, index) => {
    expect(measurePitch(between(index / 4 + 0.05, index / 4 + 0.24), rate)).toBeCloseTo(hz, 0);
  });
  expect(new Set(between(2.3, 2.5))).toEqual(new Set([0]));
});

test("an unknown program runs on the bare chip, a built-in device or one from a file", () => {
  const folder = folderWith("keys");
  writeFileSync(
    join(folder, "mine.yaml"),
    "version: 1\nid: mine\nname: Mine\nlike: tamagotchi\nbuttons: [{ name: poke, pin: k11 }]\n",
  );
  const run = (...args) => {
    const { stdout } = pocketcore(
      ["run", "rom.bin", "--seconds", "1", "--json", "--dump", "data:0x102+2", ...args],
      folder,
    );
    const { machine, dumps } = JSON.parse(stdout);
    return [machine, ...dumps];
  };
  expect(run("--press", "k11@0.5")).toEqual(["e0c6s46", "81"]);
  expect(run("--machine", "digimon", "--press", "middle@0.5")).toEqual(["digimon", "61"]);
  expect(run("--device", "mine.yaml", "--press", "poke@0.5")).toEqual(["mine", "81"]);
  expect(pocketcore(["info", "rom.bin", "--device", "mine.yaml"], folder).stdout).toContain("Mine (mine)");
  const both = pocketcore(["info", "rom.bin", "--device", "mine.yaml", "--machine", "digimon"], folder);
  expect([both.status, both.stderr]).toEqual([2, expect.stringContaining("both choose")]);
});
