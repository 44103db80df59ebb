import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { fileAt, inVersion1 } from "./subjects.ts";

function workplace() {
  const folder = scratchFolder();
  const run = (...args) => pocketcore(["run", ...args], folder);
  return {
    run,
    hash: (...args) => JSON.parse(run(...args, "--json").stdout).stateSha1,
    read: (name) => readFileSync(join(folder, name)),
    write: (name, content) => writeFileSync(join(folder, name), content),
    has: (name) => existsSync(join(folder, name)),
  };
}

/** The demo with one bit changed, as if it had been built again. */
function rebuilt() {
  const { bytes } = fileAt("demo:mini");
  return bytes.with(-1, bytes.at(-1) ^ 1);
}

test("4 s, a save, a load and 6 s give the hash and the sound of 10 s", () => {
  const { run, hash, read } = workplace();
  const whole = hash("demo:mini", "--press", "a@2", "--press", "up@3.9+1", "--wav", "whole.wav");
  run(
    "demo:mini",
    "--press",
    "a@2",
    "--press",
    "up@3.9+1",
    "--seconds",
    "4",
    "--save-state",
    "4.png",
    "--save-link",
    "4.txt",
  );
  expect(hash("demo:mini", "--load-state", "4.png", "--seconds", "6", "--wav", "rest.wav")).toBe(whole);
  const rest = read("rest.wav").subarray(44);
  expect(rest.length).toBe(6 * 48_000 * 2);
  expect(rest.subarray(0, 4000).some((byte) => byte !== 0)).toBe(true);
  expect(rest.equals(read("whole.wav").subarray(-rest.length))).toBe(true);

  const link = read("4.txt").toString().trim();
  expect(link).toMatch(/^pocketcore:\/\/state\//);
  for (const source of ["4.txt", link, link.split("/").at(-1).replace(/.{60}/g, "$&\n")])
    expect(hash("demo:mini", "--load-state", source, "--seconds", "6")).toBe(whole);
  expect(hash("4.png", "--seconds", "6")).toBe(whole);
});

test("another ROM is refused, unless forced", () => {
  const { run, write } = workplace();
  write("new.min", rebuilt());
  const args = ["new.min", "--load-state", inVersion1("pokemon-mini.png"), "--seconds", "0"];
  expect(run(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/another ROM.*\n.*--force.*\n$/),
  });
  expect(run(...args, "--force").status).toBe(0);
});

test("a state never replaces another battery save", () => {
  const { run, read, write } = workplace();
  const state = [
    "demo:mini",
    "--load-state",
    inVersion1("pokemon-mini.png"),
    "--seconds",
    "0.1",
    "--battery",
  ];
  const mine = Buffer.alloc(8192, 0x42);
  write("mine.eep", mine);
  expect(run(...state, "mine.eep")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("mine.eep is left as it is"),
  });
  expect(read("mine.eep")).toEqual(mine);
  // A new file takes the state's, and is then the same save.
  for (let time = 0; time < 2; time++)
    expect(run(...state, "new.eep")).toMatchObject({ status: 0, stderr: "" });
  expect(read("new.eep").length).toBe(8192);
});

test("a pet's battery save is its whole state", () => {
  const { run, hash, read } = workplace();
  run("demo:pet", "--seconds", "4", "--battery", "pet.sav");
  expect(hash("demo:pet", "--seconds", "6", "--battery", "pet.sav")).toBe(hash("demo:pet"));
  const mine = read("pet.sav");
  expect(run("demo:pet", "--load-state", inVersion1("sprig.png"), "--battery", "pet.sav").stderr).toContain(
    "left as it is",
  );
  expect(read("pet.sav")).toEqual(mine);
});

test.each([
  ["demo:mini", "mini.eep"],
  ["demo:pet", "pet.sav"],
])("a damaged battery save of %s is set aside, and the copy before it is used", (demo, name) => {
  const folder = scratchFolder();
  const runWith = (seconds) => pocketcore(["run", demo, "--seconds", seconds, "--battery", name], folder);
  const read = (file) => readFileSync(join(folder, file));
  runWith("1");
  const whole = read(name);
  renameSync(join(folder, name), join(folder, `${name}.previous`));
  writeFileSync(join(folder, name), whole.subarray(0, 100));
  const { status, stderr } = runWith("0");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/truncated.*\n.*the copy before it is used/)]);
  expect(read(/set aside as (\S+),/.exec(stderr)[1])).toEqual(whole.subarray(0, 100));
  expect(read(`${name}.previous`)).toEqual(whole);
});

test("a replay plays back, and exits with 1 where another ROM departs from it", () => {
  const { run, hash, write } = workplace();
  const recorded = hash("demo:mini", "--seconds", "3.3", "--press", "a@2", "--record", "dive.pcreplay");
  expect(hash("demo:mini", "--replay", "dive.pcreplay")).toBe(recorded);
  write("blank.min", fileAt("demo:mini").bytes.slice().fill(0xff, 0x2800));
  const { status, stderr } = run("blank.min", "--replay", "dive.pcreplay", "--force");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/departs from dive.pcreplay at \d s; it last matched at \d s/),
  ]);
});

test("info describes a state and a replay", () => {
  const { stdout } = pocketcore(["info", inVersion1("pocket-frog.png")]);
  expect(stdout).toMatch(/save state, version 1\n.*Pocket Frog \(pocket-frog\), described in the state/);
  expect(JSON.parse(pocketcore(["info", inVersion1("sprig.pcreplay"), "--json"]).stdout)).toMatchObject({
    kind: "replay",
    machine: "sprig",
    recording: { seconds: 2.5, inputs: 2 },
  });
});

test.each([
  [["demo:pet", "--load-state", inVersion1("pokemon-mini.png")], /another machine/],
  [["demo:pet", "--machine", "digimon", "--load-state", inVersion1("sprig.png")], /another machine/],
  [[inVersion1("arm720t.png")], /needs the ROM with SHA-1/],
  [["demo:pet", "--load-state", "missing.png"], /Cannot read missing.png/],
  [["demo:pet", "--load-state", "pocketcore://state/"], /not a save state/],
  [["demo:pet", "--replay", inVersion1("sprig.png")], /not a replay/],
  [["demo:pet", "--replay", inVersion1("sprig.pcreplay"), "--press", "a@1"], /its own inputs/],
  [["demo:pda", "--save-link", "link.txt"], /too large for a link/],
  [["demo:mini", "--force"], /no state to load/],
])("%j is refused in two lines, and writes nothing", (args, message) => {
  const { run, has } = workplace();
  const { status, stderr } = run(...args, "--save-state", "out.png");
  expect([status, stderr.trim().split("\n").length, has("out.png")]).toEqual([2, 2, false]);
  expect(stderr).toMatch(message);
});
