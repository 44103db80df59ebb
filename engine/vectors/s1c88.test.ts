import { join } from "node:path";
import { expect, it } from "vitest";
import { outsideFolder } from "../../roms-test/support/outside.ts";
import { expectVectorsToPass } from "../../roms-test/support/vectors.ts";
import { s1c88Runner } from "./s1c88.ts";

/** The rest do decimal or unpacked arithmetic, or halt. */
const COMPILED_SHARE = 0.85;

// The cases were run on minimon.js, PokeMini and GBE+. Where no two agree, they follow the manual of the core.
it("passes the sample, one case for each opcode", () => {
  const sample = new URL("../../roms-test/vectors/s1c88-sample.jsonl.gz", import.meta.url);
  expectVectorsToPass("s1c88", sample, 608, COMPILED_SHARE);
});

it("passes the full set", ({ skip }) => {
  const path = join(outsideFolder("vectors", skip), "s1c88.jsonl.gz");
  expectVectorsToPass("s1c88", path, 24_320, COMPILED_SHARE);
});

it("names each difference, and accesses outside the case's memory", () => {
  const registers = {
    ba: 7,
    hl: 0x20,
    ix: 0x30,
    iy: 0,
    sp: 0,
    pc: 0,
    br: 0,
    sc: 0,
    nb: 1,
    cb: 1,
    ep: 0,
    xp: 0,
    yp: 0,
  };
  const copyFromIxToHl = 0x6e;
  const initial = { ...registers, ram: [[0, copyFromIxToHl]] };
  const final = { ...registers, ram: [[0, 0x01]] };
  expect(s1c88Runner()({ initial, final, cycles: 2 }).differences).toEqual([
    "stray read of 0x000030",
    "stray write to 0x000020",
    "pc: expected 0x0000, found 0x0001",
    "[0x000000]: expected 0x01, found 0x6E",
    "cycles: expected 2, found 3",
  ]);
});
