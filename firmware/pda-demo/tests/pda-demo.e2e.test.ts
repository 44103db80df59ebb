import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../../../roms-test/support/command.ts";

function run(...args: string[]) {
  const { status, stdout, stderr } = pocketcore(["run", "demo:pda", "--json", ...args]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("a note written with --tap and --type comes back from the battery save", () => {
  const battery = join(scratchFolder(), "pda.sav");
  const openNotes = ["--seconds", "3", "--tap", "89,100@0.5"];
  const empty = run(...openNotes);
  const written = run(...openNotes, "--type", "Buy milk!@1", "--battery", battery);
  expect(written.serial).toContain("Pocketcore PDA demo");
  expect(written.frameSha1).not.toBe(empty.frameSha1);
  expect(readFileSync(battery).includes("Buy milk!")).toBe(true);
  expect(run(...openNotes, "--battery", battery).frameSha1).toBe(written.frameSha1);
});
