import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PET_SOURCE } from "../../roms-test/debugger/programs.ts";
import { BUILT_COMMAND, pocketcore, scratchFolder } from "../../roms-test/support/command.ts";
import { eventually, startCommand } from "../../roms-test/support/window.ts";

const DEMO = "firmware/mini-demo/pearl-dive.min";
const DEMO_SHA1 = createHash("sha1").update(readFileSync(DEMO)).digest("hex");

function spec(name, byte = 0x4d, rom = "demo:mini") {
  return `name: ${name}\nrom: ${rom}\nsteps:\n  - wait: 0.2\n  - expect: { memory: { at: 0x2100, equals: ${byte} } }\n`;
}

function project(files) {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

test("a run counts passes, failures and skips, and writes its reports with names kept as text", () => {
  const folder = project({
    "a.test.yaml": `${spec("first")}---\n${spec("absent", 0, `{ sha1: ${"ab".repeat(20)} }`)}`,
    "deep/b.test.yml": spec('"<script>&\\e"', 1),
    "c.test.yaml": spec("by hash", 0x4d, `{ sha1: ${DEMO_SHA1} }`),
    "roms/notes.txt": "",
    "node_modules/d.test.yaml": "junk",
  });
  copyFileSync(DEMO, join(folder, "roms/any name"));
  const { status, stdout } = pocketcore(
    ["test", "--rom-dir", "roms", "--junit", "out/j.xml", "--html", "r.html"],
    folder,
  );
  expect([status, stdout.trimEnd().split("\n").at(-1)]).toEqual([1, "2 passed, 1 failed, 1 skipped"]);
  expect(stdout).toContain("b.test.yml:5, at 0.2 s");
  expect(stdout).not.toContain("\x1b");
  expect(readdirSync(join(folder, "pocketcore-results/script"))).toEqual([
    "actual.png",
    "instructions.txt",
    "state.png",
  ]);

  const [junit, html] = ["out/j.xml", "r.html"].map((path) => readFileSync(join(folder, path), "utf8"));
  expect(junit).toContain('tests="4" failures="1" errors="0" skipped="1"');
  expect(junit.match(/<testcase /g)).toHaveLength(4);
  for (const report of [junit, html]) expect(report).toContain("&lt;script&gt;&amp;\ufffd");
});

test("the command that a failure prints opens its moment, even in a program built from source", () => {
  const folder = project({
    "pet.s": PET_SOURCE,
    "a.test.yaml":
      "rom: { as62: pet.s }\nmachine: e0c6s46\nsteps: [until: { reaches: store }, expect: { registers: { a: 9 } }]",
    "none.cmd": "",
  });
  const [, words] = /debug it: pocketcore (.*)/.exec(pocketcore(["test"], folder).stdout);
  const { stdout } = pocketcore([...words.split(" "), "--script", "none.cmd"], folder);
  expect(stdout).toMatch(/^At \w+ store \(pet\.s:\d+\)/);
});

test("coverage is merged over the specs of a ROM", () => {
  const source =
    '.org 0x2100\n.db "MN"\nwait: ld a, [0x2052]\nrr a\njrs c, wait\ndone: jrs done\n.org 0x21a4\n.db "NINTENDO"';
  const steps = (step) => `rom: { as88: game.s }\nsteps: [${step}, { wait: 0.2 }]\n`;
  const folder = project({
    "game.s": source,
    "idle.test.yaml": steps("mark"),
    "key.test.yaml": steps("{ hold: a }"),
  });
  const branchesHit = (...paths) => {
    expect(pocketcore(["test", ...paths, "--coverage", "c.info"], folder).status).toBe(0);
    return /^BRH:(\d+)/m.exec(readFileSync(join(folder, "c.info"), "utf8"))[1];
  };
  expect([branchesHit("idle.test.yaml"), branchesHit("key.test.yaml"), branchesHit()]).toEqual([
    "1",
    "1",
    "2",
  ]);
});

test("shards cover every spec once, and a name picks some", () => {
  const folder = project(
    Object.fromEntries([1, 2, 3].map((number) => [`${number}.test.yaml`, spec(`spec${number}`)])),
  );
  const ran = (...args) => pocketcore(["test", ...args], folder).stdout.match(/spec\d/g) ?? [];
  expect([ran("--shard", "1/2"), ran("--shard", "2/2", "--jobs", "1"), ran("-t", "SPEC2")]).toEqual([
    ["spec1", "spec3"],
    ["spec2"],
    ["spec2"],
  ]);
});

test.for([
  [{ "game.yaml": "" }, [], /No spec was found.*\n.*Did you mean game.test.yaml/],
  [
    { "a.test.yaml": "rom: demo:mini\nstep: []" },
    [],
    /a.test.yaml:2: "step" is not a known key.\nDid you mean "steps"/,
  ],
  [{ "a.test.yaml": spec("a", 0, "gone.min") }, [], /a.test.yaml:2: Cannot read gone.min/],
  [{ "a.test.yaml": spec("a") }, ["--shard", "3/2"], /--shard 3\/2/],
  [{ "a.test.yaml": spec("a") }, ["-t", "zebra"], /No spec has "zebra"/],
])("bad input %# ends with status 2", ([files, args, message]) => {
  expect(pocketcore(["test", ...args], project(files))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("a spec writes pictures under its own folder, and nothing elsewhere", () => {
  const writes = (path) => `rom: demo:mini\nsteps:\n  - expect: { screen: ${path} }\n`;
  const paths = ["shots/a.png", "../a.png", "link/a.png", "notes.txt"];
  const top = project({ "outside/keep": "", "specs/a.test.yaml": paths.map(writes).join("---\n") });
  symlinkSync("../outside", join(top, "specs/link"));
  const { stdout, stderr } = pocketcore(["test", "--update"], join(top, "specs"));
  expect([stdout.includes("1 passed, 3 failed"), stderr.match(/may not write/g)?.length]).toEqual([true, 3]);
  expect(paths.map((path) => existsSync(join(top, "specs", path)))).toEqual([true, false, false, false]);
});

test("--watch runs again just the spec whose ROM has changed", async () => {
  const folder = project({ "a.test.yaml": spec("own", 0x4d, "game.min"), "b.test.yaml": spec("other") });
  copyFileSync(DEMO, join(folder, "game.min"));
  const { output } = startCommand(["test", folder, "--watch", "--output", join(folder, "results")]);
  await eventually(() => output.stdout).toContain("Watching");
  writeFileSync(join(folder, "game.min"), readFileSync(DEMO).fill(0, 0x2100, 0x2101));
  await eventually(() => output.stdout).toContain("0 passed, 1 failed");
  expect(output.stdout.match(/other/g)).toHaveLength(1);
});

test("the JSON Schema that ships knows the steps and refuses other keys", () => {
  const schema = JSON.parse(readFileSync(join(dirname(BUILT_COMMAND), "spec.schema.json"), "utf8"));
  expect(schema).toMatchObject({ required: ["steps"], additionalProperties: false });
  expect(schema.properties.steps.items.anyOf[1].properties).toHaveProperty("until");
});
