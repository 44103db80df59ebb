import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { ARM720T } from "../../cores/cpu/arm/model.ts";
import { outsideFolder } from "../../roms-test/support/outside.ts";
import { expectVectorsToPass } from "../../roms-test/support/vectors.ts";
import { armRunner } from "./arm.ts";

const SAMPLE = new URL("../../roms-test/vectors/arm-sample.jsonl.gz", import.meta.url);

/** Exceptions, changes of mode and misaligned accesses are left to the interpreter. */
const COMPILED_SHARE = 0.8;
/** The sample has as many cases of those classes as of the others. */
const SAMPLE_SHARE = 0.65;

it("passes the sample, which has cases of every class", () => {
  expectVectorsToPass("arm720t", SAMPLE, 272, SAMPLE_SHARE);
  expectVectorsToPass("arm710a", SAMPLE, 92, SAMPLE_SHARE, 180);
});

it("passes the full set", { timeout: 240_000 }, ({ skip }) => {
  const path = join(outsideFolder("vectors", skip), "arm.jsonl.gz");
  expectVectorsToPass("arm720t", path, 30_000, COMPILED_SHARE);
  expectVectorsToPass("arm710a", path, 17_683, COMPILED_SHARE, 12_317);
});

it("names each difference, and accesses outside the case's memory", () => {
  const { initial: state } = JSON.parse(gunzipSync(readFileSync(SAMPLE)).toString().split("\n")[0]);
  const swapR0AtR1 = 0xe1010090;
  const initial = { ...state, r: Array(15).fill(0x40), pc: 0, cpsr: 0x10, ram: [[0, swapR0AtR1]] };
  const final = { ...initial, ram: [[0, 1]] };
  expect(armRunner(ARM720T)({ arch: "v3", initial, final, cpsrMask: 0xff }).differences).toEqual([
    "stray read of 0x00000040",
    "stray write to 0x00000040",
    "r0: expected 0x00000040, found 0x00000000",
    "pc: expected 0x00000000, found 0x00000004",
    "[0x00000000]: expected 0x00000001, found 0xE1010090",
  ]);
});
