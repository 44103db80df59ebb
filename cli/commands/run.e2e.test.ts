import { createHash } from "node:crypto";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { WaveFile } from "wavefile";
import { assembleMini } from "../../roms-test/support/assemble.ts";
import { pocketcore, scratchFolder } from "../../roms-test/support/command.ts";
import { measurePitch } from "../../roms-test/support/pitch.ts";

const TONE = new URL("../../roms-test/pokemon-mini/hardware/tone-440.s", import.meta.url);

function report(args, folder = undefined) {
  const { status, stdout, stderr } = pocketcore(["run", ...args, "--json"], folder);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("--json reports ten seconds by default, the same each time and with --no-compile", () => {
  const { speed, ...first } = report(["demo:mini"]);
  expect(first).toMatchObject({ machine: "pokemon-mini", seconds: 10, serial: "", dumps: [] });
  expect(first.cycles).toBeCloseTo(10_000_000, -2);
  expect(speed).toBeGreaterThan(0);
  expect(report(["demo:mini", "--no-compile"])).toMatchObject(first);
});

test("the screenshot, the last of the frames and frameSha1 are one picture", () => {
  const folder = scratchFolder();
  const args = [
    "demo:mini",
    "--seconds",
    "2",
    "--screenshot",
    "a.png",
    "--scale",
    "3",
    "--frames",
    "f.jsonl",
  ];
  const { frameSha1 } = report(args, folder);
  const { width, height, channels, data } = decode(readFileSync(join(folder, "a.png")));
  expect([width, height, channels]).toEqual([288, 192, 1]);
  const dots = new Uint8Array(96 * 64).map(
    (_, dot) => data[Math.floor(dot / 96) * 3 * width + (dot % 96) * 3] === 0,
  );
  expect(createHash("sha1").update(dots).digest("hex")).toBe(frameSha1);

  const frames = readFileSync(join(folder, "f.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
  expect(frames[0].t).toBeCloseTo(455 / 32_768, 5);
  expect(frames.at(-1).sha1).toBe(frameSha1);
  expect(frames.filter((frame, index) => frame.sha1 === frames[index - 1]?.sha1)).toEqual([]);
});

test("the 440 Hz example measures 440 Hz in the WAV", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "tone.min"), assembleMini(TONE).image);
  report(["tone.min", "--seconds", "2", "--wav", "tone.wav"], folder);
  const wav = new WaveFile(readFileSync(join(folder, "tone.wav")));
  const samples = wav.getSamples();
  expect([wav.fmt.sampleRate, wav.fmt.numChannels, samples.length]).toEqual([48_000, 1, 96_000]);
  expect(measurePitch(samples.slice(24_000), 48_000)).toBeCloseTo(2_000_000 / 4545, 2);
});

test("a press lasts for its hold, and presses that overlap join", () => {
  const keysAt = (seconds) =>
    report([
      "demo:mini",
      "--press",
      "b@0.5+1",
      "--press",
      "B@1+1",
      "--press",
      "up@1.7",
      "--seconds",
      seconds,
      "--dump",
      "memory:0x2052+1",
    ]).dumps[0];
  expect(["0.4", "1.75", "2.1"].map(keysAt)).toEqual(["ff", "f5", "ff"]);
});

test("--battery is created, read back and written with the date that --clock gives", () => {
  const folder = scratchFolder();
  report(
    ["demo:mini", "--seconds", "0.05", "--battery", "mini.eep", "--clock", "2026-03-14T09:30:05"],
    folder,
  );
  expect(readFileSync(join(folder, "mini.eep"))).toHaveLength(8192);
  const { dumps } = report(
    ["demo:mini", "--seconds", "0", "--battery", "mini.eep", "--dump", "eeprom:0x1ff9+6"],
    folder,
  );
  expect(dumps).toEqual(["1a030e091e05"]);
});

test("--bios replaces ours", () => {
  const folder = scratchFolder();
  const { image } = assembleMini(".dw start\nstart: ld a, #0x42\nld [0x1000], a\nhalt\n.org 0xfff\n.db 0");
  writeFileSync(join(folder, "bios.min"), image);
  expect(report(["demo:mini", "--bios", "bios.min", "--dump", "memory:4096+2"], folder)).toMatchObject({
    instructions: 3,
    dumps: ["4200"],
  });
});

describe("bad input ends with status 2 and two plain lines at most, and writes nothing", () => {
  test.for([
    [["missing.min"], /Cannot read missing.min: there is no such file/],
    [["."], /is a folder/],
    [["empty.min"], /empty.min is empty/],
    [["short.min"], /short.min is truncated/],
    [["huge.min"], /huge.min is too large/],
    [["notes.txt"], /notes.txt is not a recognised ROM/],
    [["demo:nothing"], /demos are .*demo:mini/],
    [["demo:mini", "--machine", "gameboy"], /machines are .*pokemon-mini/],
    [["demo:mini", "--seconds", "-1"], /--seconds -1/],
    [["demo:mini", "--seconds", "1e30"], /too long/],
    [["demo:mini", "--press", "a"], /KEY@SECONDS/],
    [["demo:mini", "--press", "start@1"], /no key called "start"/],
    [["demo:mini", "--tap", "1,1@1"], /has no pen/],
    [["demo:mini", "--type", "a@1"], /has no keyboard/],
    [["demo:mini", "--clock", "2026-02-30"], /--clock 2026-02-30/],
    [["demo:mini", "--dump", "vram:0+1"], /spaces are memory, eeprom/],
    [["demo:mini", "--dump", "eeprom:0x1fff+2"], /past the end/],
    [["demo:mini", "--battery", "notes.txt"], /not a battery save/],
    [["demo:mini", "--screenshot", "a.png", "--scale", "0"], /--scale 0/],
    [["demo:mini", "--frames", "f.jsonl", "--wav", "nowhere/a.wav"], /Cannot write nowhere\/a.wav/],
    [["demo:mini", "--secnods", "1"], /Did you mean --seconds/],
  ])("%j", ([args, message]) => {
    const folder = scratchFolder();
    const files = {
      "empty.min": "",
      "huge.min": "",
      "notes.txt": "Some notes.\n",
      "short.min": "\0".repeat(100),
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    truncateSync(join(folder, "huge.min"), 65 * 2 ** 20);

    const { status, stdout, stderr } = pocketcore(["run", ...args], folder);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr.trimEnd().split("\n").length).toBeLessThanOrEqual(2);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files));
    expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe(files["notes.txt"]);
  });
});

test("info says what a ROM is and how that was decided", () => {
  const { status, stdout } = pocketcore(["info", "demo:mini"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Machine +Pokémon mini \(pokemon-mini\)/);
  expect(stdout).toContain('"NINTENDO" at 0x21A4');
});
