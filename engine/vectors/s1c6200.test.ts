import { join } from "node:path";
import { expect, it } from "vitest";
import { outsideFolder } from "../../roms-test/support/outside.ts";
import { expectVectorsToPass } from "../../roms-test/support/vectors.ts";
import { s1c6200Runner } from "./s1c6200.ts";

function expectAllPass(path, passed) {
  expectVectorsToPass("s1c6200", path, passed, 0.99);
}

it("passes the sample", () => {
  expectAllPass(new URL("../../roms-test/vectors/s1c6200-sample.jsonl.gz", import.meta.url), 1473);
});

it("passes the full set", ({ skip }) => {
  expectAllPass(join(outsideFolder("vectors", skip), "s1c6200.jsonl.gz"), 25_043);
});

it("names each difference, and accesses outside the case's memory", () => {
  const state = { pc: 0, np: 0, a: 0, b: 0, x: 0x20, y: 0x30, sp: 0, f: 0, ram: [] };
  const copyFromMyToMx = 0xecb;
  const line = { initial: { ...state, rom: [[0, copyFromMyToMx]] }, final: state, cycles: 7 };
  expect(s1c6200Runner()(line).differences).toEqual([
    "stray read of 0x030",
    "stray write to 0x020",
    "pc: expected 0x0, found 0x1",
    "cycles: expected 7, found 5",
  ]);
});
