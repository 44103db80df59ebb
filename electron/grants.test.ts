import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../roms-test/support/command.ts";
import { Grants } from "./grants.ts";

test("the page can read a chosen file and its pair, and nothing else in the folder", async () => {
  const folder = scratchFolder();
  for (const name of ["testh.hex", "testl.hex", "bestl.hex", "diary.txt"])
    writeFileSync(join(folder, name), name);
  const grants = new Grants();
  const { id } = await grants.grant(join(folder, "testh.hex"));
  const sibling = await grants.findSibling(id, "testl.hex");
  expect(String(await grants.read(sibling.id))).toBe("testl.hex");
  for (const name of ["diary.txt", "testx.hex", "./testl.hex"])
    expect(await grants.findSibling(id, name)).toBeUndefined();
  expect(await grants.findSibling(sibling.id, "bestl.hex")).toBeUndefined();
  await expect(grants.read(99)).rejects.toThrow("never chosen");
});

test("a folder and a missing file are named for what they are", async () => {
  const folder = scratchFolder();
  await expect(new Grants().grant(folder)).rejects.toThrow("is a folder");
  await expect(new Grants().grant(join(folder, "gone.min"))).rejects.toThrow("no such file");
});
