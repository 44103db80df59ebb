import { expect, test } from "vitest";
import { PET_DEMO_SOURCES } from "../../build/pet-demo.ts";
import { readInputFile } from "../../cli/files.ts";
import { HashIndex, specFiles } from "../../cli/test/spec-files.ts";
import { readPairFile } from "../../engine/link/pair-file.ts";
import { runSpec } from "../../engine/specs/run-spec.ts";
import { readSpecs } from "../../engine/specs/spec.ts";

const VISIT = "roms-test/link/sprig-visit.test.yaml";
const files = specFiles(VISIT, new HashIndex([]), new Set());

/** Runs a spec as if it lay in this folder. What it saves stays in memory. */
function run(text: string) {
  const saved = new Map<string, Uint8Array>();
  const [spec] = readSpecs({ name: "pair.test.yaml", bytes: new TextEncoder().encode(text) });
  const read = (name: string) => (saved.has(name) ? { name, bytes: saved.get(name) } : files.read(name));
  return runSpec(spec, { ...files, read, writePng: (name, bytes) => saved.set(name, bytes) }).outcome;
}

const RALLY = `
rom: { as88: rally-mini.s }
link: { rom: { as88: rally-mini.s } }
steps:
  - wait: 0.5`;

test("save and load cover the pair, or with `on` one machine", () => {
  const outcome = run(`${RALLY}
  - save: both.png
  - { on: second, save: one.png }
  - write: { at: RETURNS, value: 1 }
  - { on: second, write: { at: RETURNS, value: 2 } }
  - { on: second, load: one.png }
  - expect: { memory: { at: RETURNS, equals: 1 } }
  - { on: second, expect: { memory: { at: RETURNS, equals: 0 } } }
  - { on: second, write: { at: RETURNS, value: 2 } }
  - load: both.png
  - expect: { memory: { at: RETURNS, equals: 0 } }
  - { on: second, expect: { memory: { at: RETURNS, equals: 0 } } }`);
  expect(outcome).toEqual({ kind: "passed" });
});

test("a failure on the second machine says so, with its instructions and the pair's state", () => {
  const outcome = run(`${RALLY}
  - press: { keys: a, hold: 0.001 }
  - { on: second, expect: { memory: { at: RETURNS, equals: 0 } } }`);
  expect(outcome).toMatchObject({ kind: "failed", line: 7, at: 0.501 });
  expect(outcome.notes).toContain("That is on the second machine.");
  expect(outcome.attachments["instructions.txt"]).toContain("on_light");
  expect(outcome.attachments["instructions.txt"]).not.toContain("on_key");
  expect(readPairFile({ name: "state", bytes: outcome.attachments["state.png"] }).states).toHaveLength(2);
});

test.each([
  ["rom: demo:mini\nsteps:\n  - { on: second, wait: 1 }", ":3: This step is for one of two machines"],
  ["rom: demo:mini\nlink: demo:pet\nsteps: [reset]", "infrared cannot be joined"],
  ["rom: demo:pda\nlink: demo:pda\nsteps: [replay: version-1/pet.pcreplay]", "is for another machine"],
])("a mistake is explained: %j", (text, message) => {
  expect(run(text)).toMatchObject({ kind: "invalid", message: expect.stringContaining(message) });
});

test("the visit's diagram catches a bit that is held seven cycles too long", () => {
  const [spec] = readSpecs(readInputFile(VISIT));
  function readSource(...args) {
    const file = files.readSource(...args);
    return {
      ...file,
      bytes: Buffer.from(
        Buffer.from(file.bytes)
          .toString()
          .replace(/ld +my,a +;/, "nop7\n$&"),
      ),
    };
  }
  const rom = { as62: PET_DEMO_SOURCES.map((source) => `../../${source}`) };
  const { outcome } = runSpec({ ...spec, rom, machine: "sprig" }, { ...files, readSource });
  expect(outcome.found).toMatch(/d~>e \[0.90, 1.11\]/);
});
